export { collateralService } from './service';
