import fc from 'fast-check';
import { LIMITS } from '../limits';
import { decodeMessage } from './decode';
import { factKey, INPUTS } from './index';
import { validateInput } from './validate';

const date = '2026-06-01';
const time = '2026-06-01T14:00:00+09:00';
const share = { participant: 'A', security: '7203' };
const sides = { security: '7203', deliverer: 'A', receiver: 'B' };

/** Each type with its required fields only. */
const LEAST = {
  'delivery-status': {
    obligationId: 'D',
    date,
    ...share,
    side: 'deliver',
    settlementDate: date,
    unsettled: 100,
  },
  'jgb-status': { tradeId: 'T', date, unsettled: 0 },
  waiver: { ref: 'D', date, reason: 'outage' },
  'delivery-slip': { slipId: 'S', ...sides, quantity: 100, issueDate: date },
  'buyin-request': { requestId: 'R', time, ...share, quantity: 100 },
  'buyin-withdrawal': { withdrawalId: 'W', time, ...share, requestDate: date },
  'buyin-offer': { offerId: 'O', time, ...share, quantity: 100, price: '2500.50', account: 'own' },
  price: { security: '72030', date, kind: 'close', value: 2500.5 },
  'collateral-holding': { ...share, purpose: 'clearing-fund', date, quantity: 0 },
  'collateral-requirement': { participant: 'A', purpose: 'clearing-fund', date, amount: 1 },
  'jgb-trade': {
    tradeId: 'T',
    ...sides,
    face: 50_000,
    amount: 49_000,
    tradeDate: date,
    settlementDate: date,
  },
  'jgb-notice': {
    from: 'A',
    to: 'B',
    settlementDate: date,
    nettings: [{ security: '7203', tradeIds: ['T'], face: 0, amount: -1 }],
  },
  trade: { tradeId: 'T', side: 'buy', ...share, quantity: 100, price: '2500.5', tradeDate: date },
  'dvp-movement': { movementId: 'M', time, participant: 'A', kind: 'paid', amount: 1 },
  'close-out': { ...share, date, quantity: 1 },
  'position-transfer': { transferId: 'X', date, security: '7203', to: 'A', long: 1 },
  'exercise-notice': { ...share, date, exercised: 1 },
  'futures-tender': { ...share, bond: 'G1', quantity: 1 },
  derivative: { security: 'F', kind: 'index-future', multiplier: 1, lastTradingDate: date, underlying: 'I' },
  instrument: { security: '7203.T', kind: 'stock' },
  'corporate-event': { security: '7203', kind: 'record-date', date },
  participant: { participant: 'A' },
  'calendar-day': { date, open: true },
  'trading-volume': { security: '7203', exchange: 'tokyo', half: '2026-H1', volume: 0 },
  'reference-rate': { date, rate: -0.1 },
  'jgb-agreement': { parties: ['B', 'A'], scheme: 'none' },
  'collateral-ratio': { purpose: 'clearing-fund', kind: 'stock', date, ratio: 70 },
  directive: { kind: 'no-fail', date },
  'financial-report': { participant: 'A', date, firm: 'insurer', capital: 0, netAssets: -1 },
  'default-loss': { participant: 'D', qualification: 'cash', date, amount: 0 },
  'default-resource': { participant: 'D', source: 'reserve', amount: 0 },
  'default-share': { participant: 'D', qualification: 'cash', member: 'A', weight: 0.5 },
  'default-recovery': { recoveryId: 'R', participant: 'D', date, amount: 1 },
  clock: { time },
};

const TYPES = Object.keys(INPUTS);
const check = (type, changes = {}): any => validateInput({ type, ...LEAST[type], ...changes });

describe.each(TYPES)('%s', (type) => {
  it('is the same when validated again', () => {
    const once = check(type);
    expect(once.ok).toBe(true);
    expect(validateInput(JSON.parse(JSON.stringify(once.value)))).toEqual(once);
  });

  it('names each required field that is absent or null, and what to send', () => {
    for (const field of Object.keys(LEAST[type])) {
      for (const nothing of [undefined, null]) {
        const message = expect.stringMatching(`^${field} is missing\\. Send (?!Invalid).{10,}\\.$`);
        expect(check(type, { [field]: nothing }).refusal).toEqual({ code: 'missing-field', field, message });
      }
    }
  });

  it('names each field of the wrong form, and what to send', () => {
    for (const field of Object.keys(INPUTS[type].schema.shape).filter((name) => name !== 'type')) {
      for (const wrong of [{}, '\0', '\ud800']) {
        const message = expect.stringMatching(`^${field} is \\S+\\. Send (?!Invalid).{10,}\\.$`);
        expect(check(type, { [field]: wrong }).refusal).toEqual({ code: 'invalid-field', field, message });
      }
    }
  });

  if (type === 'clock') return;
  it('is cancelled by its key alone', () => {
    const key = Object.entries(LEAST[type]).filter(([field]) => INPUTS[type].key.includes(field));
    const cancellation: any = validateInput({ type, cancelled: true, ...Object.fromEntries(key) });
    expect(factKey(cancellation.value)).toBe(factKey(check(type).value));
  });
});

describe('validateInput', () => {
  it.each([undefined, 'Price', 'constructor', '__proto__', 7])('lists the types when given %p', (type) => {
    expect((validateInput({ type }) as any).refusal).toMatchObject({
      code: 'unknown-type',
      field: 'type',
      message: expect.stringContaining('one of delivery-status, '),
    });
  });

  it('drops unknown fields and names them', () => {
    const unknown = jest.fn();
    const json = '{"type":"participant","participant":"A","nmae":"x","__proto__":{"name":"y"}}';
    expect(validateInput(JSON.parse(json), unknown)).toEqual({
      ok: true,
      value: { type: 'participant', participant: 'A' },
    });
    expect(unknown.mock.calls).toEqual([
      ['nmae', 'participant'],
      ['__proto__', 'participant'],
    ]);
  });

  it.each([
    ['price', 'security', '72030', '7203'],
    ['price', 'security', '7203.T', '7203'],
    ['price', 'security', '130a.t', '130A'],
    ['price', 'security', '25935', '25935'],
    ['price', 'security', '003570060', '003570060'],
    ['price', 'security', 'JP3633400001', 'JP3633400001'],
    ['price', 'value', '0002500.500', '2500.5'],
    ['price', 'value', `${'9'.repeat(18)}.${'9'.repeat(12)}`, `${'9'.repeat(18)}.${'9'.repeat(12)}`],
    ['price', 'exchange', null, 'tokyo'],
    ['price', 'date', '2050-12-31', '2050-12-31'],
    ['reference-rate', 'rate', '-0.00', '0'],
    ['jgb-status', 'unsettled', '1000.0', '1000'],
    ['jgb-status', 'date', '2010-07-16', '2010-07-16'],
    ['collateral-ratio', 'ratio', '100.0', '100'],
    ['jgb-agreement', 'parties', ['B', 'A'], ['A', 'B']],
    ['instrument', 'couponDates', ['09-20', '03-20', '09-20'], ['03-20', '09-20']],
    ['participant', 'participant', "'; DROP <script>", "'; DROP <script>"],
    ['participant', 'participant', 'x'.repeat(LIMITS.identifierCharacters), 'x'.repeat(100)],
    ['participant', 'name', '𠮷田\n証券', '𠮷田\n証券'],
  ])('reads %s.%s %j', (type, field, sent, kept) => {
    expect(check(type, { [field]: sent }).value[field]).toEqual(kept);
  });

  it.each([
    ['price', 'security', 'JP3633400002', 'check digit'],
    ['price', 'security', 'JP3363400001', 'check digit'],
    ['price', 'security', 7203, 'as a string'],
    ['price', 'value', '0', 'above zero'],
    ['price', 'value', '1,000', 'plain digits'],
    ['price', 'value', '1e3', 'plain digits'],
    ['price', 'value', '9'.repeat(19), 'at most 18'],
    ['price', 'value', `1.${'9'.repeat(13)}`, '12 after'],
    ['price', 'date', '2026-02-29', 'a date that exists'],
    ['price', 'date', '1969-12-31', 'from 1970-01-01'],
    ['price', 'date', '2051-01-01', 'to 2050-12-31'],
    ['price', 'time', '2026-06-01T14:00:00', 'with an offset'],
    ['price', 'time', '2026-06-01T14:00:00.0123456789Z', 'at most 9 decimals'],
    ['jgb-status', 'unsettled', '0.5', 'whole number'],
    ['jgb-status', 'unsettled', -1, 'zero or more'],
    ['jgb-status', 'date', '2010-07-15', 'from 2010-07-16'],
    ['collateral-ratio', 'ratio', '100.1', '0 to 100'],
    ['instrument', 'couponDates', Array(13).fill('03-20'), 'at most 12'],
    ['participant', 'participant', 'x'.repeat(LIMITS.identifierCharacters + 1), '1 to 100'],
    ['participant', 'participant', ' A', 'no space at either end'],
    ['participant', 'name', 'x'.repeat(LIMITS.textCharacters + 1), 'at most 1000'],
    ['delivery-status', 'participant', 'JSCC', "participant's own code"],
    ['delivery-status', 'date', '2026-05-29', 'on or after the settlement day'],
    ['delivery-slip', 'returnedDate', '2026-05-29', 'on or after the issue date'],
    ['jgb-trade', 'receiver', 'A', 'other than the deliverer'],
    ['jgb-trade', 'settlementDate', '2026-05-29', 'on or after the trade date'],
    ['jgb-trade', 'face', '100000000000001', 'at most'],
    ['jgb-notice', 'to', 'A', 'other than the sender'],
    ['jgb-agreement', 'parties', ['A', 'A'], 'two different parties'],
    ['clock', 'cancelled', true, 'without cancelled'],
  ])('refuses %s.%s %j', (type, field, sent, remedy) => {
    expect(check(type, { [field]: sent }).refusal).toMatchObject({
      field,
      message: expect.stringContaining(remedy),
    });
  });

  it('gives the path of a fault inside a list', () => {
    const nettings = [{ ...LEAST['jgb-notice'].nettings[0], tradeIds: ['T', 7] }];
    expect(check('jgb-notice', { nettings }).refusal.field).toBe('nettings.0.tradeIds.1');
  });

  it("asks for a directive's own fields", () => {
    expect(check('directive', { kind: 'offer-band' }).refusal.field).toBe('percent');
    expect(check('directive', { kind: 'offer-window', from: '16:00', to: '15:30' }).refusal.field).toBe('to');
  });
});

describe('any message at all', () => {
  /** Accepted and stable, or refused; either way PostgreSQL can store what comes out. */
  function expectSound(bytes) {
    const decoded = decodeMessage(bytes);
    const outcome = decoded.ok ? validateInput(decoded.value) : decoded;
    if (outcome.ok) {
      const json = JSON.stringify(outcome.value);
      expect(json).not.toMatch(/(?<!\\)\\u(?:0000|d[89a-f])/);
      expect(validateInput(JSON.parse(json))).toEqual(outcome);
    } else {
      expect(outcome.refusal.message).toMatch(/send/i);
      expect(`${outcome.refusal.field}${outcome.refusal.message}`).not.toMatch(/[\p{Cs}\0]/u);
    }
  }

  it('is sound with any value in any field', () => {
    const awkward = fc.string({ unit: fc.constantFrom(...'019.-eT:', '\0', '\ud83d', '\ude00', '"', '\\') });
    const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), awkward, fc.array(awkward), fc.double());
    fc.assert(
      fc.property(fc.constantFrom(...TYPES), fc.nat(), value, (type, pick, sent) => {
        const fields = Object.keys(INPUTS[type].schema.shape);
        expectSound(JSON.stringify({ type, ...LEAST[type], [fields[pick % fields.length]!]: sent }));
      }),
      { seed: 1, numRuns: 3000 },
    );
  });

  it('is sound with any bytes changed', () => {
    const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 });
    fc.assert(
      fc.property(fc.constantFrom(...TYPES), changes, (type, changed) => {
        const bytes = Buffer.from(JSON.stringify({ type, ...LEAST[type] }));
        for (const [place, byte] of changed) bytes[place % bytes.length] = byte;
        expectSound(bytes);
      }),
      { seed: 2, numRuns: 3000 },
    );
  });
});
