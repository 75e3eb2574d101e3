import type { Input } from '@kessai/contracts';
import {
  defineBoard,
  defineUnit,
  type Desk,
  type Facts,
  type Note,
  type Opening,
  readCalendar,
} from '@kessai/engine';
import {
  addDays,
  buyin,
  factAsOf,
  groupBy,
  type Instant,
  type IsoDate,
  isSettlementDay,
  resultsDueAt,
  startOfDay,
  tokyoDate,
} from '@kessai/rules';
import { trades } from './cash-unit';
import { statuses } from './failing-obligations';
import { handovers } from './handovers';
import { readCashReference } from './reference';

type Status = Input<'delivery-status'>;

/** How far a status is compared with the one before it, and with Kessai's own auctions. */
const LOOK_BACK_DAYS = 31;
const LOOK_AHEAD_DAYS = 14;

/** Under the day on which each became known. */
const receipts = defineBoard<buyin.Receipt, [security: string, date: IsoDate]>('reported-receipts');

function readEarlierStatuses(desk: Desk, obligationId: string, date: IsoDate): Facts<Status>[] {
  return Array.from({ length: LOOK_BACK_DAYS }, (_, index) =>
    desk.read(statuses, obligationId, addDays(date, -1 - index)),
  );
}

/** What Kessai's own auctions bought, to settle from `back` days before a date to `ahead` days after it. */
function readPurchases(desk: Desk, security: string, date: IsoDate, back = 0, ahead = 0): buyin.Purchase[] {
  const days = Array.from({ length: back + 1 + ahead }, (_, index) => addDays(date, index - back));
  return days.flatMap((day) =>
    (desk.notes(handovers, security, day)[0]?.purchases ?? []).filter(
      ({ settlementDate }) => settlementDate === day,
    ),
  );
}

const latestIn = (earlier: readonly Facts<Status>[], at: Instant): Status | undefined =>
  earlier.flatMap((facts) => facts.asOf(at))[0];

/** A request's later decisions rest on what has filled it, so each increase counts from when it was known, for good. */
export const reportedReceipt = defineUnit<[obligationId: string]>({
  name: 'reported-receipt',
  opensAt: startOfDay,
  evaluate(desk, date, obligationId) {
    const earlier = readEarlierStatuses(desk, obligationId, date);
    const [history = []] = desk.read(statuses, obligationId, date).histories;
    const notes: Note[] = [];
    let counted = 0n;
    for (const { knownFrom } of history) {
      const at = Math.max(knownFrom, startOfDay(date));
      const status = factAsOf(history, at);
      const increase = buyin.boughtInOf(status) - counted;
      if (status?.side !== 'receive' || increase <= 0n || !readCalendar(desk, at).isOpen(date)) continue;
      if (buyin.exceedsSettled(status, latestIn(earlier, at))) continue;
      counted += increase;
      const fell = history.find(({ fact }) => fact && BigInt(fact.unsettled) <= BigInt(status.unsettled));
      const receipt = {
        at,
        fellAt: Math.max(fell?.knownFrom ?? at, startOfDay(date)),
        obligationId,
        participant: status.participant,
        date,
        quantity: String(increase),
        stands: buyin.boughtInOf(history.at(-1)?.fact) >= counted,
      };
      notes.push(receipts.note([status.security, tokyoDate(at)], receipt));
    }
    return { notes };
  },
});

/** What became known on a day of purchases that no auction of Kessai's own accounts for. */
export function readReceipts(desk: Desk, security: string, knownOn: IsoDate): buyin.Receipt[] {
  return desk
    .notes(receipts, security, knownOn)
    .filter(
      ({ obligationId, date }) =>
        !buyin.isOfOwnAuction(obligationId, date, readPurchases(desk, security, date, LOOK_BACK_DAYS)),
    )
    .filter(({ at }) => desk.hasReached(at));
}

/** Unlike the filling of a request, the cash follows corrections. */
export const reportedCash = defineUnit<[obligationId: string]>({
  name: 'reported-cash',
  opensAt: resultsDueAt,
  evaluate(desk, date, obligationId) {
    const previous = latestIn(readEarlierStatuses(desk, obligationId, date), Infinity);
    const [status] = desk.read(statuses, obligationId, date).current;
    if (!status) return {};
    const { security } = status;
    const reference = readCashReference(desk, security);
    const own = {
      purchases: readPurchases(desk, security, date, LOOK_BACK_DAYS, LOOK_AHEAD_DAYS),
      contractPrice: desk.notes(trades, security, reference.calendar.previous(date))[0]?.contractPrice,
    };
    return { results: buyin.reportedCash(status, previous, own, reference) };
  },
});

export function toReportedPurchase(status: Status): Opening[] {
  if ((status.boughtIn ?? '0') === '0') return [];
  return [reportedReceipt, reportedCash].map((kind) => kind.on(status.date, status.obligationId));
}

/** Holds the statuses of the day on which an auction settles against what it bought. */
export const settlementCheck = defineUnit<[security: string]>({
  name: 'settlement-check',
  opensAt: resultsDueAt,
  evaluate(desk, date, security) {
    const { instrument, calendar } = readCashReference(desk, security);
    // What is reported on P−1 settles on P.
    const eve = calendar.previous(date);
    const days = instrument && !isSettlementDay(instrument, calendar, eve) ? [eve, date] : [date];
    const settling = readPurchases(desk, security, date);
    return {
      results: [...groupBy(settling, ({ obligationId }) => obligationId)].flatMap(
        ([obligationId, purchases]) =>
          buyin.unreportedPurchase(
            { obligationId, security, date },
            purchases,
            days.flatMap((day) => desk.read(statuses, obligationId, day).current),
          ),
      ),
    };
  },
});
