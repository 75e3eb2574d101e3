import { calendarDays, defineService, intake } from '@kessai/engine';

export const buyinService = defineService({ name: 'buyin', intakes: [intake(calendarDays)], units: [] });
