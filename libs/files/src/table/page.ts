import { cellReader, figureIn } from '../cells/cell-reader';
import type { Aside } from './asides';
import { isBlank, type Row } from './row';
import type { Statement } from './scaling';
import type { Section } from './survey';
import { changesFigures, MAY_MULTIPLY, splitUnit, unitsIn } from './units';

/** More than this add nothing: they would contradict one another, or repeat. */
const MOST_STATEMENTS = 50;

export function statementsIn(row: Row, place = `line ${row.line}`): Statement[] {
  return unitsIn(row.fault ? row.text : row.cells.filter((cell) => !isBlank(cell)).join(' ')).map(
    (mention) => ({ ...mention, place }),
  );
}

export const astray = (statement: Statement): Statement => ({ ...statement, isAstray: true });

/** A header and the rows down to the next, as the survey finds them. */
export class Page {
  /** The last row that is no note. */
  lastLine: number;
  /** The line of a second row of the header, with a unit under each heading. */
  unitsLine: number | undefined;
  /** The units in the titles of the first page. A later page's titles are the foot of the one before. */
  readonly above: Statement[] = [];
  /** Those in the header, or between it and the last line. */
  readonly within: Statement[] = [];
  readonly foot: Statement[] = [];

  constructor(
    readonly headerRow: Row,
    readonly section: Section,
  ) {
    const { cells, line } = headerRow;
    this.lastLine = line;
    for (const [index, cell] of cells.entries()) {
      const { name, unit } = splitUnit(cell);
      const statements = statementsIn({ ...headerRow, cells: [cell] });
      // A heading that is only a unit is a title. One with a unit in its middle, under --column, is in doubt.
      if (unit && name === '') this.within.push(...statements);
      else if (!unit && this.isFigure(index))
        this.within.push(...statements.map((each) => astray({ ...each, index })));
    }
  }

  addTitle(row: Row): void {
    this.above.push(...statementsIn(row));
  }

  add(row: Row, aside: Aside | undefined): void {
    const isFirst = this.lastLine === this.headerRow.line;
    if (isFirst && this.addUnitsRow(row)) return;
    if (aside?.is === 'note' || aside?.is === 'words') {
      if (this.foot.length < MOST_STATEMENTS) this.foot.push(...statementsIn(row));
      return;
    }
    this.lastLine = row.line;
    if (aside?.is === 'total') this.section.hasTotals = true;
    if (isFirst) {
      this.section.hasUnreadFigures ||= this.unreadIn(row).some(
        (cell) => typeof figureIn(cell, false) === 'string',
      );
      this.within.push(...this.foot.splice(0));
    }
    // A unit among the lines may be for those above it, or those below.
    if (this.foot.length > 0) this.addAstray(this.foot.splice(0));
    if (!MAY_MULTIPLY.test(row.text)) return;
    const lacksCells = this.section.columns.some(
      ({ index, field }) => field.required && isBlank(row.cells[index] ?? ''),
    );
    if (aside || lacksCells) this.addAstray(statementsIn(row));
    else if (row.cells.length > this.section.columns.length) this.lookAtUnread(row);
  }

  private addAstray(statements: readonly Statement[]): void {
    if (this.within.length < MOST_STATEMENTS)
      this.within.push(...statements.filter(changesFigures).map(astray));
  }

  private unreadIn({ cells }: Row): string[] {
    return cells.filter((_, at) => !this.section.columns.some(({ index }) => index === at));
  }

  /** A line may have its unit in a cell that is not read, as under 単位 or 備考. */
  private lookAtUnread(row: Row): void {
    for (const cell of this.unreadIn(row).filter((each) => MAY_MULTIPLY.test(each))) {
      // A name may hint at a unit, so a hint counts only as the whole cell.
      const counts = ({ unit, runsOn }: Statement): boolean =>
        unit.zeros > 0 && (!runsOn || (unit.text.length === cell.trim().length && !/\d/.test(cell)));
      this.addAstray(statementsIn({ ...row, cells: [cell] }).filter(counts));
    }
  }

  private addUnitsRow({ line, cells }: Row): boolean {
    const { cells: headings } = this.headerRow;
    // A heading merged down over both rows is in each.
    const filled = [...cells.entries()].filter(([index, cell]) => !isBlank(cell) && cell !== headings[index]);
    const units = filled.flatMap(([index, cell]) => {
      const { name, unit } = splitUnit(/[(（]/.test(cell) ? cell : `(${cell})`);
      return unit && name === '' && !cell.includes('単位') ? [{ index, unit }] : [];
    });
    const areUnits = filled.every(
      ([index, cell]) => units.some((each) => each.index === index) || !/[\d０-９]/.test(cell),
    );
    if (this.unitsLine !== undefined || !areUnits || !units.some(({ index }) => this.isFigure(index)))
      return false;
    if (units.some(({ unit }) => /\d/.test(unit.text)) && this.hasChoice(cells)) return false;
    this.unitsLine = line;
    for (const { index, unit } of units) {
      this.within.push({ unit, index, subjects: [], isGeneral: false, runsOn: false, place: `line ${line}` });
    }
    return true;
  }

  /** Beside a word such as `reserve`, 1000円 is a line's amount, and not its column's unit. */
  private hasChoice(cells: Row['cells']): boolean {
    return this.section.columns.some(({ index, field }) => {
      const value = cellReader(field, false)(cells[index] ?? '');
      return field.choices.some((choice) => choice === value);
    });
  }

  private isFigure(at: number): boolean {
    return this.section.columns.some(({ index, field }) => index === at && field.measure !== undefined);
  }
}

/**
 * The units that are stated for each page. A note between two tables may be the foot of one or the title of the next,
 * so with several it counts only if each has its own title, or each its own foot.
 */
export function statementsByPage(pages: readonly Page[]): Statement[][] {
  const between = [pages[0]?.above ?? [], ...pages.map(({ foot }) => foot)];
  const stated = between.filter((statements) => statements.length > 0).length;
  const shift = [0, 1].find((each) => stated === pages.length && between.at(each - 1)?.length === 0);
  const loose = between.flat();
  const shared =
    pages.length === 1 ? loose : loose.filter(changesFigures).slice(0, MOST_STATEMENTS).map(astray);
  return pages.map(({ within }, at) => [
    ...within,
    ...(shift === undefined ? shared : (between[at + shift] ?? [])),
  ]);
}
