import { calendarDays, defineService, intake } from '@kessai/engine';

export const jgbNettingService = defineService({
  name: 'jgb-netting',
  intakes: [intake(calendarDays)],
  units: [],
});
