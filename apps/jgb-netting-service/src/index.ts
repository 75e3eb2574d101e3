export { jgbNettingService } from './service';
