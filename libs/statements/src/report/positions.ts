import { POSITION_PAYMENT_KINDS } from '@kessai/contracts';
import { grouped } from '@kessai/rules';
import type { Position, Positions } from '../digest/positions';
import { totalOf } from '../digest/tally';
import { capitalised, counted, moment, signedYen, titled, yen } from '../text';
import { type Content, markup, type Markup } from './html';
import { cutNote, figures, note, opening, section, sheetOf, table } from './parts';

const THE_REST = 'All are in clearing-results.jsonl.';

/** Each is shown only on a day when some position has it. */
const RARE_FIGURES = { exercised: grouped, assigned: grouped, margin: yen };

function heldTable({ held: { date, day } }: Positions): Content {
  if (date === '') return false;
  const positions = day.largest.items.map(({ position }) => position);
  const rare = (Object.keys(RARE_FIGURES) as (keyof typeof RARE_FIGURES)[]).filter((name) =>
    positions.some((position) => (position[name] ?? '0') !== '0'),
  );
  const rowOf = (position: Position): Content[] => [
    position.participant,
    position.account,
    opening(position.security, sheetOf(position)),
    grouped(position.long),
    grouped(position.short),
    ...rare.map((name) => position[name] !== undefined && RARE_FIGURES[name](position[name])),
  ];
  const columns = [
    'Participant',
    'Account',
    'Contract',
    ...['long', 'short', ...rare].map(titled).map(figures),
  ];
  return markup`${note(`${counted(day.open, 'open position')} in ${counted(day.accounts.size, 'account')} at the end of ${date}. Margin on futures and options is not computed.`)}
    <div class="long">${table(columns, positions.map(rowOf))}</div>${cutNote(day.largest, 'largest', THE_REST)}`;
}

function cashTable({ cash }: Positions): Content {
  if (cash.size === 0) return false;
  const rowOf = (label: string, paid: bigint, received: bigint): Content[] => [
    label,
    yen(paid),
    yen(received),
    signedYen(received - paid),
  ];
  const rows = POSITION_PAYMENT_KINDS.flatMap((kind) => {
    const sums = cash.get(kind);
    return sums ? [rowOf(titled(kind), sums.paid.amount, sums.received.amount)] : [];
  });
  const total = (side: 'paid' | 'received'): bigint => totalOf([...cash.values()].map((sums) => sums[side]));
  const columns = ['Kind', ...['Paid to JSCC', 'Received from JSCC', 'Net'].map(figures)];
  return markup`<h3>Cash of all days</h3>${table(columns, rows, rowOf('Total', total('paid'), total('received')))}
    ${note(markup`The <a href="#statements">statements</a> have these payments, with their working.`)}`;
}

function deliveryTable({ deliveries: { date, day } }: Positions): Content {
  if (date === '') return false;
  const rows = day.largest.items.map((delivery) => [
    delivery.participant,
    delivery.account,
    delivery.security,
    capitalised(delivery.side),
    delivery.bond,
    yen(delivery.face),
    delivery.conversionFactor,
    opening(yen(delivery.amount), sheetOf(delivery)),
    moment(delivery.dueAt),
  ]);
  const columns = [
    ...['Participant', 'Account', 'Contract', 'Side', 'Bond'],
    ...['Face', 'Factor', 'Amount', 'Deadline'].map(figures),
  ];
  return markup`<h3>Futures deliveries on ${date}</h3><div class="long">${table(columns, rows)}</div>
    ${cutNote(day.largest, 'largest', THE_REST)}
    ${note('These amounts are paid against the bonds. They are in no net amount and no statement.')}`;
}

export function positionsSection(positions: Positions): Markup {
  return section(
    'positions',
    'Positions',
    heldTable(positions),
    deliveryTable(positions),
    cashTable(positions),
  );
}
