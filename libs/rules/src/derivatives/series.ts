import type { PositionPaymentKind } from '@kessai/contracts';
import { alert, type Citation, OWN_CHECK } from '../common/drafts';
import { grouped } from '../money/decimal';
import type { Contract, Day } from './contract';
import type { Dues, Heading } from './dues';
import { Holding } from './holding';
import { pointsOf } from './points';
import type { Quote, Quotes, Reference } from './quotes';
import { isSlip } from './slips';

/** One contract on one day: every account's holding, and what the day's steps need. */
export class Series<Terms extends Contract = Contract> {
  readonly holdings: Holding[] = [];
  readonly multiplier: bigint;
  private readonly byName = new Map<string, Holding>();

  constructor(
    readonly contract: Terms,
    readonly day: Day,
    readonly quotes: Quotes,
    readonly reference: Reference,
    readonly dues: Dues,
  ) {
    this.multiplier = BigInt(contract.multiplier);
  }

  holdingOf(participant: string, account: string): Holding {
    const name = `${participant}\n${account}`;
    let holding = this.byName.get(name);
    if (!holding) {
      this.byName.set(name, (holding = new Holding(participant, account)));
      this.holdings.push(holding);
    }
    return holding;
  }

  /** A price that an amount rests on, so that it is asked for if it is missing. */
  need(quote: Quote | undefined): string | undefined {
    if (quote) this.dues.share(quote.alerts);
    return quote?.value;
  }

  /** Of payments that are made on the next business day, in the one amount of Art. 73-32. */
  heading(kind: PositionPaymentKind, citation: Citation): Heading {
    return {
      ...citation,
      kind,
      date: this.day.next,
      stream: 'derivatives',
      security: this.contract.security,
    };
  }

  /** An alert about one account. `fault` follows its name, and ends with the remedy. */
  raise(
    { participant, account }: Holding,
    terms: Citation & { code: string; severity: 'warning' | 'error'; qualifiers?: readonly string[] },
    fault: string,
  ): void {
    const [{ security }, { date }] = [this.contract, this.day];
    const message = `On ${date} ${participant}'s account ${account} in ${security} ${fault}`;
    this.dues.results.push(alert({ ...terms, date, security, participant, ref: account, message }));
  }

  /** `step` tells apart an account's alerts of one day. */
  exceeds(holding: Holding, citation: Citation, step: readonly string[], fault: string): void {
    this.raise(
      holding,
      { ...citation, code: 'exceeds-position', severity: 'warning', qualifiers: step },
      `${fault}. The excess is left out. Correct that, or send the trades or the opening balance that are missing.`,
    );
  }

  /** Warns of two figures that should be near each other, and are both used. */
  compare(
    name: string,
    value: string | undefined,
    otherName: string,
    other: string | undefined,
    areApart = isSlip,
  ): void {
    if (value === undefined || other === undefined || !areApart(pointsOf(value), pointsOf(other))) return;
    const [{ security }, { date }] = [this.contract, this.day];
    const message = `On ${date} ${security} has ${name} of ${grouped(value)} and ${otherName} of ${grouped(other)}, and both are used. Correct the wrong one.`;
    this.dues.results.push(
      alert({ ...OWN_CHECK, code: 'price-jump', severity: 'warning', date, security, message }),
    );
  }
}
