import type { IsoDate } from '../calendar/dates';
import { cite, usualSettlementDay } from '../clearing/timetable';
import { alert } from '../common/drafts';
import { tradingUnit } from '../market/instrument';
import { grouped, plain } from '../money/decimal';
import type { Day, Option } from './contract';
import type { Heading } from './dues';
import { sidesOf } from './exercise';
import type { Holding } from './holding';
import { pointsOf, shown, wholeYen } from './points';
import type { Series } from './series';

/** The exchange settles an exercise a day later than a trade. */
const settlementDayOf = ({ date, calendar }: Day): IsoDate =>
  calendar.next(usualSettlementDay(date, calendar));

/** A contract's shares that make no whole trading unit, if the stock is known. */
function oddSharesOf({ contract, multiplier, reference }: Series<Option>): bigint | undefined {
  const instrument = reference.instrumentOf(contract.underlying);
  return instrument && multiplier % BigInt(plain(tradingUnit(instrument)));
}

/** Leaves incomplete the amounts that the exercises could join. */
export function awaitShares(series: Series<Option>, holdings: readonly Holding[]): void {
  const [date, odd] = [settlementDayOf(series.day), oddSharesOf(series)];
  for (const holding of holdings) {
    if (odd !== series.multiplier) series.dues.wait({ date, stream: 'dvp', kind: 'trade-amount' }, holding);
    if (odd !== 0n) series.dues.wait({ date, stream: 'non-dvp', kind: 'odd-lot-settlement' }, holding);
  }
}

/** Art. 55(1)(1)a and (2): whole trading units are traded at the strike, in the DVP net. */
function tradeUnits(
  { contract, day, dues }: Series<Option>,
  holdings: readonly Holding[],
  shares: bigint,
): void {
  const [date, worth] = [settlementDayOf(day), shares * pointsOf(contract.strike)];
  for (const holding of holdings) {
    const [bought, sold] = sidesOf(contract, holding);
    const trades = Number(bought > 0n) + Number(sold > 0n);
    dues.lots.push({
      date,
      participant: holding.participant,
      lot: [
        contract.underlying,
        'dvp',
        trades,
        `${sold * shares}`,
        `${wholeYen(sold * worth)}`,
        `${bought * shares}`,
        `${wholeYen(bought * worth)}`,
      ],
    });
  }
}

/** Art. 55(1)(1)b, (1)(2) and (2): the buyer of odd shares pays the strike and gets their worth, each cut for one contract. */
function payOddShares(
  series: Series<Option>,
  holdings: readonly Holding[],
  shares: bigint,
  price: string,
): void {
  const { contract, day } = series;
  const { strike } = contract;
  const heading: Heading = {
    ...series.heading('odd-lot-settlement', cite('55')),
    date: settlementDayOf(day),
    stream: 'non-dvp',
  };
  const [worth, cost] = [wholeYen(shares * pointsOf(price)), wholeYen(shares * pointsOf(strike))];
  const each = `(${shown(worth)} for ${shown(shares)} shares at ${grouped(price)} − ${shown(cost)} at ${grouped(strike)})`;
  for (const holding of holdings) {
    const [bought, sold] = sidesOf(contract, holding);
    const receipt = (bought - sold) * (worth - cost);
    const inputs = { oddShares: String(shares), price, strike };
    series.dues.pay(
      heading,
      holding,
      receipt,
      inputs,
      `${shown(bought - sold)} × ${each} = ${shown(receipt)}`,
    );
  }
}

/** Art. 55: what the exercised and assigned contracts of a stock option deliver. */
export function deliverShares(series: Series<Option>, price: string): void {
  const holdings = series.holdings.filter(({ exercised, assigned }) => exercised > 0n || assigned > 0n);
  if (holdings.length === 0) return;
  const [{ underlying: security }, { date }] = [series.contract, series.day];
  const odd = oddSharesOf(series);
  if (odd === undefined) {
    const message = `The options on ${security} that were exercised on ${date} wait for its trading unit. Send its instrument.`;
    series.dues.share([
      alert({
        ...cite('55'),
        code: 'unknown-instrument',
        severity: 'error',
        date,
        security,
        message,
        qualifiers: ['exercise'],
      }),
    ]);
    return awaitShares(series, holdings);
  }
  if (odd < series.multiplier) tradeUnits(series, holdings, series.multiplier - odd);
  if (odd > 0n) payOddShares(series, holdings, odd, price);
}
