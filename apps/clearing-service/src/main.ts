import { serve } from '@kessai/pipeline';
import { clearingService } from './service';

void serve([clearingService]);
