import { Argument } from 'commander';
import { buyinService } from '@kessai/buyin-service';
import { clearingService } from '@kessai/clearing-service';
import { collateralService } from '@kessai/collateral-service';
import type { Service } from '@kessai/engine';
import { failsService } from '@kessai/fails-service';
import { jgbNettingService } from '@kessai/jgb-netting-service';
import { membershipService } from '@kessai/membership-service';

/** The one list of the services. The command, the stack, the generated documents and the tests follow from it. */
export const SERVICES: readonly Service[] = [
  failsService,
  buyinService,
  collateralService,
  jgbNettingService,
  clearingService,
  membershipService,
];

export const SERVICE_NAMES = SERVICES.map(({ name }) => name);

export function serviceArgument(usage: '<service>' | '[service]'): Argument {
  return new Argument(usage).choices([...SERVICE_NAMES, 'all']);
}

export function servicesNamed(wanted: string): Service[] {
  return SERVICES.filter(({ name }) => wanted === 'all' || wanted === name);
}
