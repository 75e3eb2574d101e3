import { serve } from '@kessai/pipeline';
import { failsService } from './service';

void serve([failsService]);
