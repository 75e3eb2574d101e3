import type { Result } from '@kessai/contracts';
import type { IsoDate } from '@kessai/rules';
import type { Market } from './market';
import { expectedTotals, toSen, Totals } from './oracle';

type Figures = Record<string, bigint>;

const CHARGES = new Set(['delay-compensation', 'delay-compensation-payout', 'delay-penalty']);

const counted = (name: string, unit: string, figure: bigint): Figures => ({
  [`${name} count`]: 1n,
  [`${name} ${unit}`]: figure,
});

function moved(what: string, from: string | null, to: string | null, figure: string): Figures {
  return from === null
    ? {}
    : { [`${from} net ${what}`]: -BigInt(figure), [`${to} net ${what}`]: BigInt(figure) };
}

/** What a result adds to the oracle's totals. The oracle expects no dead letter, and no alert but `not-netted`. */
function figuresOf(result: Result): Figures | undefined {
  switch (result.type) {
    case 'payment':
      if (result.kind === 'buyin-sale-proceeds') return { [`${result.kind} yen`]: BigInt(result.amount) };
      return CHARGES.has(result.kind) ? counted(result.kind, 'yen', BigInt(result.amount)) : undefined;
    case 'fail-position':
      return { 'fail-position count': 1n };
    case 'buyin-auction':
      return counted(`${result.status} auction`, 'quantity', BigInt(result.filled));
    case 'substitute-price':
      return counted(result.type, 'sen', toSen(result.value));
    case 'collateral-value':
      return counted(result.type, 'yen', BigInt(result.value));
    case 'collateral-cover':
      return { 'deposited yen': BigInt(result.deposited) };
    case 'jgb-instruction':
      return {
        'instructed face': result.legs.reduce((sum, { face }) => sum + BigInt(face), 0n),
        ...moved('face', result.deliverer, result.receiver, result.face),
        ...moved('funds', result.payer, result.payee, result.amount),
      };
    case 'alert':
    case 'dead-letter':
      return { [`${result.type} ${result.code} count`]: 1n };
    default:
      return undefined;
  }
}

/** Takes a market's published results one by one, and holds only the few figures of each that the oracle knows. */
export class ResultChecker {
  private readonly standing = new Map<string, { date: IsoDate; figures: Figures }>();

  constructor(private readonly market: Market) {}

  /** The revisions of one result must come in order. */
  add(result: Result): void {
    // With every fail in one security, the auction serves the oldest, and not those that the market reports as bought in.
    const isExcused =
      this.market.shape.oneSecurity && result.type === 'alert' && result.code.startsWith('bought-in-');
    const figures = result.void || isExcused ? undefined : figuresOf(result);
    if (figures) this.standing.set(result.id, { date: result.date, figures });
    else this.standing.delete(result.id);
  }

  /** Where the results differ from the oracle, once the clock has closed `lastDay`: by default, the market's last. */
  disagreements(lastDay?: IsoDate): string[] {
    const [expected, found] = [new Totals(), new Totals()];
    for (const { date, totals } of expectedTotals(this.market)) {
      for (const [name, figure] of totals) expected.add(name, figure);
      if (date === lastDay) break;
    }
    for (const { date, figures } of this.standing.values()) {
      for (const [name, figure] of Object.entries(figures)) found.add(`${date} ${name}`, figure);
    }
    return [...new Set([...expected.keys(), ...found.keys()])].sort().flatMap((name) => {
      const [wanted, got] = [expected.get(name) ?? 0n, found.get(name) ?? 0n];
      return wanted === got ? [] : [`${name}: expected ${wanted}, found ${got}`];
    });
  }
}
