import { Argument } from 'commander';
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

export function serviceArgument(usage: '<service>' | '[service]'): Argument {
  return new Argument(usage).choices([...SERVICES.map(({ name }) => name), 'all']);
}

export function servicesNamed(wanted: string): Service[] {
  return SERVICES.filter(({ name }) => wanted === 'all' || wanted === name);
}
