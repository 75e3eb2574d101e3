import { cut, decimal, grouped, product } from '@kessai/rules';
import type { Reading, Verdict } from '../reading';
import type { FactReader } from './fact-reader';
import { tradeAmountUnder } from './headings';

/** A bond's price is for ¥100 of face. */
const BOND_BASIS = 100;

/**
 * A trade's amount replaces the one that JSCC settles, and a broker's columns are not always that. A table does not
 * say what is a bond, but a bond's amount is far below price × quantity.
 */
export function checkingAmounts(
  read: FactReader,
  column: { readonly folded: string; readonly label: string },
  reading: Reading,
): FactReader {
  const meaning = tradeAmountUnder(column.folded);
  let hasWarned = false;
  return (row): Verdict => {
    const verdict = read(row);
    if (verdict.refusal || verdict.message.type !== 'trade' || verdict.message.cancelled) return verdict;
    const { amount, ...computed } = verdict.message;
    if (amount === undefined) return verdict;
    const gross = cut(product(computed.price, computed.quantity));
    if (gross.eq(amount)) return verdict;
    const isBond = decimal(amount).times(10).lt(gross);
    // Left to be computed, it gains the accrued interest that it lacks.
    if (meaning !== 'stated' && cut(gross, BOND_BASIS).eq(amount)) return { message: computed };
    if (meaning !== 'billed' || isBond) {
      reading.tally(row.line, `had ${column.label} taken in place of price × quantity`);
      return verdict;
    }
    if (!hasWarned) {
      reading.warn(
        'doubtful-amount',
        `${column.label} on line ${row.line} is ${grouped(amount)}, but price × quantity is ${grouped(gross)}. ` +
          'It may include commission or tax, so such rows settle at price × quantity. ' +
          `To take it as it is, give --column '${column.label}=amount'; to ignore it, --column '${column.label}='.`,
      );
    }
    hasWarned = true;
    return { message: computed };
  };
}
