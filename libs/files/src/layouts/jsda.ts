import { type InstrumentKind, quoted } from '@kessai/contracts';
import { saysNoPrice } from '../cells/cell-reader';
import { readDate } from '../cells/dates';
import { type Reading, refused } from '../reading';
import { type Column, factReader } from '../table/fact-reader';
import { columnLetters, isBlank, type RowReader } from '../table/row';

const WIDTH = 29;
const AT = {
  date: 0,
  issueType: 1,
  security: 2,
  name: 3,
  maturityDate: 4,
  couponRate: 5,
  value: 7,
  months: 9,
  day: 10,
};

const INFLATION_LINKED = 5;

const KINDS: Readonly<Record<number, InstrumentKind>> = {
  1: 'government-bond',
  2: 'government-bond',
  3: 'government-bond',
  [INFLATION_LINKED]: 'government-bond',
  10: 'municipal-bond',
  15: 'municipal-bond',
  20: 'government-guaranteed-bond',
  22: 'special-bond',
  27: 'special-bond',
  31: 'special-bond',
  40: 'corporate-bond',
  60: 'corporate-bond',
  44: 'yen-foreign-bond',
  66: 'yen-foreign-bond',
};

/** JSDA fills with nines a figure that it does not give. */
const NOT_GIVEN = { couponRate: '99.999', value: '999.99', maturityDate: '99999999' };

/** February's is 29, which the rules read as its last day in any year. */
const MONTH_LENGTHS = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

const columnsOf = (...fields: (keyof typeof AT)[]): Column[] =>
  fields.map((field) => ({ field, index: AT[field], label: columnLetters(AT[field]) }));

const hasJsdaWidth = (cells: readonly string[]): boolean =>
  cells.length >= WIDTH && cells.slice(WIDTH).every(isBlank);

export function isJsdaRow(cells: readonly string[]): boolean {
  if (!hasJsdaWidth(cells)) return false;
  const [date = '', issueType = '', code = ''] = cells.map((cell) => cell.trim());
  const day = readDate(date);
  return (
    typeof day === 'string' && /^\d{4}-/.test(day) && /^\d{1,2}$/.test(issueType) && /^\d{4,9}$/.test(code)
  );
}

/** Months such as 03/09, or 00/08 for one coupon a year, and a day such as 20, or `en` for the month's end. Undefined if they are neither. */
function couponDatesOf(months: string, day: string): string[] | undefined {
  const dayNumber = /^(?:en|末日?)$/.test(day) ? 31 : Number(day);
  if (!/^\d\d(?:\/\d\d)*$/.test(months) || !Number.isInteger(dayNumber) || dayNumber < 1 || dayNumber > 31)
    return undefined;
  return months
    .split('/')
    .filter((month) => month !== '00')
    .map((month) => {
      const inMonth = Math.min(dayNumber, MONTH_LENGTHS[Number(month) - 1] ?? 0);
      return `${month}-${String(inMonth).padStart(2, '0')}`;
    });
}

/** JSDA's reference statistical prices for bonds: no header, and an instrument and its price in each row. */
export function referencePrices(reading: Reading): RowReader {
  const readInstrument = factReader(
    'instrument',
    columnsOf('security', 'name', 'maturityDate', 'couponRate'),
  );
  const readPrice = factReader('price', columnsOf('security', 'date', 'value'));

  return (row) => {
    if (!hasJsdaWidth(row.cells)) {
      const message = `The row has ${row.cells.length} cells and JSDA's layout has ${WIDTH}. Download the file again.`;
      return [refused(row.cells.length < WIDTH ? 'too-few-cells' : 'too-many-cells', message)];
    }
    const cells = row.cells.map((cell) => cell.trim());
    for (const [field, nines] of Object.entries(NOT_GIVEN)) {
      const index = AT[field as keyof typeof NOT_GIVEN];
      if (cells[index] === nines) cells[index] = '';
    }
    const cell = (name: keyof typeof AT): string => cells[AT[name]] ?? '';

    const issueType = Number(cell('issueType'));
    const kind = KINDS[issueType];
    if (kind === undefined) {
      reading.tally(row.line, 'skipped for an issue type that matches no kind of instrument');
      return [];
    }
    const hasCoupons = !/^[-/0]*$/.test(cell('months'));
    const couponDates = hasCoupons ? couponDatesOf(cell('months'), cell('day')) : undefined;
    const instrument = readInstrument(
      { ...row, cells },
      { kind, couponDates, inflationLinked: issueType === INFLATION_LINKED },
    );
    if (instrument.refusal) return [instrument];
    if (hasCoupons && !couponDates && !/^-*$/.test(cell('day'))) {
      const message = `The coupon months and day are ${quoted(cell('months'))} and ${quoted(cell('day'))}, not such as 03/09 and 20. Use the file as it was downloaded: Excel turns them into dates.`;
      return [
        {
          refusal: { code: 'invalid-field', field: 'couponDates', message },
          column: columnLetters(AT.months),
        },
      ];
    }
    if (hasCoupons !== (cell('couponRate') !== '') || (hasCoupons && !couponDates)) {
      reading.tally(row.line, 'with a coupon whose rate or dates JSDA does not give');
    }
    if (!saysNoPrice(cell('value')))
      return [instrument, readPrice({ ...row, cells }, { kind: 'jsda-average' })];
    reading.tally(row.line, 'with no average price, read as an instrument only');
    return [instrument];
  };
}
