import { quoted } from '@kessai/contracts';
import { grouped } from '@kessai/rules';
import { fold } from '../cells/words';
import type { Refused } from '../reading';
import type { Header } from './header';
import type { ReadColumn } from './layout';
import type { Section } from './survey';
import { changesFigures, factorOf, type Mention, type Unit } from './units';

/** A unit, and where it stands. */
export interface Statement extends Mention {
  /** Such as "line 3". */
  readonly place: string;
  /** The column in whose heading it is, or under which it stands. */
  readonly index?: number;
  /** It stands where it may be for other rows or another table. */
  readonly isAstray?: boolean;
}

export interface Scale {
  readonly column: ReadColumn;
  readonly unit: Unit;
  readonly place: string;
}

/** These may mean the column of that name, or all the figures. */
const ANY_FIGURE = new Set(['金額', '数値', '数字', 'amount', 'amounts', 'figures', 'values']);

const isSame = (first: Unit, second: Unit): boolean => first.zeros === second.zeros && first.of === second.of;

/** A quantity may be of shares, or of yen: a bond's face, or cash. */
const mayBeIn = ({ of }: Unit, { field }: ReadColumn): boolean =>
  of !== 'shares' || field.measure === 'quantity';
const isSurelyIn = ({ of }: Unit, { field: { measure } }: ReadColumn): boolean =>
  measure === 'yen' ? of === 'yen' || !of : measure === 'quantity' && (of === 'shares' || !of);

function unclear({ unit, place }: Omit<Scale, 'column'>, columns: readonly ReadColumn[]): Refused {
  const [{ label = '', field = undefined } = {}] = columns;
  const [thousands, ones] = field?.measure === 'quantity' ? ['千株', '株'] : ['千円', '円'];
  const message =
    `It is unclear whether the unit ${quoted(unit.text)} in ${place} is that of ${columns.map((each) => each.label).join(' or ')}, so no row was read. ` +
    `Put each column's unit in its heading, as in ${label}(${thousands}) or ${label}(${ones}), or give --column "${label}=${field?.name}(${ones})".`;
  return { refusal: { code: 'unclear-unit', field: field?.name ?? null, message }, column: label };
}

/** The columns that a statement names. Undefined if it names none, or something that is no heading. */
function namedBy(
  { subjects, index }: Statement,
  header: Header,
  figures: readonly ReadColumn[],
): number[] | undefined {
  if (index !== undefined) return [index];
  const indexes = subjects.map((subject) => header.indexOf(subject));
  const isForAll = (subject: string, at: number): boolean =>
    ANY_FIGURE.has(fold(subject)) && figures.some(({ index }) => index === indexes[at]);
  return indexes.length === 0 || indexes.includes(-1) || subjects.some(isForAll) ? undefined : indexes;
}

function isGeneral(statement: Statement): boolean {
  return statement.isGeneral || statement.subjects.every((subject) => ANY_FIGURE.has(fold(subject)));
}

/** The open columns that a statement for the whole table may cover, given the others beside it. */
function coveredBy(
  { unit }: Statement,
  open: readonly ReadColumn[],
  all: readonly Statement[],
): ReadColumn[] {
  const stated = all.filter((other) => isGeneral(other) && !other.runsOn).map((other) => other.unit);
  const hasOwn = ({ field: { measure } }: ReadColumn): boolean =>
    measure === 'quantity'
      ? unit.of === 'yen' && stated.some(({ of }) => of === 'shares')
      : measure === 'per-unit' && stated.some(({ of, zeros }) => of === 'yen' && zeros === 0);
  return open.filter((column) => mayBeIn(unit, column) && !hasOwn(column));
}

const isSure = (statement: Statement): boolean =>
  isGeneral(statement) && !statement.runsOn && !statement.isAstray;

/** The unit of a column's heading, else that of the notes which name it. */
function ownScale(
  column: ReadColumn,
  header: Header,
  naming: readonly Statement[],
): Scale | Refused | undefined {
  const unit = header.unitOf(column.index);
  const all = unit ? [{ unit, place: 'its heading', runsOn: false, isAstray: false }] : naming;
  const [first] = all;
  if (!first) return undefined;
  const isClear =
    first.unit.of !== 'another currency' &&
    mayBeIn(first.unit, column) &&
    all.every((each) => !each.runsOn && !each.isAstray && isSame(each.unit, first.unit));
  const changing = all.find(changesFigures);
  return changing && !isClear ? unclear(changing, [column]) : { column, ...first };
}

/** Whether a unit for the whole table can mean only one thing for the columns that it may cover. */
function isClearFor(
  { unit, isAstray }: Statement,
  covered: readonly ReadColumn[],
  all: readonly Statement[],
): boolean {
  const sure = all.filter(isSure).map((other) => other.unit);
  return (
    !isAstray &&
    // It need not be sure itself: (単位:千円、千円未満切捨て) says it twice.
    sure.some((other) => isSame(other, unit)) &&
    // A face is often in millions beside an amount in yen, but a table's quantities are all counted alike.
    (covered.length === 1 || unit.of === 'shares') &&
    covered.every(
      (column) =>
        isSurelyIn(unit, column) &&
        sure.every((other) => other.zeros === unit.zeros || !isSurelyIn(other, column)),
    )
  );
}

/**
 * The columns whose figures are to be multiplied. A column's unit is its own, else the table's. A table's unit that is
 * left with no column must be for some figure that is not read.
 */
export function scalesOf(
  { header, columns, hasUnreadFigures }: Section,
  statements: readonly Statement[],
): Scale[] | Refused {
  const figures = columns.filter(({ field }) => field.measure !== undefined);
  const scales = new Map<ReadColumn, Scale>();
  for (const column of figures) {
    const scale = ownScale(
      column,
      header,
      statements.filter((each) => namedBy(each, header, figures)?.includes(column.index)),
    );
    if (scale && 'refusal' in scale) return scale;
    if (scale) scales.set(column, scale);
  }

  const open = figures.filter((column) => !scales.has(column));
  const general = statements.filter((statement) => !namedBy(statement, header, figures));
  for (const statement of general.filter(changesFigures)) {
    const { unit, place } = statement;
    const covered = coveredBy(statement, open, general);
    if (covered.length > 0 && !isClearFor(statement, covered, general)) return unclear(statement, covered);
    for (const column of covered) scales.set(column, { column, unit, place });

    const isPlaced =
      hasUnreadFigures || [...scales.values()].some((scale) => scale.unit.zeros === unit.zeros);
    const doubted = figures.filter((column) => mayBeIn(unit, column) && !header.isGivenUnit(column.index));
    if (isSure(statement) && !isPlaced && doubted.length > 0) return unclear(statement, doubted);
  }
  return [...scales.values()].filter(changesFigures);
}

/** A notice for each unit that was applied, and for each that was not. */
export function describeScales(scales: readonly Scale[], statements: readonly Statement[]): string[] {
  const idle = statements.filter(
    (each) => changesFigures(each) && !scales.some(({ unit }) => unit.zeros === each.unit.zeros),
  );
  return [
    ...scales.map(
      ({ column, unit, place }) =>
        `applied the unit ${quoted(unit.text)} in ${place} to ${column.label}: its figures are multiplied by ${grouped(factorOf(unit))}.`,
    ),
    ...idle
      .slice(0, 1)
      .map(({ unit, place }) => `the unit ${quoted(unit.text)} in ${place} is for no column that is read.`),
  ];
}
