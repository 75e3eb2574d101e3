import { serve } from '@kessai/pipeline';
import { jgbNettingService } from './service';

void serve([jgbNettingService]);
