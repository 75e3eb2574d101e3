import { serve } from '@kessai/pipeline';
import { membershipService } from './service';

void serve([membershipService]);
