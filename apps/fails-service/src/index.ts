export { failsService } from './service';
