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
import { statuses } from './failing-obligations';
import { handovers } from './handovers';
import { readCashReference } from './reference';

type Status = Input<'delivery-status'>;

/** How far back a status is compared with the one before it. */
const LOOK_BACK_DAYS = 31;

/** What a receiver's status says was bought for it, and when that became known. */
interface Receipt {
  readonly at: Instant;
  readonly obligationId: string;
  readonly participant: string;
  readonly date: IsoDate;
  readonly quantity: string;
}

/** Under the day on which each became known. */
const receipts = defineBoard<Receipt, [security: string, date: IsoDate]>('reported-receipts');

function readEarlierStatuses(desk: Desk, obligationId: string, date: IsoDate): Facts<Status>[] {
  return Array.from({ length: LOOK_BACK_DAYS }, (_, index) =>
    desk.read(statuses, obligationId, addDays(date, -1 - index)),
  );
}

function readPurchases(
  desk: Desk,
  { security, date }: Pick<Status, 'security' | 'date'>,
): readonly buyin.Purchase[] {
  return desk.notes(handovers, security, date)[0]?.purchases ?? [];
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
      const receipt = { at, obligationId, participant: status.participant, date, quantity: String(increase) };
      notes.push(receipts.note([status.security, tokyoDate(at)], receipt));
    }
    return { notes };
  },
});

/** What became known on a day of purchases that no auction of Kessai's own accounts for. */
export function readReceipts(desk: Desk, security: string, knownOn: IsoDate): Receipt[] {
  return desk
    .notes(receipts, security, knownOn)
    .filter(
      ({ obligationId, date }) =>
        !buyin.isOfOwnAuction(obligationId, date, readPurchases(desk, { security, date })),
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
    const reference = readCashReference(desk, status.security);
    return { results: buyin.reportedCash(status, previous, readPurchases(desk, status), reference) };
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
    const settling = readPurchases(desk, { security, date }).filter(
      ({ settlementDate }) => settlementDate === date,
    );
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
