import type { Draft } from '@kessai/contracts';
import { formatInstant, tokyoTime } from '../calendar/dates';
import { usualSettlementDay } from '../clearing/timetable';
import { cut, plain, product } from '../money/decimal';
import { termOf } from './contract';
import { type Holding, sizeOf } from './holding';
import { pointsOf, wholeYen } from './points';
import type { Series } from './series';

const MARGIN_DUE = '14:00';

/** Art. 70(1): on the net quantity, by 14:00 of the day on which the mark is paid. */
export function marginOf(
  series: Series,
  { net }: Holding,
): Pick<Draft<'position'>, 'margin' | 'marginDueAt'> {
  const { contract, day, multiplier } = series;
  if (contract.marginRatio === undefined) return {};
  if (net === 0n) return { margin: '0' };
  const price = series.need(series.quotes.today);
  if (price === undefined) return {};
  return {
    margin: plain(cut(product(sizeOf(net), multiplier, price, contract.marginRatio), 100)),
    marginDueAt: formatInstant(tokyoTime(usualSettlementDay(day.date, day.calendar), MARGIN_DUE)),
  };
}

/** Art. 69: each account's net position is a trade in the new shares at the last day's price, outside DVP (Art. 47). */
export function deliverNewShares(series: Series): void {
  const { contract, day, multiplier, dues } = series;
  const [security, date] = [
    termOf(contract, 'underlying'),
    day.calendar.onOrAfter(termOf(contract, 'deliveryDate')),
  ];
  for (const holding of series.holdings.filter(({ net }) => net !== 0n)) {
    const price = series.need(series.quotes.today);
    if (price === undefined) {
      dues.wait({ date, stream: 'non-dvp', kind: 'trade-amount' }, holding);
      continue;
    }
    const shares = sizeOf(holding.net) * multiplier;
    const [side, none] = [
      [`${shares}`, `${wholeYen(shares * pointsOf(price))}`],
      ['0', '0'],
    ] as const;
    const [sold, bought] = holding.net < 0n ? [side, none] : [none, side];
    dues.lots.push({
      date,
      participant: holding.participant,
      lot: [security, 'non-dvp', 1, ...sold, ...bought],
    });
  }
}
