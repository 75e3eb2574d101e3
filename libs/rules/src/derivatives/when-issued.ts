import type { Draft } from '@kessai/contracts';
import { formatInstant, tokyoTime } from '../calendar/dates';
import { usualSettlementDay } from '../clearing/timetable';
import { cut, plain, product } from '../money/decimal';
import { termOf } from './contract';
import { type Holding, sizeOf } from './holding';
import { pointsOf, wholeYen } from './points';
import type { Series } from './series';

const MARGIN_DUE = '14:00';

type Margin = Pick<Draft<'position'>, 'margin' | 'participantMargin' | 'marginDueAt'>;

/** Art. 70(1): on the net quantity, by 14:00 of the day on which the mark is paid. Its proviso nets a participant's accounts. */
export function marginsOf(series: Series): (holding: Holding) => Margin {
  const { contract, day, multiplier } = series;
  const { marginRatio } = contract;
  if (marginRatio === undefined) return () => ({});
  const nets = new Map<string, bigint>();
  for (const { participant, net } of series.holdings)
    nets.set(participant, (nets.get(participant) ?? 0n) + net);
  const marginOn = (net: bigint): string | undefined => {
    if (net === 0n) return '0';
    const price = series.need(series.quotes.today);
    return price && plain(cut(product(sizeOf(net), multiplier, price, marginRatio), 100));
  };
  const dueAt = formatInstant(tokyoTime(usualSettlementDay(day.date, day.calendar), MARGIN_DUE));
  return ({ participant, net }) => {
    const [margin, participantMargin] = [marginOn(net), marginOn(nets.get(participant) ?? 0n)];
    return { margin, participantMargin, marginDueAt: net !== 0n && margin !== undefined ? dueAt : undefined };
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
