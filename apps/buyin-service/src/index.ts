export { buyinService } from './service';
