import { serve } from '@kessai/pipeline';
import { collateralService } from './service';

void serve([collateralService]);
