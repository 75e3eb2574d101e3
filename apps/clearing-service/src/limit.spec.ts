import { alerts, convertible, failing, price, purchase, run, sale, stock } from './testing/scenario';

const NOON = '2026-06-03T12:00:00+09:00';

function movement(kind: string, fields: Record<string, string>, time = '2026-06-03T10:00:00+09:00') {
  return { type: 'dvp-movement', movementId: kind, participant: 'A', kind, time, ...fields };
}

const received = movement('received', { security: 'X1', quantity: '500' });
const bought = [stock, price('2026-06-03', '1000'), purchase('1', '500', '1002')];

describe('Art. 53', () => {
  it('is over the limit until the contract amount is covered', async () => {
    const books = await run(NOON, bought, received, movement('paid', { amount: '400000' }));
    // Bought 2 yen above the day's price: 400,000 − 500,000 − 1,000
    expect(books.standing('dvp-limit')).toMatchObject([
      { paid: '400000', received: '500000', adjustments: '-1000', available: '-101000', complete: true },
    ]);
    expect(alerts(books)).toEqual(['over-limit 06-03']);

    await books.send([movement('collateral', { amount: '101000' })]);
    expect(books.standing('dvp-limit')).toMatchObject([{ available: '0' }]);
    expect(alerts(books)).toEqual([]);
  });

  it.each([
    ['14:00:00', '700000', []],
    ['14:00:01', '0', ['late-collateral 06-03']],
  ])('takes collateral deposited at %s as %s (Art. 52(1))', async (time, collateral, raised) => {
    const at = `2026-06-03T${time}+09:00`;
    const moved = [movement('collateral', { amount: '700000' }, at), movement('paid', { amount: '5' }, at)];
    const books = await run('2026-06-03', moved);
    expect(books.standing('dvp-limit')).toMatchObject([{ collateral, paid: '5' }]);
    expect(alerts(books)).toEqual(raised);
  });

  it('counts a movement from its time', async () => {
    const later = movement('paid', { amount: '1' }, '2026-06-03T12:30:00+09:00');
    const books = await run(NOON, bought, later);
    expect(books.standing('dvp-limit')).toEqual([]);
    expect((await books.until('2026-06-03')).standing('dvp-limit')).toMatchObject([{ available: '-999' }]);
    expect(alerts(books)).toEqual([]);
  });

  it('takes the mark of a carried fail off what is delivered', async () => {
    const books = await run(
      '2026-06-04T12:00:00+09:00',
      stock,
      [price('2026-06-03', '1000'), price('2026-06-04', '1010')],
      sale('1', '300', '1000'),
      failing('deliver', { '2026-06-03': '300' }),
      movement('delivered', { security: 'X1', quantity: '300' }, '2026-06-04T09:00:00+09:00'),
    );
    expect(books.standing('dvp-limit')).toMatchObject([
      { delivered: '303000', adjustments: '-3000', available: '300000' },
    ]);
  });

  it('does not count a convertible that is received on a day of Art. 64(3)(2)', async () => {
    const event = { type: 'corporate-event', security: 'X1', kind: 'terms-change-eve', date: '2026-06-03' };
    const moved = movement('received', { security: 'X1', quantity: '1000000' });
    const limitWith = async (...events: (typeof event)[]) =>
      (await run(NOON, convertible, price('2026-06-03', '100'), events, moved)).standing('dvp-limit');
    expect(await limitWith()).toMatchObject([{ received: '1017500' }]);
    expect(await limitWith(event)).toMatchObject([{ received: '0' }]);
  });

  it('says that it is incomplete while a price is missing', async () => {
    const books = await run(NOON, stock, received);
    expect(books.standing('dvp-limit')).toMatchObject([{ received: '0', complete: false }]);
    expect(alerts(books)).toEqual(['missing-price 06-03']);
  });

  it.each([
    ['not-dvp 06-03', { ...convertible, kind: 'corporate-bond' }, received],
    ['movement-on-closed-day 05-31', stock, { ...received, time: '2026-05-31T10:00:00+09:00' }],
  ])('warns of a movement that it cannot count: %s', async (alert, instrument, moved) => {
    expect(alerts(await run(NOON, instrument, moved))).toEqual([alert]);
  });
});
