import { type Draft, JSCC } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { apportion } from '../common/apportion';
import { alert, payment } from '../common/drafts';
import { grouped, plain, sum } from '../money/decimal';
import { cite, type Default, isProvisional, survivorsOf } from './default';
import { shareFormula } from './share-formula';
import type { Cover } from './waterfall';

/** Art. 79(3): what the layers leave is charged to the survivors. Under Art. 79(5), so is an estimate of it. */
export function specialCharges(
  facts: Default,
  date: IsoDate,
  { qualification, uncovered }: Cover,
): Draft<'membership-payment' | 'alert'>[] {
  if (uncovered.isZero()) return [];
  const { defaulter } = facts;
  const survivors = survivorsOf(facts, qualification);
  if (survivors.length === 0) {
    const message =
      `${defaulter}'s default leaves ¥${grouped(uncovered)} uncovered in ${qualification}, and nobody is charged for it. ` +
      `Send a default-share with a weight above zero for each surviving participant in ${qualification}.`;
    const about = { ...cite('79(3)'), date, participant: defaulter, ref: qualification };
    return [alert({ ...about, code: 'missing-shares', severity: 'error', message })];
  }
  const weights = sum(survivors.map(({ weight }) => weight));
  return apportion(uncovered, survivors, ({ weight }) => weight).flatMap(([{ member, weight }, amount]) =>
    payment({
      ...cite(isProvisional(facts) ? '79(5)' : '79(3)'),
      kind: 'special-clearing-charge',
      date,
      payer: member,
      payee: JSCC,
      ref: `${defaulter}/${qualification}`,
      amount,
      inputs: { uncovered: plain(uncovered), weight, allWeights: plain(weights) },
      formula: shareFormula(uncovered, weight, weights, amount),
    }),
  );
}
