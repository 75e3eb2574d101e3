import { columnsNaming, PRICE_HEADINGS, SET_MARK } from '../table/headings';

// Some headings mean a price, a code or a date only among certain others. All here are folded.

/** J-Quants' second version has one letter for each. */
const LETTERS: Readonly<Record<string, string>> = { o: 'open', h: 'high', l: 'low', c: 'close' };
const BESIDE_J_QUANTS_CLOSE = /^(?:|date|code|c|vo|va|adj.*|\*.*)$/;

/** Kabu+ lists each issue's close as 株価. */
const KABU_PLUS: Readonly<Record<string, string>> = { sc: 'code', 株価: 'close' };

const TIMESTAMP = /^(?:timestamp|datetime|日時)$/;

/** yfinance's first heading is Price, though dates stand under it. */
function hasDatesUnderPrice(folded: readonly string[]): boolean {
  const hasOwn = (field: string): boolean =>
    columnsNaming(field, folded).some((index) => !folded[index]?.startsWith(SET_MARK));
  return (
    folded[0] === 'price' &&
    Object.values(LETTERS).every((bar) => folded.includes(bar)) &&
    !hasOwn('date') &&
    !hasOwn('security')
  );
}

function renamingFor(folded: readonly string[]): Readonly<Record<string, string>> {
  const has = (...headings: string[]): boolean => headings.every((heading) => folded.includes(heading));
  if (folded.some((heading) => PRICE_HEADINGS.has(heading))) return {};
  if (
    has('o', 'h', 'l', 'c') ||
    (has('date', 'code', 'c') && folded.every((each) => BESIDE_J_QUANTS_CLOSE.test(each)))
  )
    return LETTERS;
  return has('sc', '名称', '株価') ? KABU_PLUS : {};
}

/** A header with the usual names in place of those that a source of prices has of its own. */
export function withUsualPriceHeadings(folded: readonly string[]): readonly string[] {
  if (hasDatesUnderPrice(folded)) return ['date', ...folded.slice(1)];
  const renaming = new Map(Object.entries(renamingFor(folded)));
  const usual = folded.map((heading) => renaming.get(heading) ?? heading);
  // A bar's timestamp is its day, and not the time at which its close became known.
  const isUndated =
    usual.some((heading) => PRICE_HEADINGS.has(heading)) && columnsNaming('date', usual).length === 0;
  return isUndated ? usual.map((heading) => heading.replace(TIMESTAMP, 'date')) : usual;
}
