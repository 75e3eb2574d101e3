import { readDate, readDayOfYear, readInstant, readTimeOfDay } from './dates';
import { CellFault } from './fault';
import type { Field } from './fields';
import { MEMBERSHIP_WORDS } from './membership-words';
import { LOST_DIGITS, readNumber, readWeight, SCIENTIFIC } from './numbers';
import { readSecurity } from './securities';
import { CLOSINGS, FLAGS, fold, meaningOfWord, MOVEMENTS } from './words';

/** Gives a field's value, undefined for an empty cell, or a CellFault. */
export type CellReader = (cell: string) => unknown;

/** Above the longest number, date or list of days, and low enough for any pattern to be quick. */
const LONGEST_VALUE = 200;

const ASCII = /^[ -~]*$/;
const PLAIN_NUMBER = /^\d+(?:\.\d{1,2})?$/;
const NOTHING = /^(?:[-‐―—−ー]+|null)$/i;
const SPREADSHEET_ERROR = /^#(?:N\/A|(?:VALUE|REF|DIV\/0|NUM|NULL|SPILL|CALC)!|NAME\?|#+)$/;

const AN_ERROR = new CellFault("which is a spreadsheet's error", 'Mend the cell and save the file again.');

/** Excel keeps the leading zeros of a cell written as ="0123". */
function unwrap(cell: string): string {
  const text = cell.trim();
  return text.startsWith('="') && /^="[^"]*"$/.test(text) ? text.slice(2, -1) : text;
}

const narrow = (text: string): string => (ASCII.test(text) ? text : text.normalize('NFKC'));

/** Ｐ００１ is P001 and a no-break space is a space, but a Japanese name is left as it is written. */
function readIdentifier(text: string): string | CellFault {
  if (SCIENTIFIC.test(text)) return LOST_DIGITS;
  return /^[ -~\uff01-\uff5e]*$/.test(text) ? narrow(text) : text.replaceAll('\u00a0', ' ');
}

function readList(text: string, separators: RegExp, readItem: (item: string) => unknown): unknown {
  if (text.startsWith('[')) {
    try {
      return JSON.parse(text);
    } catch {
      return text;
    }
  }
  const items = text
    .split(text.includes('|') ? '|' : separators)
    .map((item) => item.trim())
    .filter((item) => item !== '')
    .map(readItem);
  return items.find((item) => item instanceof CellFault) ?? items;
}

function choiceReader(choices: readonly string[]): (text: string) => string {
  const byFolded = new Map(choices.map((choice) => [fold(choice), choice]));
  return (text) => {
    if (choices.includes(text)) return text;
    const folded = fold(text);
    const meaning = (word = ''): string | undefined => byFolded.get(fold(word));
    return (
      byFolded.get(folded) ??
      meaning(meaningOfWord(folded)) ??
      meaning(MOVEMENTS.get(folded)) ??
      meaning(MEMBERSHIP_WORDS.get(folded)) ??
      text
    );
  };
}

function readFlag(text: string, ownWords?: ReadonlyMap<string, string>): boolean | string {
  const meaning = /^[-.]/.test(text) ? undefined : (FLAGS.get(fold(text)) ?? ownWords?.get(fold(text)));
  return meaning === undefined ? text : meaning === 'true';
}

function valueReader({ name, form, choices }: Field, semicolons: boolean): (text: string) => unknown {
  if (name === 'weight') return (text) => readWeight(text, semicolons);
  switch (form) {
    case 'whole':
    case 'decimal':
    case 'percent':
      return (text) => (PLAIN_NUMBER.test(text) ? text : readNumber(text, form, semicolons));
    case 'date':
      return readDate;
    case 'instant':
      return readInstant;
    case 'time-of-day':
      return readTimeOfDay;
    case 'days-of-year':
      return (text) => readList(text, /[\s;,、・]/, readDayOfYear);
    case 'flag':
      return (text) => readFlag(text, name === 'closing' ? CLOSINGS : undefined);
    case 'choice':
      return choiceReader(choices);
    case 'security':
      return readSecurity;
    default:
      return (text) => text.toUpperCase();
  }
}

export function cellReader(field: Field, semicolons: boolean): CellReader {
  const readValue = valueReader(field, semicolons);
  return (cell) => {
    const text = unwrap(cell);
    if (text === '') return undefined;
    if (text.startsWith('#') && SPREADSHEET_ERROR.test(text)) return AN_ERROR;
    if (field.form === 'text') return text;
    if (field.form === 'identifier') return readIdentifier(text);
    if (field.form === 'identifiers') return readList(text, /[;,、]/, readIdentifier);
    if (text.length > LONGEST_VALUE) return text;
    return NOTHING.test(text) ? undefined : readValue(narrow(text));
  };
}

const FIGURE = /^-?\d+(?:\.\d+)?$/;

/** The number in a cell, in plain digits. Undefined if it holds none. */
export function figureIn(cell: string, semicolons: boolean): string | CellFault | undefined {
  if (cell.length > LONGEST_VALUE) return undefined;
  const figure = PLAIN_NUMBER.test(cell) ? cell : readNumber(narrow(unwrap(cell)), 'decimal', semicolons);
  return figure instanceof CellFault || FIGURE.test(figure) ? figure : undefined;
}

const NO_PRICE = /^(?:[-‐―—−ー*]*|0+(?:\.0+)?|#?n\/?a|nan|null|none|なし|値?付か?ず|出来ず)$/i;

/** Whether a cell says that there was no price that day. */
export function saysNoPrice(cell: string): boolean {
  const text = narrow(unwrap(cell));
  return NO_PRICE.test(text) || (SPREADSHEET_ERROR.test(text) && !text.startsWith('##'));
}
