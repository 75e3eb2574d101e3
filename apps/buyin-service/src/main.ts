import { serve } from '@kessai/pipeline';
import { buyinService } from './service';

void serve([buyinService]);
