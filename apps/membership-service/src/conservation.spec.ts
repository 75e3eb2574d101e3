import fc from 'fast-check';
import { FURTHER_SOURCES, PLEDGED_SOURCES, QUALIFICATIONS, RESOURCE_SOURCES } from '@kessai/contracts';
import { booksOf, revisionFaults } from '@kessai/engine/testing';
import { loss, recovery, resource, run, share } from './testing/messages';

const MEMBERS = ['A', 'B', 'C', 'D', 'E'];

/** Tiny amounts make odd yen matter, and large ones are beyond a double. */
const defaults = fc.constantFrom(10n, 10n ** 17n).chain((scale) => {
  const amount = (most: bigint) => fc.bigInt(1n, most * scale);
  const qualification = fc.constantFrom(...QUALIFICATIONS);
  return fc.record({
    losses: fc.uniqueArray(fc.record({ qualification, amount: amount(9n) }), {
      minLength: 1,
      selector: (each) => each.qualification,
    }),
    resources: fc.uniqueArray(
      fc.record({
        source: fc.constantFrom(...RESOURCE_SOURCES),
        qualification: fc.option(qualification),
        amount: amount(3n),
      }),
      { maxLength: 20, selector: (each) => `${each.source} ${each.qualification}` },
    ),
    weights: fc.array(fc.constantFrom('0', '0.5', '1', '3', '7.25'), { minLength: 20, maxLength: 20 }),
    recoveries: fc.array(amount(4n), { maxLength: 4 }),
  });
});

const messagesOf = ({ losses, resources, weights, recoveries }): object[] => [
  ...losses.map(({ qualification, amount }) => loss(String(amount), { qualification })),
  ...resources.map(({ source, qualification, amount }) =>
    resource(source, String(amount), { qualification }),
  ),
  ...QUALIFICATIONS.flatMap((qualification, row) =>
    MEMBERS.map((member, index) =>
      share(member, member === 'A' ? '1' : weights[row * 5 + index], { qualification }),
    ),
  ),
  ...recoveries.map((amount, index) => recovery(`R${index}`, String(amount))),
];

const total = (items: readonly { amount: string | bigint }[]) =>
  items.reduce((sum, { amount }) => sum + BigInt(amount), 0n);

it('covers every yen of a loss once, from no more than there is, and refunds no more than it charged', async () => {
  const property = fc.asyncProperty(defaults, async (facts) => {
    const books = await run(messagesOf(facts));
    const waterfalls = books.standing('default-waterfall');
    const payments: any[] = books.standing('payment');
    const [charges, refunds] = [
      payments.filter(({ payee }) => payee === 'JSCC'),
      payments.filter(({ payer }) => payer === 'JSCC'),
    ];
    const held = (sources: readonly string[], keeps: (its: string | null) => boolean = () => true) =>
      total(
        facts.resources.filter(
          ({ source, qualification }) => sources.includes(source) && keeps(qualification),
        ),
      );
    const drawn = (sources: readonly string[], from = waterfalls) =>
      total(from.flatMap(({ layers }) => layers).filter(({ source }) => sources.includes(source)));

    for (const { qualification, amount } of facts.losses) {
      const own = waterfalls.filter((each) => each.qualification === qualification);
      const charged = total(charges.filter(({ ref }) => ref === `D/${qualification}`));
      expect(total(own[0]!.layers) + charged).toBe(amount);
      for (const source of PLEDGED_SOURCES)
        expect(drawn([source], own)).toBeLessThanOrEqual(held([source], (its) => its === qualification));
      for (const source of ['exchange-deposit', 'third-party', 'reserve'])
        expect(drawn([source], own)).toBeLessThanOrEqual(
          held([source], (its) => (its ?? qualification) === qualification),
        );
    }
    expect(drawn([...PLEDGED_SOURCES, 'surplus'])).toBeLessThanOrEqual(held(PLEDGED_SOURCES));
    for (const source of FURTHER_SOURCES) expect(drawn([source])).toBeLessThanOrEqual(held([source]));

    // Nobody is charged while the defaulter's own deposits have anything left.
    const deposits = [...PLEDGED_SOURCES, 'other-deposits', 'other-business'];
    if (charges.length > 0) expect(drawn([...deposits, 'surplus'])).toBe(held(deposits));

    const recovered = total(facts.recoveries.map((amount) => ({ amount })));
    expect(total(refunds)).toBe(recovered < total(charges) ? recovered : total(charges));
    for (const member of MEMBERS) {
      const charged = total(charges.filter(({ payer }) => payer === member));
      expect(total(refunds.filter(({ payee }) => payee === member))).toBeLessThanOrEqual(charged);
    }
    expect(charges.filter(({ payer }) => payer === 'D')).toEqual([]);
  });
  await fc.assert(property, { seed: 79, numRuns: 200 });
});

it('comes to the same books when the facts come late, in reverse and one at a time', async () => {
  const property = fc.asyncProperty(defaults, async (facts) => {
    const late = await run([]);
    for (const message of messagesOf(facts).reverse()) await late.send([message]);
    expect(revisionFaults(late.published)).toEqual([]);
    expect(booksOf(late.published)).toEqual(booksOf((await run(messagesOf(facts))).published));
  });
  await fc.assert(property, { seed: 78, numRuns: 10 });
});
