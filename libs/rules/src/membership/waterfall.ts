import {
  type Draft,
  FURTHER_SOURCES,
  type LayerSource,
  PLEDGED_SOURCES,
  type Qualification,
} from '@kessai/contracts';
import { apportion } from '../common/apportion';
import { compareText } from '../common/collections';
import { type Decimal, decimal, grouped, plain, smaller, sum, ZERO } from '../money/decimal';
import type { Default } from './default';
import { shareFormula } from './share-formula';

type Layer = Draft<'default-waterfall'>['layers'][number];

const ARTICLES: Readonly<Record<LayerSource, string>> = {
  'when-issued-margin': '78(1)(1)',
  'settlement-facilitation': '78(1)(2)',
  'own-margin': '78(1)(3)',
  'other-margin': '78(1)(4)',
  'clearing-fund': '78(1)(5)',
  surplus: '78(2)(1)',
  'other-deposits': '78(2)(2)',
  'other-business': '78(2)(3)',
  'exchange-deposit': '78(3)',
  'third-party': '78(4)',
  reserve: '79(1)',
};

/** Arts. 78(3), 78(4) and 79 go by qualification, so what these hold for one never passes to another. */
export const staysWithItsQualification = (source: LayerSource): boolean =>
  source === 'exchange-deposit' || source === 'third-party' || source === 'reserve';

/** One qualification's loss, as the layers take it on. */
export class Cover {
  readonly layers: Layer[] = [];
  uncovered: Decimal;

  constructor(
    readonly qualification: Qualification,
    readonly loss: string,
  ) {
    this.uncovered = decimal(loss);
  }

  draw(source: LayerSource, amount: Decimal, formula: string): void {
    if (amount.isZero()) return;
    this.uncovered = this.uncovered.minus(amount);
    // A source may give twice: from what it holds for this qualification, then from what it holds for any.
    const own = this.layers.at(-1)?.source === source ? this.layers.pop() : undefined;
    this.layers.push({
      source,
      amount: plain(amount.plus(own?.amount ?? 0)),
      article: ARTICLES[source],
      formula: own ? `${own.formula}; and ${formula}` : formula,
    });
  }
}

/** Uses a source's resources for their own qualifications, and gives what is then free for any. */
function useEarmarked(
  covers: readonly Cover[],
  resources: Default['resources'],
  source: LayerSource,
): Decimal {
  let free = ZERO;
  for (const { qualification, amount } of resources.filter((resource) => resource.source === source)) {
    const cover = covers.find((each) => each.qualification === qualification);
    const used = smaller(amount, cover?.uncovered ?? 0);
    cover?.draw(
      source,
      used,
      `${used.eq(amount) ? 'all' : grouped(used)} of the ${grouped(amount)} held for ${qualification}`,
    );
    if (qualification === undefined || !staysWithItsQualification(source))
      free = free.plus(amount).minus(used);
  }
  return free;
}

function useFree(covers: readonly Cover[], free: Decimal, source: LayerSource): void {
  const open = covers.filter(({ uncovered }) => uncovered.gt(0));
  const needed = sum(open.map(({ uncovered }) => uncovered));
  const used = smaller(free, needed);
  for (const [cover, share] of apportion(used, open, ({ uncovered }) => uncovered)) {
    const formula =
      open.length > 1 && used.lt(needed)
        ? `shared by the losses left: ${shareFormula(used, cover.uncovered, needed, share)}`
        : `${share.eq(free) ? 'all' : grouped(share)} of the ${grouped(free)} free for any loss`;
    cover.draw(source, share, formula);
  }
}

/** Arts. 78 and 79(1): each loss through every layer, in order of qualification. */
export function runWaterfall({ losses, resources }: Default): Cover[] {
  const covers = losses
    .map(({ qualification, amount }) => new Cover(qualification, amount))
    .sort((first, second) => compareText(first.qualification, second.qualification));
  const surplus = sum(PLEDGED_SOURCES.map((source) => useEarmarked(covers, resources, source)));
  useFree(covers, surplus, 'surplus');
  for (const source of FURTHER_SOURCES) useFree(covers, useEarmarked(covers, resources, source), source);
  return covers;
}

const OWN_DEPOSITS: readonly LayerSource[] = [...PLEDGED_SOURCES, 'surplus', 'other-deposits'];

/** Art. 83-4: what no loss took of the defaulter's deposits, which JSCC may use in its other clearing businesses. */
export function depositsLeft({ resources }: Default, covers: readonly Cover[]): Decimal {
  const total = (items: readonly { source: LayerSource; amount: string }[]): Decimal =>
    sum(items.filter(({ source }) => OWN_DEPOSITS.includes(source)).map(({ amount }) => amount));
  return total(resources).minus(total(covers.flatMap(({ layers }) => layers)));
}
