import { quoted } from '@kessai/contracts';
import { type Decimal, decimal, grouped, sum } from '@kessai/rules';
import { figureIn, saysNoPrice } from '../cells/cell-reader';
import { isSummed } from '../cells/fields';
import { fold } from '../cells/words';
import type { Refused } from '../reading';
import { totalBeside } from './asides';
import type { Layout, ReadColumn } from './layout';
import type { Row } from './row';
import type { Section } from './survey';

export const WRONG_TOTAL = 'wrong-total';

const MOST_GROUPS = 10_000;
const MOST_SUBTOTALS = 1_000;
const GRAND = /総|累|grand|請求|due/;
const WHOLE = /^(?:税[込抜])?(?:合計(?:金?額)?|totals?(?: amount)?)$/;
const TOTAL_WORD = /[合小]?計(?:金?額)?|(?:sub-?)?totals?(?: for)?/;

/** What a column comes to up to some row. */
interface Running {
  readonly lines: number;
  /** How many of them have a figure that cannot be read, and are refused for it. */
  readonly unread: number;
  readonly gross: Decimal;
  /** With credits taken off. */
  readonly net: Decimal;
  readonly tax: Decimal;
}

const NOTHING: Running = { lines: 0, unread: 0, gross: decimal(0), net: decimal(0), tax: decimal(0) };

/** The sums of one column. */
class Sums {
  now = NOTHING;
  /** Lines that are all below zero may be totalled as what is due. */
  private hasPlus = false;
  /** Where it stood at each subtotal since the last 合計, and at that one. */
  private marks = [NOTHING];
  /** By each cell of the lines, for a subtotal such as "TANUKI 計" of lines that are not together. */
  private readonly groups = new Map<string, Decimal>();

  add(figure: string | undefined, isCredit: boolean, cells: readonly string[]): void {
    const { lines, unread, gross, net, tax } = this.now;
    const value = decimal(figure ?? 0);
    this.hasPlus ||= value.gt(0);
    this.now = {
      lines: lines + 1,
      unread: unread + Number(figure === undefined),
      gross: gross.plus(value),
      net: isCredit ? net.minus(value) : net.plus(value),
      tax,
    };
    if (this.groups.size >= MOST_GROUPS) return;
    for (const name of new Set(cells.map(fold)))
      this.groups.set(name, value.plus(this.groups.get(name) ?? 0));
  }

  /** What a total under this label may come to, the likeliest first. Nothing, if that cannot be known. */
  close(label: string, names: readonly string[]): Iterable<Decimal> {
    const { now, marks } = this;
    // Straight after a subtotal, one with no name of its own sums them up.
    const isWhole = WHOLE.test(label) || (/^計?$/.test(label) && marks.at(-1)?.lines === now.lines);
    const starts = GRAND.test(label) ? [] : isWhole ? marks.slice(0, 1) : marks.toReversed();
    this.marks = isWhole ? [now] : [...marks.slice(0, 1), ...marks.slice(1).slice(-MOST_SUBTOTALS), now];
    const spans = [...starts.filter(({ lines }) => lines < now.lines), NOTHING];
    if (now.unread > (spans[0]?.unread ?? 0)) return [];
    return this.sumsSince(spans, label, isWhole, names);
  }

  /** One at a time, since the first is nearly always the one. */
  private *sumsSince(
    spans: readonly Running[],
    label: string,
    isWhole: boolean,
    names: readonly string[],
  ): Generator<Decimal> {
    const { now } = this;
    for (const start of spans) {
      const [gross, net] = [now.gross.minus(start.gross), now.net.minus(start.net)];
      const tax = now.tax.minus(start.tax);
      // 税抜 leaves the tax out, and any other total below a tax line has it in.
      const taxes = /税抜|excl/.test(label) ? [0] : isWhole || GRAND.test(label) ? [tax] : [tax, 0];
      for (const lines of net.eq(gross) && this.hasPlus ? [net] : [net, net.negated()])
        yield* taxes.map((each) => sum([lines, each]));
    }
    yield* names.flatMap((name) => this.groups.get(name) ?? []);
  }
}

export function wrongTotal(stated: string, expected: Decimal, column?: string): Refused {
  const message = `The total is ${grouped(stated)}, but its lines come to ${grouped(expected)}. Look for a line that is missing or mistyped, or mend the total.`;
  return { refusal: { code: WRONG_TOTAL, field: null, message }, column };
}

/** Holds a table's totals against its lines. */
export class Totals {
  private readonly sums: ReadonlyMap<ReadColumn, Sums>;

  constructor(
    private readonly layout: Layout,
    private readonly section: Section,
  ) {
    const added = layout.columns.filter(({ field }) => isSummed(field));
    this.sums = new Map(added.map((column) => [column, new Sums()]));
  }

  get hasLines(): boolean {
    return [...this.sums.values()].every(({ now }) => now.lines > 0);
  }

  addLine(row: Row, isWhole: boolean): void {
    for (const [{ index }, sums] of this.sums) {
      const cell = row.cells[index] ?? '';
      const figure = !isWhole ? undefined : saysNoPrice(cell) ? '0' : this.figureOf(cell);
      sums.add(figure, this.layout.isCredit?.(row) ?? false, row.cells);
    }
  }

  addTax({ cells }: Row): void {
    for (const [{ index }, sums] of this.sums) {
      sums.now = { ...sums.now, tax: sums.now.tax.plus(this.figureOf(cells[index] ?? '') ?? 0) };
    }
  }

  /** Gives the fault of a total's row, if it has one. */
  check(row: Row, label: string): Refused | undefined {
    const names = [label.replace(TOTAL_WORD, ''), ...row.cells.filter((cell) => !this.figureOf(cell))].map(
      fold,
    );
    const faults = [...this.sums].map(([column, sums]): Refused | undefined => {
      const expected = sums.close(
        label,
        names.filter((name) => name !== ''),
      );
      const cell = this.statedIn(row, column);
      const stated = this.figureOf(cell);
      let likeliest: Decimal | undefined;
      for (const each of expected) {
        if (stated !== undefined && each.eq(stated)) return undefined;
        likeliest ??= each;
      }
      if (likeliest === undefined || /^[\s\-‐―—−ー]*$/.test(cell)) return undefined;
      if (stated === undefined) {
        const message = `The total is ${quoted(cell)}, which cannot be held against its lines. Write it as they are written.`;
        return {
          refusal: { code: 'invalid-field', field: column.field.name, message },
          column: column.label,
        };
      }
      return wrongTotal(stated, likeliest, column.label);
    });
    return faults.find((fault) => fault !== undefined);
  }

  /** A total may stand beside its label. Under other figures, which are not read, it is theirs. */
  private statedIn({ cells }: Row, { index }: ReadColumn): string {
    const cell = cells[index] ?? '';
    const beside = this.sums.size === 1 ? totalBeside(cells) : undefined;
    const isOurs =
      !this.section.hasUnreadFigures ||
      beside?.index === 0 ||
      this.layout.columns.some((column) => column.index === beside?.index);
    return beside && isOurs && this.figureOf(cell) === undefined ? beside.figure : cell;
  }

  private figureOf(cell: string): string | undefined {
    const figure = figureIn(cell, this.section.header.hasSemicolons);
    return typeof figure === 'string' ? figure : undefined;
  }
}
