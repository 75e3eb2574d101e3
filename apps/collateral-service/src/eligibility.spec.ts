import { BOND_KINDS, INSTRUMENT_KINDS } from '@kessai/contracts';
import { cancelled, event, instrument, price, run } from './testing/messages';

const priced = (security, kind, fields = {}, date = '2026-06-01') => [
  instrument(security, kind, fields),
  price(security, kind === 'bond-investment-trust' ? 'fund-price' : 'close', '100', { date }),
];

/** One security of each kind, named after it. */
const everyKind = (fields = {}) => INSTRUMENT_KINDS.flatMap((kind) => priced(kind, kind, fields));

const outFor = async (reason, messages) =>
  (await run(messages)).standing('substitute-price', { reason }).map(({ security }) => security);

describe('the notes to the table', () => {
  it('leave out covered warrants only, by default', async () => {
    expect((await run(everyKind())).standing('substitute-price', { eligible: false })).toMatchObject([
      { security: 'covered-warrant', reason: 'kind', marketPrice: '100', ratio: null, value: '0' },
    ]);
  });

  it('Note 3: want an underwriter for all bonds but government and government-guaranteed', async () => {
    expect(await outFor('not-underwritten', everyKind({ underwritten: false }))).toEqual([
      'convertible-bond',
      'corporate-bond',
      'exchangeable-bond',
      'municipal-bond',
      'special-bond',
      'supranational-bond',
      'yen-foreign-bond',
    ]);
  });

  it('Notes 4 to 6: want a listed issuer for corporate and convertible bonds, not exchangeable', async () => {
    expect(await outFor('issuer-not-listed', everyKind({ issuerListed: false }))).toEqual([
      'convertible-bond',
      'corporate-bond',
    ]);
  });

  it('want clearing for inflation-linked government bonds only, index ratio or none', async () => {
    const messages = [
      ...everyKind({ jsccEligible: false }),
      instrument('L', 'government-bond', { inflationLinked: true, jsccEligible: false }),
      price('L', 'jsda-average', '100'),
    ];
    expect(await outFor('not-cleared', messages)).toEqual(['L']);
  });

  it('give the first reason when there are several', async () => {
    const bond = priced('B', 'corporate-bond', { underwritten: false, issuerListed: false });
    expect(await outFor('not-underwritten', [...bond, event('B', 'acceleration', '2026-05-01')])).toEqual([
      'B',
    ]);
  });
});

describe('Appendix 8', () => {
  const criteria = (security, fields = {}) => event(security, 'delisting-criteria', '2026-06-02', fields);
  const stock = priced('S', 'stock', { issuer: 'X' });
  const bond = priced('B', 'corporate-bond', { issuer: 'X' });

  // 30 April serves Thursday 7 May, the first business day after Golden Week.
  it.each([
    ['2026-05-01', false],
    ['2026-05-06', false],
    ['2026-05-07', true],
  ])('with the criteria met on %s, leaves a stock eligible on 7 May: %s', async (date, eligible) => {
    const books = await run([
      ...priced('S', 'stock', {}, '2026-04-30'),
      event('S', 'delisting-criteria', date),
    ]);
    expect(books.standing('substitute-price')).toMatchObject([{ date: '2026-05-07', eligible }]);
  });

  it("takes the issuer's corporate bonds with its stock, and nobody else's", async () => {
    const others = [...priced('B', 'corporate-bond', { issuer: 'Y' }), ...priced('C', 'corporate-bond')];
    const messages = [...everyKind({ issuer: 'X' }), ...others, criteria('stock')];
    expect(await outFor('delisting-criteria', messages)).toEqual([
      'convertible-bond',
      'corporate-bond',
      'exchangeable-bond',
      'stock',
    ]);
  });

  it.each([
    ['preferred-equity', ['B', 'S']],
    ['investment-security', ['B', 'S']],
    ['foreign-investment-security', ['B', 'S']],
    ['investment-trust', ['S']],
    ['bond-investment-trust', ['S']],
    ['foreign-investment-trust', ['S']],
    ['depositary-receipt', ['S']],
    ['trust-certificate', ['S']],
    ['foreign-trust-certificate', ['S']],
    ['convertible-bond', ['S']],
  ])('for a %s, puts out %j', async (kind, out) => {
    const messages = [...priced('S', kind, { issuer: 'X' }), ...bond, criteria('S')];
    expect(await outFor('delisting-criteria', messages)).toEqual(out);
  });

  it('spares stock and bonds alike in its three cases', async () => {
    const books = await run([...stock, ...bond, criteria('S', { exempt: true })]);
    expect(books.standing('substitute-price')).toMatchObject([{ value: '85' }, { value: '70' }]);
  });

  it.each([
    ['the event is cancelled', cancelled(criteria('S'))],
    ["the stock's issuer is corrected", instrument('S', 'stock', { issuer: 'Y' })],
    ["the stock's kind is corrected", instrument('S', 'investment-trust', { issuer: 'X' })],
  ])('lets the bond back when %s', async (_, correction) => {
    const books = await run([...stock, ...bond, criteria('S')]);
    await books.send([correction]);
    expect(books.published.filter((result) => result.id.endsWith('/B'))).toMatchObject([
      {
        value: '0',
        formula: "Ineligible: its issuer's S met the delisting criteria on 2026-06-02 (Appendix 8)",
      },
      { value: '85' },
    ]);
  });
});

describe('Appendix 9', () => {
  it('puts out any kind of bond, and nothing else', async () => {
    const events = INSTRUMENT_KINDS.map((kind) => event(kind, 'acceleration', '2026-06-02'));
    expect(await outFor('acceleration', [...everyKind(), ...events])).toEqual([...BOND_KINDS].sort());
  });

  it('starts the day after, for that bond alone', async () => {
    const messages = [
      ...['B', 'C', 'D'].flatMap((security) => priced(security, 'corporate-bond', { issuer: 'X' })),
      event('B', 'acceleration', '2026-06-02'),
      event('C', 'acceleration', '2026-06-03'),
    ];
    expect(await outFor('acceleration', messages)).toEqual(['B']);
  });
});
