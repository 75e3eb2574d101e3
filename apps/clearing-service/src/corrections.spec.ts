import { failing, price, purchase, run, sale, stock } from './testing/scenario';

const market = [
  stock,
  { ...stock, security: 'X2' },
  ...['03', '04', '05'].map((day) => price(`2026-06-${day}`, '1000')),
  sale('1', '500', '1000'),
  sale('2', '100', '2000', { security: 'X2' }),
  purchase('1', '500', '1000', { participant: 'B' }),
  ...failing('deliver', { '2026-06-03': '300', '2026-06-05': '0' }),
];

/** What the messages revise, each with its change in yen if it is a payment. */
async function revisedBy(...messages: object[]) {
  const books = await run('2026-06-08', market);
  const before = books.published.length;
  await books.send(messages);
  return books.published
    .slice(before)
    .map((result) => {
      const day = 'date' in result ? result.date.slice(8) : '';
      if (result.type === 'payment') return `${day} ${result.kind} ${result.delta}`;
      return `${day} ${result.id.split('/').toSpliced(1, 1).join(' ')}${result.void ? ' void' : ''}`;
    })
    .sort();
}

it('revises nothing for a trade that is sent again', async () => {
  expect(await revisedBy(sale('1', '500', '1000'))).toEqual([]);
});

it("revises one delivery and one amount for a corrected price, and not the other side's", async () => {
  expect(await revisedBy(sale('1', '500', '1001'))).toEqual([
    '03 net-delivery A X1 dvp',
    '03 net-settlement A dvp',
    '03 trade-amount 500',
  ]);
});

it('voids the delivery of a cancelled trade', async () => {
  expect(await revisedBy({ type: 'trade', tradeId: '2', side: 'sell', cancelled: true })).toEqual([
    '03 net-delivery A X2 dvp void',
    '03 net-settlement A dvp',
    '03 trade-amount -200000',
  ]);
});

it('moves a trade to another participant and day', async () => {
  const moved = sale('2', '100', '2000', { security: 'X2', participant: 'C', tradeDate: '2026-06-02' });
  expect(await revisedBy(moved)).toEqual([
    '03 net-delivery A X2 dvp void',
    '03 net-settlement A dvp',
    '03 trade-amount -200000',
    '04 net-delivery C X2 dvp',
    '04 net-settlement C dvp',
    '04 trade-amount 200000',
  ]);
});

it("revises a day's values, and the next day's mark, for a late price", async () => {
  expect(await revisedBy(price('2026-06-04', '1010'))).toEqual([
    '04 carried-fail-value 3000',
    '04 deferred-fail-value 3000',
    '04 net-settlement A dvp',
    '05 net-settlement A dvp',
  ]);
});

it('revises the days from a late status on', async () => {
  const [, settled] = failing('deliver', { '2026-06-03': '300', '2026-06-04': '0' });
  expect(await revisedBy(settled!)).toEqual([
    '04 deferred-fail-value -300000',
    '04 net-settlement A dvp',
    '05 carried-fail-value -300000',
    '05 net-settlement A dvp void',
  ]);
});
