import fc from 'fast-check';
import { RESULTS } from '@kessai/contracts';
import { judge, type Sighting, sightingOf } from './judge';

const WHOLE = { isWhole: true };

/** The revisions of one payment that has had these amounts. */
function history(...amounts: number[]): any[] {
  return amounts.map((amount, index) => ({
    ...{ type: 'payment', id: 'P', revision: index + 1, date: '2026-06-01', rule: 'R', edition: '1' },
    ...{
      kind: 'delay-penalty',
      payer: 'A',
      payee: 'JSCC',
      security: '9001',
      ref: 'D1',
      inputs: {},
      formula: 'f',
    },
    ...{ amount: String(amount), delta: String(amount - (amounts[index - 1] ?? 0)), postedOn: '2026-06-10' },
    ...(amount === 0 && { void: true }),
  }));
}

const seen = (results: any[], state: Sighting['state'] = 'committed') =>
  results.map((each) => sightingOf(each, state));
const found = (...terms: Parameters<typeof judge>) =>
  judge(...terms).findings.map(({ kind, revisions, yen }) => `${kind} r${revisions} ${yen}`);

describe('the verdict on a payment', () => {
  const [r1, r2, r3, r4] = history(400, 500, 0, 700);

  it('is clean when each revision is committed once, whatever was aborted on the way', () => {
    expect(judge(r2, [...seen([r1, r2], 'uncommitted'), ...seen([r1, r2])], WHOLE)).toMatchObject({
      findings: [],
      repairs: [],
      isPartlyUnchecked: false,
    });
  });

  it('reports a double, and publishes nothing against it', () => {
    expect(found(r2, seen([r1, r2, r1]), WHOLE)).toEqual(['doubled r1 -400']);
    expect(judge(r2, seen([r1, r2, r1]), WHOLE).repairs).toEqual([]);
  });

  it('sends a lost last revision as it is, and works out an earlier one from its neighbours', () => {
    expect(judge(r2, seen([r1]), WHOLE).repairs).toEqual([r2]);
    expect(judge(r4, seen([r1, r2, r4]), WHOLE).repairs).toMatchObject([
      { revision: 3, amount: '0', delta: '-500', void: true },
    ]);
    expect(
      judge(r3, seen([r3]), WHOLE).repairs.map(({ revision, amount, delta }: any) => [
        revision,
        amount,
        delta,
      ]),
    ).toEqual([
      [1, '0', '0'],
      [2, '500', '500'],
    ]);
  });

  it('tells what was left uncommitted from what never arrived, and leaves the outbox to the relay', () => {
    expect(found(r2, [...seen([r1]), ...seen([r2], 'uncommitted')], WHOLE)).toEqual(['uncommitted r2 100']);
    expect(found(r2, seen([r1]), WHOLE)).toEqual(['lost r2 100']);
    expect(judge(r2, [...seen([r1]), ...seen([r2], 'waiting')], WHOLE)).toMatchObject({
      findings: [{ kind: 'uncommitted', yen: '100' }],
      repairs: [],
    });
  });

  it('reports figures that contradict, and a revision that the database never made', () => {
    const [, other] = history(400, 600);
    expect(found(r2, seen([r1, r2, other]), WHOLE)).toEqual(['conflicting r2 -200']);
    expect(found(r2, seen([r1, other]), WHOLE)).toEqual(['conflicting r2 -100']);
    expect(found(r3, seen([r1, other, r3]), WHOLE)).toEqual(['conflicting r3 -100']);
    expect(found(r1, seen([r1, r2]), WHOLE)).toEqual(['unknown r2 -100']);
  });

  it('does not call lost what retention may have removed, but does what came after something still held', () => {
    const cut = { isWhole: false, since: '2026-06-10' };
    expect(judge(r4, [], cut)).toMatchObject({ findings: [], isPartlyUnchecked: true });
    expect(found(r4, seen([r2, r4]), cut)).toEqual(['lost r3 -500']);
    expect(found(r4, [], { ...cut, since: '2026-06-09' })).toEqual(['lost r4 700']);
  });

  it('counts what is only aborted or in the outbox as still held', () => {
    const cut = { isWhole: false };
    expect(found(r1, seen([r1], 'uncommitted'), cut)).toEqual(['uncommitted r1 400']);
    expect(found(r1, seen([r1], 'waiting'), cut)).toEqual(['uncommitted r1 400']);
  });

  it('does not take a repair, which came late, as proof that later revisions must be held', () => {
    const { repairs } = judge(r4, seen([r1, r3, r4]), WHOLE);
    expect(judge(r4, seen(repairs), { isWhole: false })).toMatchObject({ findings: [], repairs: [] });
  });

  it('checks only the last revision where compaction has been at work', () => {
    const compacted = { isWhole: true, hasHoles: true };
    expect(judge(r4, seen([r4]), compacted)).toMatchObject({ findings: [], isPartlyUnchecked: true });
    expect(judge(r4, seen([r2]), compacted).repairs).toEqual([r4]);
  });

  it('does not publish a lost revision that a later delta has made up for', () => {
    const [first, , third] = history(400, 500, 700);
    const madeUp = { ...third, revision: 4, delta: '100' };
    expect(judge(madeUp, seen([first, third, madeUp]), WHOLE)).toMatchObject({ findings: [], repairs: [] });

    const fifth = { ...third, revision: 5, amount: '750', delta: '50' };
    expect(judge(fifth, seen([first, third, madeUp]), WHOLE)).toMatchObject({
      findings: [{ kind: 'conflicting', revisions: [2, 4, 5], yen: '50' }],
      repairs: [],
    });
  });

  it('repairs any losses so that a careful consumer ends with the amount, and then finds none', () => {
    const revision = fc.record({ amount: fc.nat(5).map((hundreds) => hundreds * 100), copies: fc.nat(2) });
    fc.assert(
      fc.property(fc.array(revision, { minLength: 1, maxLength: 7 }), (revisions) => {
        const made = history(...revisions.map(({ amount }) => amount));
        const onKafka = made.flatMap((each, index) => Array(revisions[index]!.copies).fill(each));
        const { repairs } = judge(made.at(-1), seen(onKafka), WHOLE);

        const ledger = new Map(
          [...onKafka, ...repairs].toReversed().map((each) => [each.revision, Number(each.delta)]),
        );
        expect([...ledger.values()].reduce((sum, delta) => sum + delta)).toBe(revisions.at(-1)!.amount);
        expect(ledger.size).toBe(made.length);
        for (const repair of repairs) RESULTS.payment.schema.parse(repair);
        const again = judge(made.at(-1), seen([...onKafka, ...repairs]), WHOLE);
        expect(again.findings.filter(({ kind }) => kind !== 'doubled')).toEqual([]);
      }),
      { seed: 14, numRuns: 300 },
    );
  });
});

it('needs only the last revision of a result that is no payment', () => {
  const [r1, r2] = [1, 2].map((revision) => ({ type: 'alert', id: 'A', revision }) as any);
  expect(found(r2, seen([r2]), WHOLE)).toEqual([]);
  expect(judge(r2, seen([r1]), WHOLE)).toMatchObject({
    findings: [{ kind: 'lost', yen: null }],
    repairs: [r2],
  });
});
