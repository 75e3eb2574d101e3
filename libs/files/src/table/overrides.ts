import { quoted } from '@kessai/contracts';
import { fold } from '../cells/words';
import type { Warning } from '../types';
import { foldHeading } from './headings';

export type Pair = readonly [name: string, value: string];

export const OVERRIDES_REMEDY =
  'If a column has another heading, give --column HEADING=field; if all rows have one value, --set field=value.';

/** What the user says of a layout that we do not know: `--column HEADING=field` and `--set field=value`. */
export class Overrides {
  private readonly used = new Set<Pair>();

  constructor(
    /** A field may have a unit after it, as a heading may. With no field, the column is ignored. */
    readonly columns: readonly Pair[] = [],
    readonly values: readonly Pair[] = [],
  ) {}

  /** A heading may be given with its unit or without. */
  columnFor(heading: string): Pair | undefined {
    if (this.columns.length === 0) return undefined;
    const spellings = [fold(heading), foldHeading(heading)];
    return spellings.flatMap((spelling) => this.columns.filter(([name]) => fold(name) === spelling))[0];
  }

  renamed(cells: readonly string[]): readonly string[] {
    return this.columns.length === 0 ? cells : cells.map((cell) => this.columnFor(cell)?.[1] ?? cell);
  }

  markUsed(pair: Pair | undefined): void {
    if (pair) this.used.add(pair);
  }

  /** Why they cannot be used, if one names no field or two say different things. */
  faultFor(countHeadings: (cells: readonly string[]) => number): string | undefined {
    const fields = [...this.columns.map(([, field]) => field), ...this.values.map(([field]) => field)];
    const unknown = fields.find((field) => field !== '' && countHeadings([field]) === 0);
    if (unknown !== undefined) return `${quoted(unknown)} is not a field.`;
    const twice = [this.columns, this.values].flatMap((pairs) =>
      pairs.filter(([name, value]) =>
        pairs.some((other) => fold(other[0]) === fold(name) && other[1] !== value),
      ),
    )[0];
    return twice && `${quoted(twice[0])} is given twice, with two meanings.`;
  }

  /** One that had no effect is likely to be mistyped. */
  unused(): Warning[] {
    const idle = (pairs: readonly Pair[]): string[] =>
      pairs.filter((pair) => !this.used.has(pair)).map((pair) => quoted(pair.join('=')));
    return [
      ...idle(this.columns).map((pair) => `--column ${pair} had no effect: no table has that heading.`),
      ...idle(this.values).map(
        (pair) => `--set ${pair} had no effect: no table that was read lacks that field.`,
      ),
    ].map((message) => ({ code: 'unused-option', message }));
  }
}
