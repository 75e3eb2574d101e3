import type { InputMessage } from '@kessai/contracts';
import { validated } from '../support/deployment';

// What the example lacks, so that a stored database has trades, an open position and a default too.

const side = { type: 'trade', side: 'buy', participant: 'ALPHA', quantity: '100', tradeDate: '2026-04-28' };
const share = { ...side, tradeId: 'S1', security: 'X101', price: '2500' };
const loss = { type: 'default-loss', participant: 'OMEGA', qualification: 'cash', date: '2026-04-28' };

const prices = (security: string, kind: string, byDate: Record<string, string>): object[] =>
  Object.entries(byDate).map(([date, value]) => ({ type: 'price', security, kind, date, value }));

export const STORED: InputMessage[] = [
  share,
  { ...share, tradeId: 'S2', tradeDate: '2026-04-30' },
  {
    type: 'derivative',
    security: 'F',
    kind: 'index-future',
    multiplier: '10',
    lastTradingDate: '2026-05-01',
    underlying: 'NK225',
  },
  { ...side, tradeId: 'F1', security: 'F', price: '38000' },
  ...prices('F', 'settlement', { '2026-04-28': '38100', '2026-04-30': '38050' }),
  { ...loss, amount: '900000000', provisional: true },
  { type: 'default-resource', participant: 'OMEGA', source: 'reserve', amount: '300000000' },
  { type: 'default-share', participant: 'OMEGA', qualification: 'cash', member: 'ALPHA', weight: '1' },
].map(validated);

export const LATER: InputMessage[] = [
  { ...share, participant: 'BETA' },
  ...prices('F', 'settlement', { '2026-05-01': '38200' }),
  ...prices('NK225', 'final-settlement', { '2026-05-07': '38150.25' }),
  { ...loss, amount: '800000000' },
].map(validated);
