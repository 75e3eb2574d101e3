export { membershipService } from './service';
