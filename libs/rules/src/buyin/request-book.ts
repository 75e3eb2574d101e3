import type { Draft } from '@kessai/contracts';
import { type Instant, type IsoDate, parseInstant } from '../calendar/dates';
import { compareText } from '../common/collections';
import type { Rejection } from './knowledge';

type Status = Draft<'buyin-request-status'>;

export type RequestRejection = Rejection<NonNullable<Status['reason']>>;

/** A request and all that has happened to it. Plain JSON, as it is carried from day to day. */
export interface RequestRecord {
  readonly requestId: string;
  readonly participant: string;
  readonly time: string;
  readonly date: IsoDate;
  readonly quantity: string;
  readonly decidedAt: Instant;
  readonly status: Status['status'];
  readonly rejection?: RequestRejection;
  readonly bought: string;
  readonly remaining: string;
  readonly executionDate: IsoDate | null;
  readonly firstDesignatedOn?: IsoDate;
  readonly closedOn?: IsoDate;
  /** What keeps it from being bought, and the first day of the present run. */
  readonly noDeliverer?: { readonly since: IsoDate; readonly quantity: string };
  readonly noBasePriceSince?: IsoDate;
  readonly noInstrumentSince?: IsoDate;
}

export function closed(
  request: RequestRecord,
  status: Exclude<Status['status'], 'open' | 'rejected'>,
  closedOn: IsoDate,
): RequestRecord {
  return { ...request, status, remaining: '0', closedOn };
}

export function unbought({ quantity, bought }: RequestRecord): bigint {
  return BigInt(quantity) - BigInt(bought);
}

export function credited(request: RequestRecord, quantity: bigint, date: IsoDate): RequestRecord {
  const withMore = { ...request, bought: String(BigInt(request.bought) + quantity) };
  // A withdrawal that came after the designation does not recall the buyer's order.
  if (request.status !== 'open') return withMore;
  const remaining = BigInt(request.remaining) - quantity;
  return remaining > 0n ? { ...withMore, remaining: String(remaining) } : closed(withMore, 'filled', date);
}

export function compareTimes(first: { readonly time: string }, second: { readonly time: string }): number {
  return parseInstant(first.time) - parseInstant(second.time);
}

/** One security's requests during one day. */
export class RequestBook {
  private readonly atStart: ReadonlyMap<string, RequestRecord>;
  private readonly requests = new Map<string, RequestRecord>();
  private readonly accounts = new Map<string, { open: Map<string, RequestRecord>; remaining: bigint }>();

  constructor(open: readonly RequestRecord[]) {
    this.atStart = new Map(open.map((request) => [request.requestId, request]));
    for (const request of open) this.enter(request);
  }

  /** Adds a request, or replaces its earlier state. */
  enter(request: RequestRecord): void {
    const { requestId, participant } = request;
    const account = this.accounts.get(participant) ?? {
      open: new Map<string, RequestRecord>(),
      remaining: 0n,
    };
    account.remaining += BigInt(request.remaining) - BigInt(account.open.get(requestId)?.remaining ?? 0);
    if (request.status === 'open') account.open.set(requestId, request);
    else account.open.delete(requestId);
    this.accounts.set(participant, account);
    this.requests.set(requestId, request);
  }

  amend(requestId: string, change: (request: RequestRecord) => RequestRecord): void {
    const request = this.requests.get(requestId);
    if (!request) throw new RangeError(`${requestId} is not in the book`);
    this.enter(change(request));
  }

  /** In order of time, then id. */
  open(): RequestRecord[] {
    return [...this.requests.values()]
      .filter(({ status }) => status === 'open')
      .sort((first, second) => compareTimes(first, second) || compareText(first.requestId, second.requestId));
  }

  openOf(participant: string): RequestRecord[] {
    return [...(this.accounts.get(participant)?.open.values() ?? [])];
  }

  remainingOf(participant: string): bigint {
    return this.accounts.get(participant)?.remaining ?? 0n;
  }

  /** The requests that are not as the day found them. */
  changed(): RequestRecord[] {
    return [...this.requests.values()].filter(
      (request) => JSON.stringify(request) !== JSON.stringify(this.atStart.get(request.requestId)),
    );
  }
}
