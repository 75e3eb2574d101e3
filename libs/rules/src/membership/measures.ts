import type { Draft } from '@kessai/contracts';
import { grouped } from '../money/decimal';

export type Test = Draft<'participant-standing'>['tests'][number];
export type Measure = Test['measure'];

export const MEASURE_NAMES: Readonly<Record<Measure, string>> = {
  capital: 'capital',
  netAssets: 'net assets',
  ratio: 'ratio',
  consolidatedRatio: 'consolidated ratio',
};

export const isRatio = (measure: Measure): boolean => measure === 'ratio' || measure === 'consolidatedRatio';

export function showFigure(measure: Measure, figure: string): string {
  const [sign, size] = figure.startsWith('-') ? ['−', grouped(figure.slice(1))] : ['', grouped(figure)];
  return isRatio(measure) ? `${sign}${size}%` : `${sign}¥${size}`;
}
