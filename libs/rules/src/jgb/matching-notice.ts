import { type Draft, joinKey } from '@kessai/contracts';
import { type Instant, parseInstant, tokyoTime } from '../calendar/dates';
import { compareText } from '../common/collections';
import { alert } from '../common/drafts';
import { factAsOf, type History } from '../common/history';
import { plain, sum } from '../money/decimal';
import { crossCheck, type Difference, type ReceivedNotice } from './cross-check';
import { citeGuidelines, guidelinesOn } from './guidelines';
import type { Instruction } from './instruction';
import type { Timetable } from './timetable';
import type { PairDay } from './trade';

type Notice = Draft<'jgb-matching-notice'>;

interface NoticeFacts extends PairDay {
  readonly timetable: Timetable;
  readonly instructions: readonly Instruction[];
  /** At most one from each party. */
  readonly received: readonly History<ReceivedNotice>[];
  /** Model form 1, item 2: the time that the parties have agreed for notices. */
  readonly noticeDeadline?: string;
  hasReached(instant: Instant): boolean;
}

/** IV.4(2) prescribes the wording. */
const STATEMENT =
  "Netting is based on 'IV. Guidelines concerning bilateral netting' of The Japanese Government Securities " +
  'Guidelines for Real Time Gross Settlement of JSDA.';

/** Of nettings, and again of differences, so that a page fits one Kafka message. */
const MOST_BYTES_A_PAGE = 400_000;

function paged<Item>(items: readonly Item[], shown: (item: Item) => unknown = (item) => item): Item[][] {
  const pages: Item[][] = [];
  let room = 0;
  for (const item of items) {
    const bytes = Buffer.byteLength(JSON.stringify(shown(item)));
    if (bytes > room) {
      pages.push([]);
      room = MOST_BYTES_A_PAGE;
    }
    pages.at(-1)?.push(item);
    room -= bytes;
  }
  return pages;
}

function nettingOf(instruction: Instruction): Notice['nettings'][number] {
  const { security, scheme, legs, deliverer, receiver, face, payer, payee, amount } = instruction;
  const tradeIds = [...new Set(legs.map(({ tradeId }) => tradeId))];
  return { security, scheme, tradeIds, deliverer, receiver, face, payer, payee, amount };
}

function saved(netted: readonly Instruction[], figure: 'face' | 'amount'): string {
  const gross = sum(netted.flatMap(({ legs }) => legs.map((leg) => leg[figure])));
  return plain(gross.minus(sum(netted.map((instruction) => instruction[figure]))));
}

function statusOf(facts: NoticeFacts, received: number, differences: number): Notice['status'] {
  if (received > 0) return differences > 0 ? 'objected' : 'matched';
  return facts.hasReached(facts.timetable.fixedAt) ? 'unconfirmed' : 'awaiting';
}

function summaryOf([first, ...others]: readonly Difference[]): string {
  if (!first) return 'It agrees with ours.';
  return others.length > 0 ? `${first.message} There are ${others.length} more differences.` : first.message;
}

/** When its sender first gave a notice: at its own time or, if it has none, when it came. */
function firstGivenAt([first]: History<ReceivedNotice>): Instant {
  const time = first?.fact?.time;
  return time === undefined ? (first?.knownFrom ?? 0) : parseInstant(time);
}

/** IV.3(6) for a notice that differs, IV.3(2) for one that was late, and IV.3(3) for one that came, changed or was withdrawn too late to count. */
function noticeAlerts(
  { settlementDate, timetable, noticeDeadline }: NoticeFacts,
  history: History<ReceivedNotice>,
  differencesIn: (notice: ReceivedNotice) => Difference[],
): Draft<'alert'>[] {
  const deadline = `${guidelinesOn(settlementDate).noticeMatchingEnds} on ${timetable.eve}`;
  const warn = (code: string, section: string, { from, to }: ReceivedNotice, fault: string): Draft<'alert'> =>
    alert({
      ...citeGuidelines(section, settlementDate),
      code,
      severity: 'warning',
      date: timetable.eve,
      participant: from,
      qualifiers: [to, settlementDate],
      message: `${from}'s notice to ${to} for ${settlementDate} ${fault}`,
    });

  const alerts: Draft<'alert'>[] = [];
  const inTime = factAsOf(history, timetable.fixedAt);
  const differences = inTime ? differencesIn(inTime) : [];
  if (inTime && differences.length > 0) {
    const remedy = `Correct the trades or the notice by ${deadline}; after that the instructions stand.`;
    alerts.push(warn('notice-objected', 'IV.3(6)', inTime, `differs. ${summaryOf(differences)} ${remedy}`));
  }
  const noticesDue = noticeDeadline ?? guidelinesOn(settlementDate).noticesDue;
  if (inTime && firstGivenAt(history) > tokyoTime(timetable.eve, noticesDue)) {
    const fault = `came after ${noticesDue} on ${timetable.eve}. It counts, but ask the sender to keep to that time.`;
    alerts.push(warn('notice-after-deadline', 'IV.3(2)', inTime, fault));
  }
  const latest = factAsOf(history, Infinity);
  if (inTime && !latest) {
    const fault = `was withdrawn after ${deadline}, and still counts. Confirm the instructions with the sender.`;
    alerts.push(warn('late-notice', 'IV.3(3)', inTime, fault));
  }
  if (latest && latest !== inTime && JSON.stringify(latest.nettings) !== JSON.stringify(inTime?.nettings)) {
    const fault = `came after ${deadline}, and does not count. ${summaryOf(differencesIn(latest))}`;
    alerts.push(warn('late-notice', 'IV.3(3)', latest, `${fault} Confirm the instructions with the sender.`));
  }
  return alerts;
}

/** IV.3(2): our notice, if we net anything or a party's notice has come, and what is amiss with theirs. */
export function matchingNotice(facts: NoticeFacts): Draft[] {
  const { settlementDate, parties, timetable } = facts;
  const netted = facts.instructions
    .filter(({ scheme }) => scheme !== 'gross')
    .sort((first, second) => compareText(first.id, second.id));
  const ours = netted.map(nettingOf);
  const alerts = facts.received.flatMap((history) =>
    noticeAlerts(facts, history, (notice) => crossCheck(ours, notice)),
  );
  const received = facts.received.flatMap((history) => factAsOf(history, timetable.fixedAt) ?? []);
  if (netted.length === 0 && received.length === 0) return alerts;

  const differences = received.flatMap((notice) => crossCheck(ours, notice));
  const nettedPages = paged(netted, nettingOf);
  const differencePages = paged(differences);
  const pages = Math.max(1, nettedPages.length, differencePages.length);
  const notices = Array.from({ length: pages }, (_, index): Notice => {
    const onPage = nettedPages[index] ?? [];
    return {
      type: 'jgb-matching-notice',
      id: joinKey([
        'jgb-matching-notice',
        settlementDate,
        ...parties,
        ...(index > 0 ? [`${index + 1}`] : []),
      ]),
      date: timetable.eve,
      ...citeGuidelines('IV.3(2)', settlementDate),
      parties: [...parties],
      settlementDate,
      statement: STATEMENT,
      page: index + 1,
      pages,
      nettings: onPage.map(nettingOf),
      status: statusOf(facts, received.length, differences.length),
      receivedFrom: received.map(({ from }) => from),
      differences: differencePages[index] ?? [],
      savedFace: saved(onPage, 'face'),
      savedAmount: saved(onPage, 'amount'),
    };
  });
  return [...notices, ...alerts];
}
