import { ALL_PAYMENT_KINDS, type AnyPaymentKind } from '@kessai/contracts';
import { compareText, grouped } from '@kessai/rules';
import type { Digest } from '../digest/digest';
import type { StatementRow } from '../digest/money';
import { totalOf } from '../digest/tally';
import { signedYen, titled, words, yen } from '../text';
import { type Content, markup, type Markup } from './html';
import { cutNote, figures, note, opening, section, steps, sumOf, table } from './parts';

const MOST_STATEMENTS = 600;

interface Statement {
  readonly participant: string;
  readonly month: string;
  readonly rows: ReadonlyMap<AnyPaymentKind, StatementRow>;
}

function rowOf({ participant, month, rows }: Statement): Content[] {
  const paid = totalOf([...rows.values()].map((row) => row.paid));
  const received = totalOf([...rows.values()].map((row) => row.received));
  const net = received - paid;
  const lines = ALL_PAYMENT_KINDS.filter((kind) => rows.has(kind)).map((kind) => [
    titled(kind),
    sumOf(rows.get(kind)?.paid, `${participant} pays: ${words(kind)}, posted in ${month}`, 'delta'),
    sumOf(rows.get(kind)?.received, `${participant} receives: ${words(kind)}, posted in ${month}`, 'delta'),
  ]);
  const sheet = markup`<h2>Statement of ${participant} for ${month}</h2>
    ${table(['Kind', figures('Pays'), figures('Receives')], lines, ['Total', yen(paid), yen(received)])}
    ${steps([`${grouped(received)} received − ${grouped(paid)} paid = ${signedYen(net)}`])}`;
  return [
    participant,
    month,
    yen(paid),
    yen(received),
    opening(signedYen(net), sheet, net < 0n ? 'amount loss' : 'amount'),
  ];
}

export function statementsSection({ money }: Digest): Markup {
  const all = [...money.statements]
    .flatMap(([participant, months]) => [...months].map(([month, rows]) => ({ participant, month, rows })))
    .sort(
      (first, second) =>
        compareText(second.month, first.month) || compareText(first.participant, second.participant),
    );
  if (all.length === 0) return section('statements', 'Monthly statements', note('There are no payments.'));
  const shown = all.slice(0, MOST_STATEMENTS);
  return section(
    'statements',
    'Monthly statements',
    note(
      'By the day of posting, as in the journal: a correction falls in the month that it was made. The net opens the statement.',
    ),
    markup`<div class="long tall">${table(['Participant', 'Month', ...['Pays', 'Receives', 'Net'].map(figures)], shown.map(rowOf))}</div>`,
    cutNote({ items: shown, count: all.length }, 'first', '"kessai report --participant" shows any firm\'s.'),
  );
}
