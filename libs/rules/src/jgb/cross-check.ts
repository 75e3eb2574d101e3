import { type Draft, type Input, joinKey } from '@kessai/contracts';
import { compareText, groupBy } from '../common/collections';
import { nameTrades } from '../common/names';
import { decimal, grouped, plain } from '../money/decimal';

export type ReceivedNotice = Input<'jgb-notice'>;
export type Difference = Draft<'jgb-matching-notice'>['differences'][number];

type Netting = ReceivedNotice['nettings'][number];

/** Each figure, and the party from which it moves. */
const FIGURES = [
  ['face', 'deliverer'],
  ['amount', 'payer'],
] as const;

/** Each party may list trades in its own order, once for each part, and sign the figures from its own side. */
function normalised({ tradeIds, face, amount, ...netting }: Netting): Netting {
  return {
    ...netting,
    tradeIds: [...new Set(tradeIds)].sort(compareText),
    face: plain(decimal(face).abs()),
    amount: plain(decimal(amount).abs()),
  };
}

/** Pairs the nettings that share a key, one to one: the parts of two large trades can net several times. */
function pairBy(
  keyOf: (netting: Netting) => string,
  ours: readonly Netting[],
  theirs: readonly Netting[],
): { pairs: [Netting, Netting][]; onlyOurs: Netting[]; onlyTheirs: Netting[] } {
  const waiting = groupBy(theirs.toReversed(), keyOf);
  const pairs: [Netting, Netting][] = [];
  const onlyOurs: Netting[] = [];
  for (const netting of ours) {
    const counterpart = waiting.get(keyOf(netting))?.pop();
    if (counterpart) pairs.push([netting, counterpart]);
    else onlyOurs.push(netting);
  }
  return { pairs, onlyOurs, onlyTheirs: [...waiting.values()].flat().reverse() };
}

/** IV.3(5): every way in which a notice received departs from our nettings. */
export function crossCheck(ours: readonly Netting[], { from, nettings }: ReceivedNotice): Difference[] {
  const tradesOf = ({ security, tradeIds }: Netting): string => joinKey([security, ...tradeIds]);
  const wholeOf = (netting: Netting): string => `${tradesOf(netting)}/${netting.face}/${netting.amount}`;
  const directedOf = (netting: Netting): string =>
    joinKey([wholeOf(netting), netting.deliverer ?? '', netting.payer ?? '']);
  // The most alike are paired first.
  const pairs: [Netting, Netting][] = [];
  let [onlyOurs, onlyTheirs] = [ours, nettings.map(normalised)];
  for (const keyOf of [directedOf, wholeOf, tradesOf]) {
    const paired = pairBy(keyOf, onlyOurs, onlyTheirs);
    ({ onlyOurs, onlyTheirs } = paired);
    for (const pair of paired.pairs) pairs.push(pair);
  }

  const difference = (kind: Difference['kind'], netting: Netting, fault: string): Difference => {
    const { security, tradeIds } = netting;
    const message = `The netting of ${nameTrades(tradeIds)} in ${security} ${fault}.`;
    return { from, kind, security, tradeIds, message };
  };
  return [
    ...pairs.flatMap(([our, their]) =>
      FIGURES.flatMap(([figure, party]) => {
        const isTurned = our[party] && their[party] && our[party] !== their[party];
        if (!isTurned && our[figure] === their[figure]) return [];
        const shown = (netting: Netting): string =>
          `${grouped(netting[figure])}${isTurned ? ` from ${netting[party]}` : ''}`;
        return difference(
          figure,
          our,
          `has ${figure} ${shown(their)} in ${from}'s notice, ${shown(our)} in ours`,
        );
      }),
    ),
    ...onlyOurs.map((netting) => difference('missing', netting, `is missing from ${from}'s notice`)),
    ...onlyTheirs.map((netting) => difference('unexpected', netting, `is in ${from}'s notice, not in ours`)),
  ];
}
