import type { Draft, Input } from '@kessai/contracts';
import { addDays, type IsoDate } from '../calendar/dates';
import { groupBy } from '../common/collections';
import { type AuctionOutcome, holdAuction } from './auction';
import { Availability, type Purchase } from './availability';
import type { Trade } from './cash';
import type { Party } from './cash-legs';
import { type BuyOrder, designationsOf, reviewRequests } from './designation';
import { answerChanged, auctionChanged, missedDesignation, reviewChanged } from './hindsight';
import type { Knowledge, Occasion } from './knowledge';
import type { Tender } from './offer';
import { fillInOrder, least, totalOf } from './quantities';
import { type Receipt, receiptWithdrawn } from './reported';
import { judgeRequest, recordOf } from './request';
import { closed, credited, RequestBook, type RequestRecord, unbought } from './request-book';
import { reviewAt } from './windows';
import { judgeWithdrawal, withdrawalStatus } from './withdrawal';

/** What one day hands to the next. Plain JSON. */
export interface Handover {
  readonly requests: readonly RequestRecord[];
  readonly purchases: readonly Purchase[];
}

function byParticipant(shares: readonly { participant: string; quantity: bigint }[]): Party[] {
  return [...groupBy(shares, ({ participant }) => participant)].map(([participant, own]) => ({
    participant,
    quantity: String(totalOf(own)),
  }));
}

/** Whether a withdrawal, had it come in time, would have kept a request out of the day's order. */
function wouldHaveRecalled(
  withdrawal: Input<'buyin-withdrawal'>,
  open: readonly RequestRecord[],
  order: BuyOrder | undefined,
  known: Knowledge,
): boolean {
  const isOwn = ({ participant }: RequestRecord): boolean => participant === withdrawal.participant;
  const isDesignated = order?.demands.some(
    ({ request }) => isOwn(request) && request.date === withdrawal.requestDate,
  );
  return isDesignated === true && !judgeWithdrawal(withdrawal, open.filter(isOwn), known);
}

/** One security's buy-in on one day. The caller puts the day's occasions to it in order of time. */
export class Day {
  private readonly book: RequestBook;
  private readonly statements: (readonly Draft[])[] = [];
  private availability: Availability;
  private order: BuyOrder | undefined;

  constructor(
    private readonly date: IsoDate,
    handover: Handover | undefined,
  ) {
    this.book = new RequestBook(handover?.requests ?? []);
    this.availability = new Availability(handover?.purchases ?? []);
  }

  /** Everything decided so far, but for the requests' statuses, which outlive the day. */
  get results(): Draft[] {
    return this.statements.flat();
  }

  get changedRequests(): RequestRecord[] {
    return this.book.changed();
  }

  get handover(): Handover {
    return { requests: this.book.open(), purchases: this.availability.purchases };
  }

  get hasBuyers(): boolean {
    return this.order !== undefined;
  }

  /** Arts. 10 and 11. */
  request(request: Input<'buyin-request'>, { at, known, hindsight }: Occasion): void {
    const rejection = judgeRequest(request, this.book, this.availability, known);
    const now = judgeRequest(request, this.book, this.availability, hindsight);
    const record = recordOf(request, at, rejection, known);
    this.book.enter(record);
    this.statements.push(answerChanged(request, rejection, now));
    const { executionDate, closedOn } = record;
    if (executionDate && at > reviewAt(executionDate) && !(closedOn && closedOn <= executionDate)) {
      this.statements.push(missedDesignation(request, executionDate));
    }
  }

  /** Art. 13. */
  withdraw(withdrawal: Input<'buyin-withdrawal'>, { at, known, hindsight }: Occasion): void {
    const open = this.book.openOf(withdrawal.participant);
    const rejection = judgeWithdrawal(withdrawal, open, known);
    const withdrawn = rejection ? [] : open.filter(({ date }) => date === withdrawal.requestDate);
    for (const request of withdrawn) this.book.enter(closed(request, 'withdrawn', this.date));
    this.statements.push(
      [withdrawalStatus(withdrawal, at, rejection, withdrawn)],
      answerChanged(withdrawal, rejection, judgeWithdrawal(withdrawal, open, hindsight)),
    );
  }

  /**
   * What JSCC's own auction bought for a receiver goes to its oldest requests. If `isNoted` only, what they seek
   * stays as it is until the next review.
   */
  boughtElsewhere(receipt: Receipt, security: string, isNoted: boolean): void {
    const { participant, date, at, fellAt } = receipt;
    const executable = this.book
      .open()
      .filter((request) => request.participant === participant && (request.executionDate ?? '') < date)
      .map((request) => ({ request, quantity: unbought(request) }));
    const shares = fillInOrder(executable, BigInt(receipt.quantity));
    // A review that saw the fall in `unsettled` has already taken it off what they seek.
    const isCounted = fellAt <= reviewAt(at > reviewAt(this.date) ? this.date : addDays(this.date, -1));
    for (const { request, quantity } of shares) {
      const sought = BigInt(request.remaining);
      const before = isCounted ? least(sought + quantity, unbought(request)) : sought;
      const filled = credited({ ...request, remaining: String(before) }, quantity, this.date);
      this.book.enter(isNoted ? { ...request, bought: filled.bought } : filled);
    }
    if (shares.length > 0 && !receipt.stands) this.statements.push([receiptWithdrawn(receipt, security)]);
  }

  /** Arts. 12 and 14. `delayed` are the day's withdrawals that were timed before this, but arrived after it. */
  review({ known, hindsight }: Occasion, delayed: readonly Input<'buyin-withdrawal'>[]): void {
    const open = this.book.open();
    const review = reviewRequests(this.date, open, this.availability, known);
    const now = reviewRequests(this.date, open, this.availability, hindsight);
    for (const request of review.requests) this.book.enter(request);
    this.order = review.order;
    this.statements.push(
      designationsOf(this.date, review.order),
      reviewChanged(this.date, known.security, review, now),
      delayed
        .filter((withdrawal) => wouldHaveRecalled(withdrawal, open, review.order, known))
        .flatMap((withdrawal) => missedDesignation(withdrawal, this.date)),
    );
  }

  /** Arts. 15 and 16. Returns what was traded, if anything was. */
  auction(tenders: readonly Tender[], { at, known, hindsight }: Occasion): Trade | undefined {
    const { date, order } = this;
    const { auction, ...outcome } = holdAuction(date, at, order, tenders, known);
    this.statements.push(outcome.offers);
    if (!order || !auction) return undefined;
    const now = holdAuction(date, at, order, tenders, hindsight);
    this.statements.push([auction], auctionChanged({ auction, ...outcome }, now));
    for (const { request } of order.demands) {
      this.book.amend(request.requestId, (record) => ({
        ...record,
        noBasePriceSince: auction.status === 'not-held' ? (record.noBasePriceSince ?? date) : undefined,
      }));
    }
    return this.enterSales(order, auction, outcome.sales);
  }

  /** Art. 16(3): what was sold goes to the designations in the order in which they were made. */
  private enterSales(
    order: BuyOrder,
    { id, date, security, contractPrice, settlementDate }: Draft<'buyin-auction'>,
    sales: AuctionOutcome['sales'],
  ): Trade | undefined {
    if (contractPrice === null || settlementDate === null) return undefined;
    const served = fillInOrder(order.demands, totalOf(sales));
    for (const { request, quantity } of served)
      this.book.amend(request.requestId, (record) => credited(record, quantity, date));
    const receipts = served.flatMap((demand) => fillInOrder(demand.receipts, demand.quantity));
    const buyers = served.flatMap((demand) => fillInOrder(demand.buyers, demand.quantity));
    const purchases = [...groupBy([...receipts, ...buyers], ({ fail }) => fail.obligationId)].map(
      ([obligationId, portions]) => ({ obligationId, settlementDate, quantity: String(totalOf(portions)) }),
    );
    this.availability = new Availability([...this.availability.purchases, ...purchases]);
    const owners = (portions: typeof buyers): Party[] =>
      byParticipant(portions.map(({ fail, quantity }) => ({ participant: fail.participant, quantity })));
    return {
      auctionId: id,
      security,
      date,
      contractPrice,
      sellers: byParticipant(sales),
      requesters: owners(receipts),
      buyers: owners(buyers),
    };
  }
}
