import { buyinService } from '@kessai/buyin-service';
import { collateralService } from '@kessai/collateral-service';
import type { Service } from '@kessai/engine';
import { failsService } from '@kessai/fails-service';
import { jgbNettingService } from '@kessai/jgb-netting-service';

export const SERVICES: readonly Service[] = [
  failsService,
  buyinService,
  collateralService,
  jgbNettingService,
];
