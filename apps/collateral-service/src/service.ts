import { calendarDays, defineService, intake } from '@kessai/engine';

export const collateralService = defineService({
  name: 'collateral',
  intakes: [intake(calendarDays)],
  units: [],
});
