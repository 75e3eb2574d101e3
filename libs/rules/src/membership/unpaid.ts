import type { Draft, Input } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { alert } from '../common/drafts';
import { decimal, grouped, plain, sum } from '../money/decimal';
import { cite, type Default, defaultDayOf } from './default';

type Share = Input<'default-share'>;

/** Where a participant's losses come from. */
export interface LossSources {
  readonly statedLosses: (participant: string) => Default['losses'];
  /** Its shares of others' defaults. */
  readonly sharesOwed: (member: string) => readonly Share[];
}

export const isUnpaid = ({ unpaid = '0' }: Share): boolean => unpaid !== '0';

/** Art. 79(4): a participant's losses, with each charge that it left unpaid as a default on the day of the first. */
export function lossesOf(
  participant: string,
  sources: LossSources,
  chain: readonly string[] = [],
): Default['losses'] {
  const losses = new Map(sources.statedLosses(participant).map((loss) => [loss.qualification, loss]));
  const visited = [...chain, participant];
  for (const share of sources.sharesOwed(participant)) {
    const { qualification, unpaid = '0' } = share;
    if (!isUnpaid(share) || visited.includes(share.participant)) continue;
    const date = defaultDayOf(lossesOf(share.participant, sources, visited));
    if (date === undefined) continue;
    const own = losses.get(qualification);
    losses.set(qualification, {
      type: 'default-loss',
      participant,
      qualification,
      date: own && own.date < date ? own.date : date,
      amount: plain(sum([unpaid, own?.amount ?? 0])),
      provisional: own?.provisional ?? false,
    });
  }
  return [...losses.values()];
}

/** More is said to be unpaid than was charged, as after a loss has been revised down. */
export function excessUnpaid(
  { defaulter, shares }: Default,
  date: IsoDate,
  charges: readonly Draft<'membership-payment'>[],
): Draft<'alert'>[] {
  return shares.flatMap(({ member, qualification, unpaid = '0' }) => {
    const charged =
      charges.find(({ payer, ref }) => payer === member && ref === `${defaulter}/${qualification}`)?.amount ??
      '0';
    if (decimal(unpaid).lte(charged)) return [];
    const message = `${member} is said to have left ¥${grouped(unpaid)} unpaid for ${defaulter}'s default in ${qualification}, but is charged ¥${grouped(charged)}. Send the default-share again with the right amount unpaid.`;
    const about = {
      ...cite('79(4)'),
      date,
      participant: defaulter,
      ref: member,
      qualifiers: [qualification],
    };
    return alert({ ...about, code: 'excess-unpaid', severity: 'error', message });
  });
}
