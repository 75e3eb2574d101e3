import { SERVICES } from '@kessai/cli';
import { factKey, INPUTS, validateInput } from '@kessai/contracts';
import { Books } from '@kessai/engine/testing';
import { cleanPass, generateMarket, MARKET_DAY, ResultChecker, scaled, SMALL_MARKET } from '.';

const messagesOf = (shape) => [...cleanPass(generateMarket(shape))];

function countsOf(day) {
  const counts: Record<string, number> = {};
  for (const { type, unsettled } of day.messages()) {
    for (const name of unsettled > 0 ? [type, 'failing'] : [type]) counts[name] = (counts[name] ?? 0) + 1;
  }
  return counts;
}

function disagreements(shape, results) {
  const checker = new ResultChecker(generateMarket(shape));
  for (const result of results) checker.add(result);
  return checker.disagreements();
}

describe('the market generator', () => {
  it('gives the same messages for one seed, and others for another', () => {
    expect(messagesOf(SMALL_MARKET)).toEqual(messagesOf(SMALL_MARKET));
    expect(messagesOf({ ...SMALL_MARKET, seed: 2 })).not.toEqual(messagesOf(SMALL_MARKET));
  });

  it('states each fact once, in order of time, as validation would leave it', () => {
    const messages = messagesOf({ ...SMALL_MARKET, days: 12, incidents: true });
    expect(messages.map((message) => validateInput(message as any))).toEqual(
      messages.map((value) => ({ ok: true, value })),
    );
    const times = messages.map(({ time }) => time);
    expect(times).toEqual(times.toSorted());
    const keys = messages.filter(({ type }) => type !== 'clock').map(factKey);
    expect(new Set(keys).size).toBe(keys.length);
    const types = new Set<string>(messages.map(({ type }) => type));
    expect(Object.keys(INPUTS).filter((type) => !types.has(type))).toEqual(['trading-volume']);
  });

  it("holds a whole market's day on its first full day", () => {
    const days = [...generateMarket(MARKET_DAY).days()];
    expect(days.filter(({ isLeadIn }) => !isLeadIn).map(({ date }) => date)).toEqual(['2026-06-08']);
    expect(countsOf(days.at(-1))).toEqual({
      'delivery-status': 200_000,
      failing: 4_000,
      price: 20_000,
      'buyin-request': 200,
      'buyin-offer': 200 * 5,
      'collateral-holding': 5_000,
      'collateral-requirement': 90 * 3,
      'jgb-trade': 20_000,
      'jgb-status': 20_000,
    });
  });

  it('makes day 250 as busy as day 5', () => {
    const shape = { ...scaled(MARKET_DAY, 0.01), days: 250 };
    const days = [...generateMarket(shape).days()].filter(({ isLeadIn }) => !isLeadIn);
    expect(countsOf(days[249])).toEqual(countsOf(days[4]));
  });

  it('refuses a shape that it cannot fill', () => {
    expect(() => generateMarket({ ...SMALL_MARKET, prices: 5 })).toThrow(
      'prices must be from 2 to 6 times issues',
    );
  });
});

describe('the oracle', () => {
  it.each([
    ['a small market', SMALL_MARKET, 2],
    ['one security and one pair', { ...SMALL_MARKET, seed: 2, days: 3, oneSecurity: true, onePair: true }, 1],
  ])('agrees with the services on %s', async (_, shape, auctions) => {
    const books = await new Books(...SERVICES).send(messagesOf(shape));
    expect(disagreements(shape, books.published)).toEqual([]);
    expect(books.standing('buyin-auction', { date: shape.firstDay, status: 'executed' })).toHaveLength(
      auctions,
    );
  });

  it('finds one yen too many and a lost instruction', async () => {
    const shape = { ...SMALL_MARKET, days: 1 };
    const books = await new Books(...SERVICES).send(messagesOf(shape));
    const [payment] = books.standing('payment', { kind: 'delay-compensation' });
    const [instruction] = books.standing('jgb-instruction');
    const raised = { ...payment, amount: String(BigInt(payment!.amount) + 1n) };
    expect(disagreements(shape, [...books.published, raised])).toEqual([
      expect.stringContaining(`${payment!.date} delay-compensation yen`),
    ]);
    expect(disagreements(shape, [...books.published, { ...instruction, void: true }])).toContainEqual(
      expect.stringContaining(`${instruction!.date} instructed face`),
    );
  });
});
