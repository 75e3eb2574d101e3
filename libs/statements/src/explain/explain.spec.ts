import { RESULTS, type ResultType, resultTypeOf } from '@kessai/contracts';
import { CORRECTED, payment, sourceOf, voided } from '../testing/results';
import { samplesFor } from '../testing/samples';
import { explain } from './explain';

const SAYS: Record<ResultType, string> = {
  payment: 'A pays JSCC ¥3,000: delay compensation of 2026-06-05 on D1',
  'fail-position': 'its age is 3 business days',
  'rights-notice': 'A owes B the rights of 2026-06-05 on 1,000 of 9001',
  'delivery-slip-status': 'due back on 2026-06-11',
  'daily-statement': 'A pays ¥2,500 net',
  'jgb-claim': 'B claims ¥60,000 of fails charges from A',
  'buyin-request-status': 'Bought: 100. Still to buy: 200.',
  'buyin-withdrawal-status': 'The reason is "too early". Wait until 2026-06-10.',
  'buyin-designation': 'A must buy 300 of 9001',
  'buyin-offer-status': '200 of 300 were filled',
  'buyin-auction': 'A offered 300: 100 + 100 + 0 = 200',
  'substitute-price': '1,000 × 70% = 700',
  'collateral-value': '700 × 100 = 70,000',
  'collateral-cover': '100,000 required − 70,000 deposited = 30,000 short',
  'jgb-instruction': 'Funds: 4,004 − 2,994 = 1,010',
  'jgb-matching-notice': 'one-to-one of T1, T2: A delivers ¥1,000 face and B pays ¥1,010',
  'net-delivery': 'A delivers 600 of 9001 on 2026-06-05, in DVP settlement.',
  'net-settlement': 'Receipts positive: 1,540,000 trade-amount − 40,000 fail-mark = 1,500,000',
  'dvp-limit': 'A may receive ¥300,000 more in securities',
  position: 'is long 3 and short 1 of NKF',
  'futures-delivery': 'A delivers ¥100,000,000 face of G1',
  'clearing-payment': 'JSCC pays A ¥1,540,000: trade amount of 2026-06-05 in the dvp stream.',
  'participant-standing': 'Against suspension, Art. 29(3)(3): ratio 119%, must be at least 120%: FAILED.',
  'default-waterfall': 'Clearing fund, Art. 78(1)(5): ¥450,000, all of the 450,000 held for cash.',
  'membership-payment': 'A pays JSCC ¥100,000: special clearing charge of 2026-06-05 for the default D/cash.',
  alert: 'A is ¥30,000 short. Deposit it.',
  'dead-letter': 'It read: \\u001b[2JA',
};

const samples = Object.values(samplesFor('A'));

test.each(samples)('tells a $type in words', async (sample) => {
  expect(RESULTS[resultTypeOf(sample)].schema.safeParse(sample).error).toBeUndefined();
  const text = await explain(sourceOf(samples), sample.id);
  expect(text).toContain(SAYS[resultTypeOf(sample)]);
  expect(text).toContain(`${sample.rule}, of JSCC's rules`);
  expect(text).toContain('in force from 2025-09-29');
  expect(text.replaceAll('\n', '')).not.toMatch(/undefined|null|\[object|\p{Cc}/u);
});

test('tells each revision, and what changed', async () => {
  const text = await explain(sourceOf([payment(), CORRECTED, voided(CORRECTED, '2026-07-02')]), CORRECTED.id);
  expect(text).toMatch(/^Void: this no longer holds. It said: A pays JSCC ¥3,120/);
  expect(text).toContain('rate: 0.04%');
  expect(text).toContain('1. ¥3,000, posted on 2026-06-05 as +¥3,000.');
  expect(text).toMatch(/2. ¥3,120, posted on 2026-07-01 as \+¥120.\s+Changed: price 2,500 → 2,600./);
  expect(text).toContain('3. Void, posted on 2026-07-02 as −¥3,120.');
});

test.each(['delay-compensaton/2026-06-05/D1/A/JSCC', 'd1/a'])(
  'offers the nearest id to %s first',
  async (typed) => {
    const source = sourceOf([payment({ ref: 'D2' }), ...samples]);
    await expect(explain(source, typed)).rejects.toThrow(`The nearest are:\n  ${payment().id}`);
  },
);

test('says where ids are when none is near', async () => {
  await expect(explain(sourceOf(samples), 'zzz')).rejects.toThrow('Copy one from payments.csv');
});
