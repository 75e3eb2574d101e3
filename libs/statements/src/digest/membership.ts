import { isMembershipKind, type Payment, type Result } from '@kessai/contracts';
import { compareText } from '@kessai/rules';
import { largestFirst, Tally } from './tally';
import { Top } from './top';

export type Standing = Result<'participant-standing'>;
export type Waterfall = Result<'default-waterfall'>;

const MOST_WATERFALLS = 40;
const MOST_PAYMENTS = 500;

const concernOf = ({ grounds, meetsEntry }: Standing): number =>
  grounds.length > 0 ? 2 : Number(!meetsEntry);

/** Each participant's latest standing, and the defaults. */
export class Membership {
  readonly losses = new Tally();
  readonly uncovered = new Tally();
  /** Of that, what no member has a weight for. */
  readonly uncharged = new Tally();
  isProvisional = false;
  readonly waterfalls = new Top<Waterfall>(
    MOST_WATERFALLS,
    (first, second) => compareText(second.date, first.date) || compareText(first.id, second.id),
  );
  readonly payments = new Top<Payment>(
    MOST_PAYMENTS,
    (first, second) =>
      compareText(first.kind, second.kind) ||
      compareText(second.date, first.date) ||
      compareText(first.ref, second.ref) ||
      largestFirst(first.amount, second.amount) ||
      compareText(first.id, second.id),
  );
  private readonly latest = new Map<string, Standing>();

  /** Those with a ground of suspension first, then those below entry. */
  get standings(): Standing[] {
    return [...this.latest.values()].sort(
      (first, second) =>
        concernOf(second) - concernOf(first) || compareText(first.participant, second.participant),
    );
  }

  get isEmpty(): boolean {
    return this.latest.size + this.waterfalls.count + this.payments.count === 0;
  }

  add(result: Result): void {
    if (result.type === 'payment' && isMembershipKind(result.kind)) this.payments.add(result);
    if (result.type === 'default-waterfall') this.addWaterfall(result);
    if (
      result.type === 'participant-standing' &&
      result.date > (this.latest.get(result.participant)?.date ?? '')
    )
      this.latest.set(result.participant, result);
  }

  private addWaterfall(waterfall: Waterfall): void {
    this.waterfalls.add(waterfall);
    this.losses.add(waterfall.loss);
    this.uncovered.add(waterfall.uncovered);
    if (waterfall.members === 0) this.uncharged.add(waterfall.uncovered);
    this.isProvisional ||= waterfall.provisional;
  }
}
