import { compareText, grouped } from '@kessai/rules';
import type { Digest } from '../digest/digest';
import { OLDEST_AGE } from '../digest/last-day';
import { COST_KINDS } from '../digest/outcomes';
import { totalOf } from '../digest/tally';
import { counted, titled, yen } from '../text';
import { type Content, markup, type Markup } from './html';
import {
  badge,
  bar,
  cutNote,
  figures,
  key,
  note,
  opening,
  section,
  share,
  sheetOf,
  sumOf,
  table,
} from './parts';

const MOST_DAYS = 31;

function ageChart({ fails: { date, day } }: Digest): Markup {
  const side = day.nextDay.deliver.count > 0 ? 'deliver' : 'receive';
  const counts = Array.from({ length: OLDEST_AGE + 1 }, (_, age) => day.byAge[side][age] ?? 0);
  const most = Math.max(...counts);
  const columns = counts.map(
    (count, age) =>
      markup`<li><span class="column"><b>${count > 0 && grouped(count)}</b><i style="height:${share(count, most) * 0.85}%"></i></span>
        ${age}${age === OLDEST_AGE && '+'}</li>`,
  );
  return markup`<figure><h3>Failing ${side === 'deliver' ? 'deliveries' : 'receipts'} on ${date}, by age</h3>
    <ol class="ages">${columns}</ol>${note('Business days since the settlement day')}</figure>`;
}

function costChart({ money }: Digest): Content {
  const all = [...money.costByDay].sort(([first], [second]) => compareText(first, second));
  const days = all.slice(-MOST_DAYS);
  if (days.length === 0) return markup`<figure><h3>Cost by day</h3>${note('Nothing was charged.')}</figure>`;
  const most = days
    .map(([, kinds]) => totalOf(kinds.values()))
    .reduce((one, other) => (one > other ? one : other));
  const rows = days.map(([date, kinds]) => {
    const total = totalOf(kinds.values());
    const parts = COST_KINDS.filter((kind) => kinds.has(kind)).map((kind) => [
      titled(kind),
      sumOf(kinds.get(kind), `${titled(kind)} of ${date}`, 'amount'),
    ]);
    const sheet = markup`<h2>The cost of fails on ${date}</h2>${table(['Kind', figures('Amount')], parts, ['Total', yen(total)])}`;
    const segments = COST_KINDS.map((kind) => [share(kinds.get(kind)?.amount ?? 0, most), kind] as const);
    return markup`<li><span>${date}</span>${bar(...segments)}<span class="figure">${opening(yen(total), sheet)}</span></li>`;
  });
  const keys = COST_KINDS.filter((kind) => money.byKind.has(kind)).map((kind) => key(titled(kind), kind));
  return markup`<figure><h3>Cost by day</h3><ol class="costs">${rows}</ol>${note(keys)}
    ${cutNote({ items: days, count: all.length }, 'last', 'Earlier days are in payments.csv.')}</figure>`;
}

function failTable({ fails: { date, day } }: Digest): Markup {
  const rows = day.worst.items.map((fail) => [
    fail.ref,
    fail.participant,
    fail.side === 'deliver' ? 'To deliver' : 'To receive',
    fail.security,
    grouped(fail.unsettled),
    fail.age,
    fail.penaltyFrom !== null && (fail.penaltyFrom <= date ? badge('Running', 'warning') : fail.penaltyFrom),
    opening(fail.nextDayCost === null ? 'Unknown' : yen(fail.nextDayCost), sheetOf(fail)),
  ]);
  const columns = [
    'Ref',
    'Participant',
    'Side',
    'Security',
    figures('Unsettled'),
    figures('Age'),
    'Penalty from',
    figures('One more day'),
  ];
  return markup`<div class="long">${table(columns, rows)}</div>
    ${cutNote(day.worst, 'oldest', 'Deliveries come before receipts. All are in fail-positions.jsonl; "kessai report --participant" shows one firm\'s.')}`;
}

export function failsSection(digest: Digest): Markup {
  const { date, day } = digest.fails;
  if (date === '') return section('fails', 'Fails', note('Nothing has failed.'));
  const { deliver, receive } = day.nextDay;
  const failing = `${counted(deliver.count, 'delivery', 'deliveries')} and ${counted(receive.count, 'receipt')}`;
  return section(
    'fails',
    'Fails',
    note(
      digest.hasOpenFails
        ? `${failing} were failing after the cut-off on ${date}.`
        : `None is open. The last were on ${date}: ${failing}.`,
    ),
    markup`<div class="pair">${ageChart(digest)}${costChart(digest)}</div>`,
    failTable(digest),
  );
}
