import type { LayerSource } from '@kessai/contracts';
import type { Waterfall } from '../digest/membership';
import { counted, yen } from '../text';

export type Bearer = 'defaulter' | 'others' | 'jscc' | 'survivors';

const LAYERS: Readonly<Record<LayerSource, readonly [name: string, bearer: Bearer]>> = {
  'when-issued-margin': ['When-issued margin', 'defaulter'],
  'settlement-facilitation': ['Settlement facilitation', 'defaulter'],
  'own-margin': ['Own margin', 'defaulter'],
  'other-margin': ['Other margin', 'defaulter'],
  'clearing-fund': ['Clearing fund', 'defaulter'],
  surplus: ['Surplus of its deposits', 'defaulter'],
  'other-deposits': ['Other deposits', 'defaulter'],
  'other-business': ['Spare from other business', 'defaulter'],
  'exchange-deposit': ['Deposit at the exchange', 'defaulter'],
  'third-party': ['Third-party compensation', 'others'],
  reserve: ["JSCC's reserve", 'jscc'],
};

/** One fall of a waterfall, for `explain` and the report to draw alike. */
export interface Step {
  readonly name: string;
  readonly bearer: Bearer;
  readonly article: string;
  readonly amount: bigint;
  /** What the steps before it have covered. */
  readonly before: bigint;
  readonly formula: string;
}

/** The layers, then what they leave. The amounts add up to the loss. */
export function stepsOf({ layers, uncovered, members }: Waterfall): Step[] {
  const steps: Step[] = [];
  let before = 0n;
  for (const { source, amount, article, formula } of layers) {
    const [name, bearer] = LAYERS[source];
    steps.push({ name, bearer, article, amount: BigInt(amount), before, formula });
    before += BigInt(amount);
  }
  if (uncovered === '0') return steps;
  const [name, formula] =
    members > 0
      ? ['Special clearing charge', `what is left, shared by weight among ${counted(members, 'survivor')}`]
      : ['Uncovered', 'what is left; nobody is charged until weights are sent'];
  return [
    ...steps,
    { name, bearer: 'survivors', article: '79(3)', amount: BigInt(uncovered), before, formula },
  ];
}

const BAR_WIDTH = 36n;

/** For a terminal: each bar begins where the last one ended, and none is too thin to see. */
export function drawWaterfall(waterfall: Waterfall): string[] {
  const loss = BigInt(waterfall.loss);
  if (loss === 0n) return [];
  const rows = [{ name: 'Loss', amount: loss, before: 0n }, ...stepsOf(waterfall)];
  const nameWidth = Math.max(...rows.map(({ name }) => name.length));
  const column = (yenBefore: bigint): number => Number((yenBefore * BAR_WIDTH) / loss);
  return rows.map(({ name, amount, before }) => {
    const bar = '#'.repeat(Math.max(1, column(before + amount) - column(before)));
    const track = ('.'.repeat(column(before)) + bar).padEnd(Number(BAR_WIDTH), '.');
    return `${name.padEnd(nameWidth)}  ${yen(amount).padStart(yen(loss).length)}  ${track}`;
  });
}
