import { calendarDays, defineService, intake } from '@kessai/engine';

export const failsService = defineService({ name: 'fails', intakes: [intake(calendarDays)], units: [] });
