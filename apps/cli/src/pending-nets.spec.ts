import type { Input } from '@kessai/contracts';
import { endOfDay } from '@kessai/rules';
import { PendingNets } from './pending-nets';

function hint(changes: Partial<Input<'trade'>>, clock: string, ...others: Input[]): string | undefined {
  const nets = new PendingNets();
  const terms = { security: '7203', quantity: '100', price: '2500', tradeDate: '2026-06-05' };
  nets.add({ type: 'trade', tradeId: 'T1', side: 'buy', participant: 'A', ...terms, ...changes });
  for (const other of others) nets.add(other);
  return nets.hintAt(endOfDay(clock));
}

test('names the eve of settlement', () => {
  // Friday's trade settles on Tuesday.
  expect(hint({}, '2026-06-05')).toContain('--until 2026-06-08');
  expect(hint({ settlementDate: '2026-06-15' }, '2026-06-08')).toContain('--until 2026-06-12');
});

test('says nothing once the nets are out, or if there will be none', () => {
  expect(hint({}, '2026-06-08')).toBeUndefined();
  expect(hint({ sameDay: true }, '2026-06-05')).toBeUndefined();
  expect(hint({ cancelled: true }, '2026-06-05')).toBeUndefined();
  expect(hint({ tradeDate: '2050-12-30' }, '2026-06-05')).toBeUndefined();
});

test('says nothing of a trade in a future, wherever its terms come', () => {
  const terms = { kind: 'index-future', multiplier: '1000', lastTradingDate: '2026-06-11' } as const;
  expect(
    hint({ security: 'NKF' }, '2026-06-05', { type: 'derivative', security: 'NKF', ...terms }),
  ).toBeUndefined();
});
