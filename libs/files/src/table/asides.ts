import { figureIn } from '../cells/cell-reader';
import { dayIn } from '../cells/dates';
import { isSummed } from '../cells/fields';
import type { ReadColumn } from './layout';
import { isBlank, type Row } from './row';

/** A row of a table that is not one of its lines. */
export type Aside =
  | { readonly is: 'total'; readonly label: string }
  | { readonly is: 'tax'; readonly isAdded: boolean }
  | { readonly is: 'note' }
  /** Words with no mark of a note. Below the last line they are one, if they cannot be read; among the lines they may head a group. */
  | { readonly is: 'words' };

const MAY_BE_A_SUM = /[計税]|請求|支払金?額|total|tax|vat|due/i;
const SURE_TOTAL = /[合小総累]計(?:金?額)?$|^計$|(?:^|\s)(?:grand ?|sub-?)?totals?$/;
const LIKELY_TOTAL =
  /(?<![時会設統])計$|^[合小総]計|(?:請求|支払)(?:金?額|総額)$|^(?:grand |sub-?)?totals?\s|^amount due$/;
const TAX = /^(?:内|うち)?(?:消費税|税額|税$)|^\d+%対象|^(?:consumption |sales )?(?:tax|vat)(?:$|\s\d)/;
const TAX_WITHIN = /^(?:内|うち|\d)|内税|incl/;
const MARKED_NOTE =
  /^(?:[※＊]|\*(?!\w{2})|# |\(?単位|\(?注[\d):.\s記意]|(?:備考|出所|出典|notes?|source)\s?:|\(?(?:以上|以下余白)[)。]?$|end(?: of \w+)?$|page \d|\d+ ?\/ ?\d+ ?(?:頁|ページ))|。$/;
const WORDS = /[^\0-\x7f]|[a-z]:|[a-z] [a-z\d]/;
const CELLS_OF_ANOTHER_DELIMITER = /([;\t|]).*\1|,\S.*,\S/;
const LONGEST_LABEL = 200;

const plainly = (cell: string): string => cell.slice(0, LONGEST_LABEL).normalize('NFKC').trim().toLowerCase();

/** 【合 計】 and 合計(税込): are 合計. */
function labelIn(cell: string): string {
  const text = plainly(cell)
    .replace(/(?<=.)\(.*\)/, '')
    .replace(/[()[\]【】<>〔〕※*:]/g, ' ')
    .trim();
  return text.replace(/(?<=[合小総])\s+(?=[合計])/g, '');
}

const isTotalLabel = (label: string): boolean => SURE_TOTAL.test(label) || LIKELY_TOTAL.test(label);

const NOT_OF_THESE_LINES = /前回|前月|繰越|件数|枚数|previous|count|items|lines|rows|pages/;
const LABEL_THEN_FIGURE = /^(.*?[^\d\s,:¥\\△▲-])[\s:は]*([¥\\△▲-]*\d[\d,]*円?)(?:-|也|です。?)?$/;

/** A total that is written beside its label, in the same cell or the next, as in 請求金額: 5,000円. */
export function totalBeside(
  cells: readonly string[],
): { label: string; figure: string; index: number } | undefined {
  for (const [index, cell] of cells.entries()) {
    const [, words = cell, inCell] = LABEL_THEN_FIGURE.exec(plainly(cell)) ?? [];
    const label = labelIn(words);
    if (!isTotalLabel(label) || NOT_OF_THESE_LINES.test(label)) continue;
    const next = inCell ? index : cells.findIndex((each, at) => at > index && !isBlank(each));
    const figure = figureIn(inCell ?? cells[next] ?? '', false);
    if (typeof figure === 'string') return { label, figure, index: next };
  }
  return undefined;
}

/** Tells the totals, tax lines and notes of a table from its lines. What it is unsure of is a line, to be refused. */
export class Asides {
  private readonly required: readonly number[];
  private readonly figures: readonly number[];
  private readonly hasSums: boolean;
  /** The columns of dates, codes and the like, in which a word such as 合計 is out of place. */
  private readonly coded: readonly number[];

  constructor(
    columns: readonly ReadColumn[],
    private readonly width: number,
  ) {
    const where = (test: (field: ReadColumn['field']) => boolean): number[] =>
      columns.filter(({ field }) => test(field)).map(({ index }) => index);
    this.required = where(({ required }) => required);
    this.figures = where(({ measure }) => measure !== undefined);
    this.hasSums = where(isSummed).length > 0;
    this.coded = where(({ form }) => form !== 'text');
  }

  of({ cells, text }: Row): Aside | undefined {
    const lacksCells = this.required.some((index) => isBlank(cells[index] ?? ''));
    const mayBeASum = MAY_BE_A_SUM.test(text);
    if (!lacksCells && !mayBeASum && this.required.length > 1) return undefined;

    const filled = [...cells.keys()].filter((index) => !isBlank(cells[index] ?? ''));
    const first = cells[filled[0] ?? 0] ?? '';
    const isOneCell = filled.length === 1;
    const isShort = lacksCells || (isOneCell && this.required.length === 0);
    const hasFigure = !isOneCell && this.figures.some((index) => /[\d０-９]/.test(cells[index] ?? ''));

    const labels = filled
      .filter((index) => index === filled[0] || this.coded.includes(index))
      .map((index) => cells[index] ?? '');
    // A label and a figure are all that a list of codes and prices needs.
    const canLookWhole = this.hasSums || this.required.length === 2;
    const sum = mayBeASum && (isShort || (hasFigure && canLookWhole)) && sumIn(labels, isShort);
    if (sum) return sum;
    if ((isOneCell || (isShort && !hasFigure)) && MARKED_NOTE.test(plainly(first))) return { is: 'note' };
    if (isShort && this.hasOnlyFigures(filled) && typeof figureIn(first, false) === 'string')
      return { is: 'total', label: '' };
    const isSparse = isOneCell || (isShort && !hasFigure && filled.length * 2 < this.width);
    return isSparse && areWords(first) ? { is: 'words' } : undefined;
  }

  private hasOnlyFigures(filled: readonly number[]): boolean {
    const coded = filled.filter((index) => this.coded.includes(index));
    return this.hasSums && coded.length > 0 && coded.every((index) => this.figures.includes(index));
  }
}

/** A row that lacks no cell may be of a firm whose code is TAX or TOTAL-1, so it needs a surer label. */
function sumIn(cells: readonly string[], isShort: boolean): Aside | undefined {
  for (const cell of cells) {
    const label = (isShort ? totalBeside([cell])?.label : undefined) ?? labelIn(cell);
    if (TAX.test(label) && (isShort || label.includes('税'))) {
      return { is: 'tax', isAdded: !TAX_WITHIN.test(plainly(cell).replace(/^\(/, '')) };
    }
    if (isShort ? isTotalLabel(label) : SURE_TOTAL.test(label)) return { is: 'total', label };
  }
  return undefined;
}

function areWords(cell: string): boolean {
  const text = plainly(cell);
  return WORDS.test(text) && !dayIn(text) && !CELLS_OF_ANOTHER_DELIMITER.test(text);
}
