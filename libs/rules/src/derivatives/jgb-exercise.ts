import { alert } from '../common/drafts';
import { articleOf } from './articles';
import type { Option } from './contract';
import { sidesOf } from './exercise';
import type { Fill } from './fills';
import { plainPoints, pointsOf } from './points';
import type { Series } from './series';

/** Arts. 73-18 and 73-19: exercise and assignment are opening trades in the future, at the strike, on the same day. */
export function openFutures({ contract, day, holdings, reference, dues }: Series<Option>): Fill[] {
  const moved = holdings.filter(({ exercised, assigned }) => exercised > 0n || assigned > 0n);
  if (moved.length === 0) return [];
  const [{ security, underlying }, { date }] = [contract, day];
  const future = reference.contractOf(underlying);
  if (future?.kind !== 'jgb-future' || future.lastTradingDate < date) {
    const message =
      `The options ${security} that were exercised on ${date} open no futures, since ${underlying} is not a jgb-future ` +
      "that trades that day. Send its derivative, or correct the option's underlying.";
    dues.results.push(
      alert({
        ...articleOf(contract, 'end'),
        code: 'unknown-contract',
        severity: 'error',
        date,
        security,
        message,
      }),
    );
    for (const holding of moved)
      dues.wait({ date: day.next, stream: 'derivatives', kind: 'futures-mark' }, holding);
    return [];
  }
  const strike = pointsOf(contract.strike);
  return moved.map((holding) => {
    const [bought, sold] = sidesOf(contract, holding);
    const { participant, account } = holding;
    return [
      underlying,
      participant,
      account,
      `${bought}`,
      plainPoints(bought * strike),
      `${sold}`,
      plainPoints(sold * strike),
      '0',
    ];
  });
}
