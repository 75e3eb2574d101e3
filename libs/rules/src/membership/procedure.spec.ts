import { Calendar } from '../calendar/calendar';
import { procedureDay } from './procedure';

// 2 to 6 May 2026 are closed.
it.each([
  ['joining', '2026-05-07', '2026-05-01'],
  ['objection', '2026-05-01', '2026-05-11'],
  ['leaving', '2026-05-01', '2026-05-07'],
  ['lifting', '2026-06-15', '2027-06-15'],
  ['lifting', '2027-02-28', '2028-02-29'],
  ['publication', '2026-06-30', '2026-12-31'],
  ['publication', '2027-08-30', '2028-02-29'],
  ['agreed-termination', '2026-05-08', '2026-04-30'],
  ['termination-for-cause', '2026-05-07', '2026-05-01'],
] as const)('%s, from %s: %s', (procedure, date, day) => {
  expect(procedureDay(procedure, date, new Calendar())).toBe(day);
});
