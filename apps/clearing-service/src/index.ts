export { clearingService } from './service';
