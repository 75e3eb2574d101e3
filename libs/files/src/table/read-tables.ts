import { quoted } from '@kessai/contracts';
import { figureIn } from '../cells/cell-reader';
import { NoInputError } from '../find-files';
import type { OpenOptions, Table } from '../formats/content';
import { type Reading, type Steps, UnreadableFile } from '../reading';
import type { ReadOptions } from '../types';
import type { TableKind } from './layout';
import { OVERRIDES_REMEDY } from './overrides';
import { astray, type Page, statementsIn } from './page';
import { isBlank, MOST_COLUMNS, type Row, TOO_WIDE } from './row';
import type { Statement } from './scaling';
import { type Held, NoRoom, Spool } from './spool';
import { Survey } from './survey';
import { TableReader } from './table-reader';
import { unitsIn } from './units';

type Tables = AsyncIterable<Table> | Iterable<Table>;

interface Surveyed {
  readonly table: Table;
  readonly reading: Reading;
  readonly survey: Survey;
  readonly batches: Held[];
}

/** A sheet saved as CSV may be padded with thousands of empty cells. */
function narrowed(row: Row): Row {
  if (row.cells.length <= MOST_COLUMNS) return row;
  return row.cells.slice(MOST_COLUMNS).every(isBlank)
    ? { ...row, cells: row.cells.slice(0, MOST_COLUMNS) }
    : { ...row, cells: [], fault: TOO_WIDE };
}

/** Among several sheets, one with no header is taken for a cover or notes. */
function isCover({ table, survey }: Surveyed, kind: TableKind): boolean {
  const lacksColumn = ({ section: { layout } }: Page): boolean =>
    'refusal' in layout && layout.refusal.code === 'missing-column';
  return (
    table.amongOthers && (kind.passesOverLacking ? survey.pages.every(lacksColumn) : !survey.isRecognised)
  );
}

/** A unit on a cover may be for the other sheets, unless the cover has figures of its own. */
function unitsOnCover({ table, survey: { top } }: Surveyed): Statement[] {
  if (top.some(({ cells }) => cells.some((cell) => typeof figureIn(cell, false) === 'string'))) return [];
  return top
    .flatMap((row) => statementsIn(row, `line ${row.line} of the sheet ${quoted(table.titles[0])}`))
    .map(astray);
}

function unitsInNames({ titles }: Table): Statement[] {
  return titles.flatMap((title) =>
    unitsIn(title).map((mention) => ({ ...mention, place: `the name ${quoted(title)}` })),
  );
}

function* readSurveyed(all: readonly Surveyed[], kind: TableKind): Generator<Reading, void> {
  const onCovers = all.filter((each) => isCover(each, kind)).flatMap(unitsOnCover);
  for (const surveyed of all) {
    const { table, reading, survey, batches } = surveyed;
    if (isCover(surveyed, kind)) {
      reading.notice('passed over, since it has no header that is known.');
      for (const row of survey.top) kind.onTitle?.(row, reading);
      continue;
    }
    const reader = new TableReader(kind, survey, reading, [...unitsInNames(table), ...onCovers]);
    for (const batch of batches) {
      reader.write(batch());
      yield reading;
    }
    reader.end();
    yield reading;
    reading.sumUp();
  }
}

/** Scores a row as a header, to tell a file's delimiter by. Throws NoInputError if `--column` or `--set` is wrong. */
export function headingCounter(kind: TableKind, { overrides }: ReadOptions): OpenOptions['countHeadings'] {
  const fault = overrides?.faultFor((cells) => kind.countHeadings(cells));
  if (fault) throw new NoInputError(`In --column or --set, ${fault} ${kind.fieldsAre}`);
  // The rows of a layout with no header tell the delimiter as well as one.
  return (cells) =>
    kind.headless?.fits(cells) ? cells.length : kind.countHeadings(overrides?.renamed(cells) ?? cells);
}

/**
 * The one reader of a file's tables, for inputs and for bills. A footnote can change what every row above it means,
 * so the whole file is surveyed before any row is read.
 */
export async function* readTables(
  tables: Tables,
  kind: TableKind,
  readingOf: (table: Table) => Reading,
): Steps {
  const spool = new Spool();
  const all: Surveyed[] = [];
  let damage: UnreadableFile | undefined;
  try {
    try {
      for await (const table of tables) {
        const reading = readingOf(table);
        const surveyed: Surveyed = {
          table,
          reading,
          survey: new Survey(kind, reading, table.delimiter),
          batches: [],
        };
        all.push(surveyed);
        for await (const batch of table.rows) {
          const rows = batch.map(narrowed).filter(({ fault, cells }) => fault ?? !cells.every(isBlank));
          surveyed.survey.write(rows);
          surveyed.batches.push(spool.hold(rows, table.delimiter));
        }
      }
    } catch (error) {
      // What comes before the damage is still read. A file that found no room is sound, and can be given again.
      if (!(error instanceof UnreadableFile) || error instanceof NoRoom) throw error;
      damage = error;
    }
    for (const { survey } of all) survey.end();
    yield* readSurveyed(damage ? all.filter(({ survey }) => survey.isRecognised) : all, kind);
  } finally {
    spool.close();
  }
  if (damage) throw damage;
  if (all.every((each) => isCover(each, kind))) {
    throw new UnreadableFile(`No sheet has a header that is known. ${kind.headerRemedy} ${OVERRIDES_REMEDY}`);
  }
}
