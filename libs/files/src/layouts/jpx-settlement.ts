import { saysNoPrice } from '../cells/cell-reader';
import { CellFault } from '../cells/fault';
import { type Reading, refused, type Refused, type Verdict } from '../reading';
import { type Column, factReader, refuseCell } from '../table/fact-reader';
import type { Header } from '../table/header';
import { columnsNaming, columnsSpelt } from '../table/headings';
import type { Layout } from '../table/layout';
import { SETTLEMENT_FILE_HEADINGS } from '../table/position-headings';
import type { Row } from '../table/row';
import { issuedAt, otherProductIn, parseIssueName, termsOf } from './osaka-contracts';
import { SettlementDay } from './settlement-day';

const MOST_PRODUCTS_NAMED = 8;

const NOT_A_NAME = new CellFault(
  'not such as FUT_225_260611 or CAL_225_260611_38000',
  'Use the file as it was downloaded.',
);

function passedOver(products: ReadonlySet<string>): string {
  const more = products.size - MOST_PRODUCTS_NAMED;
  const named = [...products].slice(0, MOST_PRODUCTS_NAMED).join(', ');
  return `skipped for a product that Kessai does not settle: ${named}${more > 0 ? ` and ${more} more` : ''}`;
}

/** JPX's daily settlement prices of futures and options, in either language: a contract and its price in each row. */
export function settlementPrices(header: Header, reading: Reading): Layout | Refused | undefined {
  const { folded, hasSemicolons } = header;
  const under = (name: keyof typeof SETTLEMENT_FILE_HEADINGS): number[] =>
    columnsSpelt([SETTLEMENT_FILE_HEADINGS[name]], folded);
  const isOfTrades = columnsNaming('side', folded, 'trade').length > 0;
  const found = {
    security: columnsNaming('security', folded),
    name: under('name'),
    value: under('price'),
    strike: columnsNaming('strike', folded, 'derivative'),
    date: columnsNaming('date', folded),
  };
  const [[codeAt], [nameAt], [priceAt], [dateAt]] = [found.security, found.name, found.value, found.date];
  if (codeAt === undefined || nameAt === undefined || priceAt === undefined) return undefined;
  if (under('month').length === 0 || isOfTrades) return undefined;
  const twice = Object.entries(found).find(([, indexes]) => indexes.length > 1);
  if (twice) return header.refuseDuplicate(...twice);

  const columns = (...fields: (keyof typeof found)[]): Column[] =>
    fields.flatMap((field) => found[field].map((index) => header.column(field, index)));
  const readContract = factReader('derivative', columns('security', 'strike'), hasSemicolons);
  const readPrice = factReader('price', columns('security', 'date', 'value'), hasSemicolons);
  const day = new SettlementDay(header, reading, { date: dateAt, daysLeft: under('daysLeft')[0] });
  const others = new Set<string>();
  const nameIn = ({ cells }: Row): string => (cells[nameAt] ?? '').normalize('NFKC').trim().toUpperCase();

  function read(row: Row): Verdict[] {
    const text = nameIn(row);
    if (otherProductIn(text) !== undefined) {
      reading.tally(row.line, passedOver(others));
      return [];
    }
    const name = parseIssueName(text);
    if (!name) return [refuseCell('name', text, NOT_A_NAME, header.labelOf(nameAt ?? 0))];
    const cell = row.cells[priceAt ?? 0];
    if (cell === undefined && header.delimiter !== undefined)
      return [refused('too-few-cells', 'The row stops before its price. Download the file again.')];
    const given = day.given();
    if ('refusal' in given) return [given];

    const terms = termsOf(name);
    const hasPrice = !saysNoPrice(cell ?? '');
    const verdicts = [
      ...(name.isAdjusted ? [] : [readContract(row, { ...terms, time: issuedAt(terms) })]),
      ...(hasPrice ? [readPrice(row, { ...given, kind: 'settlement' })] : []),
    ];
    if (verdicts.some(({ refusal }) => refusal)) return verdicts;
    if (!hasPrice) reading.tally(row.line, 'with no settlement price');
    if (name.isAdjusted)
      reading.tally(
        row.line,
        'of adjusted series read without their terms: send a derivative for any that is held',
      );
    else if (terms.kind === 'stock-option') {
      reading.tally(
        row.line,
        'of stock options, each for one trading unit: that is 100 shares until its instrument is sent, so send that of an ETF or REIT',
      );
    }
    return verdicts;
  }

  function inspect(row: Row): Refused | undefined {
    const text = nameIn(row);
    const other = otherProductIn(text);
    if (other !== undefined) return void others.add(other);
    const name = parseIssueName(text);
    return name && day.inspect(row, row.cells[codeAt ?? 0]?.trim() ?? '', termsOf(name));
  }

  return { read, inspect, columns: [] };
}
