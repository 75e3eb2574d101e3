import type { Draft } from '@kessai/contracts';
import type { Calendar } from '../calendar/calendar';
import type { IsoDate } from '../calendar/dates';
import { alert } from '../common/drafts';
import type { Status } from '../fails/statuses';
import type { Instrument } from '../market/instrument';
import { grouped } from '../money/decimal';
import { movementOf, type Net } from './netting';
import { cite } from './timetable';
import { pastCouponEve } from './trade';

/** The day of the net delivery that a status is about. It moves as the trades' day did. */
export function netDayOf(
  { settlementDate }: Status,
  instrument: Instrument | undefined,
  calendar: Calendar,
): IsoDate {
  return pastCouponEve(calendar.onOrAfter(settlementDate), instrument, calendar);
}

/** The DVP net delivery that a status is about. A status with none belongs to trades that were not sent. */
export function netFor(security: string, nets: readonly Net[]): Net | undefined {
  return nets.find((net) => net.security === security && net.stream === 'dvp');
}

/** Of one obligation's statuses, the first with the most unsettled, if any is failing. */
export function largestFail(statuses: readonly Status[]): Status | undefined {
  let largest: Status | undefined;
  for (const status of statuses)
    if (BigInt(status.unsettled) > BigInt(largest?.unsettled ?? 0)) largest = status;
  return largest;
}

/** Art. 50(1)(2): no more can fail than the net delivery, and only on its side. `fails` are all that are set against it. */
export function exceedingFails(date: IsoDate, net: Net, fails: readonly Status[]): Draft<'alert'>[] {
  const { side, quantity } = movementOf(net);
  const failing = fails.reduce((total, fail) => total + BigInt(fail.side === side ? fail.unsettled : 0), 0n);
  const due = side === null ? 'nothing' : `${grouped(quantity)} to ${side}`;
  return fails
    .filter((fail) => fail.side !== side || failing > quantity)
    .map(({ obligationId: ref, participant, security, ...fail }) => {
      const others =
        fail.side === side && failing > BigInt(fail.unsettled)
          ? `, or ${grouped(failing)} with its other fails`
          : '';
      const message =
        `${participant}'s trades in ${security} for ${date} come to ${due}, but ${ref} has ${grouped(fail.unsettled)} left to ` +
        `${fail.side}${others}. It is valued as reported. Send the trades that are missing, or correct the status.`;
      return alert({
        ...cite('50(1)(2)'),
        code: 'exceeds-obligation',
        severity: 'error',
        date,
        security,
        participant,
        ref,
        message,
      });
    });
}
