import type { Side } from '@kessai/contracts';
import { grouped } from '@kessai/rules';
import type { NetsOfDay, Settlement } from '../digest/clearing';
import type { Digest } from '../digest/digest';
import { STREAM_NAMES } from '../explain/clearing';
import { capitalised, counted, moment, signedYen, yen } from '../text';
import { type Content, markup, type Markup } from './html';
import { badge, type Column, cutNote, figures, note, opening, section, sheetOf, table } from './parts';

const THE_REST = 'All are in clearing-results.jsonl.';

const timeOf = (instant: string): string => moment(instant).slice(-'00:00'.length);
const deadline = (dueAt: string | null): Content =>
  dueAt === null ? 'None set' : markup`<b>${timeOf(dueAt)}</b>`;

/** Each row begins with its participant, which is left out where there is only one. */
function tableOf(day: NetsOfDay, columns: readonly Column[], rows: readonly Content[][]): Markup {
  const first = day.participants.size > 1 ? 0 : 1;
  const shown = rows.map((row) => row.slice(first));
  return markup`<div class="long">${table(['Participant', ...columns].slice(first), shown)}</div>`;
}

function remarksOn({ complete, excludes, amount, expected = amount, ...net }: Settlement): Content {
  const remarks = [
    !complete && 'Leaves out what waits for data: see Needs action.',
    excludes !== undefined && 'Leaves out buy-in cash.',
    expected !== amount && `${signedYen(expected)} was expected before the day's fails.`,
    net.refund !== undefined && net.refund !== '0' && `${yen(net.refund)} of that comes back.`,
    net.balanceDueAt !== undefined && `The balance is due by ${timeOf(net.balanceDueAt)}.`,
  ].filter((remark) => remark !== false);
  return markup`${!complete && badge('Incomplete', 'warning')} <span class="note">${remarks.join(' ')}</span>`;
}

function cashTable(day: NetsOfDay): Markup {
  const rows = day.amounts.items.map((net) => {
    const pays = net.amount.startsWith('-');
    const amount = opening(yen(net.amount.replace('-', '')), sheetOf(net), pays ? 'amount loss' : 'amount');
    return [
      net.participant,
      capitalised(STREAM_NAMES[net.stream]),
      pays && amount,
      !pays && amount,
      (net.amount !== '0' || net.dueAt !== null) && deadline(net.dueAt),
      remarksOn(net),
    ];
  });
  const columns = ['Stream', figures('To pay'), figures('To receive'), 'Deadline', 'Remarks'];
  return markup`<h3>Cash</h3>${tableOf(day, columns, rows)}
    ${cutNote(day.amounts, 'first', `Incomplete amounts come first. ${THE_REST}`)}`;
}

function deliveryTable(day: NetsOfDay, side: Side): Markup {
  const list = day.deliveries[side];
  const rows = list.items.map((net) => [
    net.participant,
    net.security,
    capitalised(STREAM_NAMES[net.stream]),
    opening(grouped(net.quantity), sheetOf(net)),
    deadline(net.dueAt),
  ]);
  const columns = ['Security', 'Stream', figures('Quantity'), 'Deadline'];
  const unshown = `${grouped(list.count - rows.length)} more are not shown. ${THE_REST}`;
  return markup`<div><h3>Securities to ${side}</h3>
    ${rows.length > 0 ? tableOf(day, columns, rows) : note('None.')}${cutNote(list, 'largest', unshown)}</div>`;
}

function limitTable({ limits: { date, day } }: Digest): Content {
  if (date === '') return false;
  const rows = day.items.map((limit) => [
    markup`${limit.participant} ${!limit.complete && badge('Incomplete', 'warning')}`,
    ...[limit.delivered, limit.paid, limit.collateral, limit.received, limit.adjustments].map(yen),
    opening(yen(limit.available), sheetOf(limit), limit.available.startsWith('-') ? 'amount loss' : 'amount'),
  ]);
  const columns = ['Delivered', 'Paid', 'Collateral', 'Received', 'Adjustments', 'Available'].map(figures);
  return markup`<h3>DVP limits on ${date}</h3><div class="long">${table(['Participant', ...columns], rows)}</div>
    ${cutNote(day, 'lowest', THE_REST)}`;
}

export function clearingSection(digest: Digest): Markup {
  const { date, day } = digest.nets;
  if (date === '') return section('clearing', 'Clearing', limitTable(digest));
  const { deliver, receive } = day.deliveries;
  const totals = [
    `${yen(day.toPay.amount)} to pay and ${yen(day.toReceive.amount)} to receive;`,
    `${counted(deliver.count, 'delivery', 'deliveries')} and ${counted(receive.count, 'receipt')}.`,
    ...(day.flat > 0 ? [`Nothing moves in ${counted(day.flat, 'other net')}.`] : []),
    ...(day.incomplete > 0 ? [`${counted(day.incomplete, 'amount is', 'amounts are')} incomplete.`] : []),
    'Deadlines are in Tokyo time.',
  ];
  return section(
    'clearing',
    `${digest.hasNetsAhead ? 'Next' : 'Last'} settlement: ${date}`,
    note(totals.join(' ')),
    cashTable(day),
    (deliver.count + receive.count > 0 || digest.positions.isEmpty) &&
      markup`<div class="pair">${deliveryTable(day, 'deliver')}${deliveryTable(day, 'receive')}</div>`,
    digest.positions.deliveries.date === date &&
      note(
        markup`<a href="#positions">Futures deliveries</a> are due as well, and are not in these figures.`,
      ),
    digest.hasNetsAhead &&
      digest.hasOpenFails &&
      note(markup`<a href="#fails">Open fails</a> are due as well, and are not in these lists.`),
    limitTable(digest),
  );
}
