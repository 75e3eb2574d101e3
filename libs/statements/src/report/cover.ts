import { grouped } from '@kessai/rules';
import type { Digest } from '../digest/digest';
import type { Cover, CoverOfDay } from '../digest/last-day';
import { counted, titled, yen } from '../text';
import { markup, type Markup } from './html';
import { badge, bar, cutNote, figures, note, opening, section, sheetOf, table } from './parts';

/** The bar runs to this percentage of the requirement. The stylesheet marks 100% at its middle. */
const FULL_BAR_PERCENT = 200;

function holdingsSheet(cover: Cover, day: CoverOfDay): Markup {
  const holdings = day.holdingsOf(cover);
  const rows = holdings.items.map(({ security, formula, value }) => [security, formula, yen(value)]);
  return sheetOf(
    cover,
    table(['Holding', 'Formula', figures('Value')], rows, ['Deposited', '', yen(cover.deposited)]),
    cutNote(holdings, 'largest', 'All are in substitute-values.jsonl.'),
  );
}

export function coverSection({ cover: { date, day }, substitutePrices }: Digest): Markup {
  const prices = `${counted(substitutePrices, 'substitute price')} in substitute-values.jsonl.`;
  if (day.required.count === 0) {
    return section('cover', 'Collateral', note(`Nothing is deposited or required. ${prices}`));
  }
  const rows = day.thinnest.items.map(({ cover, percent }) => {
    const isShort = cover.shortfall !== '0';
    const width = (Math.min(percent, FULL_BAR_PERCENT) * 100) / FULL_BAR_PERCENT;
    return [
      cover.participant,
      markup`${titled(cover.purpose)} ${!cover.complete && badge('Incomplete', 'warning')}`,
      markup`<span class="gauge">${bar([width, isShort ? 'short' : 'covered'])}</span>`,
      cover.required === '0' ? '' : `${grouped(percent)}%`,
      yen(cover.required),
      opening(yen(cover.deposited), holdingsSheet(cover, day)),
      opening(
        yen(isShort ? `-${cover.shortfall}` : cover.excess),
        sheetOf(cover),
        isShort ? 'amount loss' : 'amount',
      ),
    ];
  });
  const columns = [
    'Participant',
    'Purpose',
    'Cover against requirement',
    ...['Cover', 'Required', 'Deposited', 'Over or short'].map(figures),
  ];
  return section(
    'cover',
    'Collateral',
    note(
      `Short on ${date}: ${grouped(day.short.count)} of ${counted(day.required.count, 'account')}, by ${yen(day.short.amount)}. ${prices}`,
    ),
    markup`<div class="long">${table(columns, rows)}</div>`,
    cutNote(day.thinnest, 'least covered', 'All are in substitute-values.jsonl.'),
  );
}
