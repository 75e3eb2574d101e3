import { type Draft, type Input, JSCC } from '@kessai/contracts';
import { apportion } from '../common/apportion';
import { compareText, groupBy } from '../common/collections';
import { alert, payment } from '../common/drafts';
import { type Decimal, grouped, plain, smaller, sum } from '../money/decimal';
import { cite } from './default';
import { shareFormula } from './share-formula';

type Recovery = Input<'default-recovery'>;

function excessAlert({ recoveryId, participant, date, amount }: Recovery, returned: Decimal): Draft<'alert'> {
  const message =
    `Only ¥${grouped(returned)} of the ¥${grouped(amount)} recovered from ${participant} as ${recoveryId} is returned, ` +
    'since no more of the special clearing charges is outstanding. ' +
    'If the recovery or the charges are wrong, correct them; if not, book the rest outside Kessai.';
  const about = { ...cite('79(6)'), date, participant, ref: recoveryId };
  return alert({ ...about, code: 'excess-recovery', severity: 'warning', message });
}

/** Art. 79(6): each recovery in turn goes back to the survivors, by what each has paid and not yet had back. */
export function refunds(
  charges: readonly Draft<'membership-payment'>[],
  recoveries: readonly Recovery[],
): Draft<'membership-payment' | 'alert'>[] {
  const members = [...groupBy(charges, ({ payer }) => payer)]
    .map(([member, paid]) => ({ member, outstanding: sum(paid.map(({ amount }) => amount)) }))
    .sort((first, second) => compareText(first.member, second.member));
  const inOrder = recoveries.toSorted(
    (first, second) =>
      compareText(first.date, second.date) || compareText(first.recoveryId, second.recoveryId),
  );
  const results: Draft<'membership-payment' | 'alert'>[] = [];
  for (const recovery of inOrder) {
    const all = sum(members.map(({ outstanding }) => outstanding));
    const returned = smaller(recovery.amount, all);
    if (returned.lt(recovery.amount)) results.push(excessAlert(recovery, returned));
    if (returned.isZero()) continue;
    for (const [claim, amount] of apportion(returned, members, ({ outstanding }) => outstanding)) {
      const { member, outstanding } = claim;
      results.push(
        ...payment({
          ...cite('79(6)'),
          kind: 'special-clearing-refund',
          date: recovery.date,
          payer: JSCC,
          payee: member,
          ref: recovery.recoveryId,
          amount,
          inputs: { recovered: recovery.amount, outstanding: plain(outstanding), allOutstanding: plain(all) },
          formula: shareFormula(returned, outstanding, all, amount),
        }),
      );
      claim.outstanding = outstanding.minus(amount);
    }
  }
  return results;
}
