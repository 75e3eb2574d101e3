import { type Result, RESULT_TOPICS } from '@kessai/contracts';
import { Calendar, compareText, type Instant, type IsoDate, tokyoDate, tokyoTime } from '@kessai/rules';
import { partiesTo, revisionsOn } from '../results/revisions';
import type { ResultSource } from '../results/source';
import type { Caveats } from './caveats';
import { NetsOfDay, tightestLimits } from './clearing';
import { CoverOfDay, FailsOfDay, LastDay } from './last-day';
import { Membership } from './membership';
import { Money } from './money';
import { Positions } from './positions';
import { countIn, entryOf, Tally } from './tally';
import { Top } from './top';

type Alert = Result<'alert'>;
type Instruction = Result<'jgb-instruction'>;
type Notice = Result<'jgb-matching-notice'>;

export interface DigestOptions {
  readonly caveats?: Caveats;
  /** Unknown when results are read after the fact. */
  readonly clock?: Instant;
  readonly participant?: string;
}

export interface Netted {
  readonly face: { gross: Tally; net: Tally };
  readonly amount: { gross: Tally; net: Tally };
}

const MOST = { alertsOfACode: 30, refusals: 50, auctions: 100, claims: 100, noticeLines: 15_000 };
const LINES_OF_AN_EMPTY_NOTICE = 40;
const DAY_ENDS = '17:00';

const latestFirst = (first: Result, second: Result): number =>
  compareText(second.date, first.date) || compareText(first.id, second.id);

function linesOf({ nettings, differences }: Notice): number {
  const trades = nettings.reduce((count, { tradeIds }) => count + tradeIds.length, 0);
  return LINES_OF_AN_EMPTY_NOTICE + trades + differences.length;
}

/** Every total, and the head of every list. Its size goes by participants and days, not by results. */
export class Digest {
  standing = 0;
  substitutePrices = 0;
  readonly money: Money;
  readonly membership = new Membership();
  readonly alerts = new Map<string, Top<Alert>>();
  readonly refusals = new Top<Result<'dead-letter'>>(MOST.refusals, () => 0);
  private readonly refusedInputs = new Set<string>();
  readonly fails = new LastDay(() => new FailsOfDay());
  readonly cover = new LastDay(() => new CoverOfDay());
  /** Nets go out on the eve, so the latest day that has any is the next to settle. */
  readonly nets = new LastDay(() => new NetsOfDay());
  readonly limits = new LastDay(tightestLimits);
  readonly positions = new Positions();
  readonly auctions = new Top<Result<'buyin-auction'>>(MOST.auctions, latestFirst);
  readonly requests = new Map<string, number>();
  readonly netting = new Map<Instruction['scheme'], Netted>();
  readonly notices = new Top<Notice>(MOST.noticeLines, latestFirst, linesOf);
  readonly claims = new Top<Result<'jgb-claim'>>(
    MOST.claims,
    (first, second) => Number(first.waived) - Number(second.waived) || latestFirst(first, second),
  );
  /** How many claims that are not waived are to be made by each day. */
  readonly claimsDue = new Map<IsoDate, number>();
  /** The latest time that the results show the clock to have reached. */
  private reached: Instant = 0;

  constructor(readonly options: DigestOptions) {
    this.money = new Money(options.participant);
  }

  /** The clock's day or, failing that, the last that the results tell of. */
  get today(): IsoDate | undefined {
    const time = this.options.clock ?? this.reached;
    return time > 0 ? tokyoDate(time) : undefined;
  }

  /** The last day with any fail may be long past. */
  get hasOpenFails(): boolean {
    if (this.fails.date === '') return false;
    const nextDayEnds = tokyoTime(new Calendar().next(this.fails.date), DAY_ENDS);
    return (this.options.clock ?? this.reached) < nextDayEnds;
  }

  get hasClearing(): boolean {
    return this.nets.date !== '' || this.limits.date !== '';
  }

  /** The last day with any net may be past, too. */
  get hasNetsAhead(): boolean {
    return (
      this.nets.date !== '' && (this.options.clock ?? this.reached) < tokyoTime(this.nets.date, DAY_ENDS)
    );
  }

  add(result: Result, stands: boolean): void {
    this.noteTime(result);
    const { participant } = this.options;
    const parties = participant === undefined ? [] : partiesTo(result);
    if (participant !== undefined && parties.length > 0 && !parties.includes(participant)) return;
    if (result.type === 'payment') this.money.post(result);
    if (stands) this.addStanding(result);
  }

  private noteTime(result: Result): void {
    const reach = (time: Instant): number => (this.reached = Math.max(this.reached, time));
    if (result.type === 'payment') reach(tokyoTime(result.postedOn, '00:00'));
    if (result.type === 'collateral-cover') reach(tokyoTime(result.date, '09:00'));
    if (result.type === 'fail-position' || result.type === 'position' || result.type === 'daily-statement')
      reach(tokyoTime(result.date, DAY_ENDS));
  }

  private addStanding(result: Result): void {
    this.standing += 1;
    this.positions.add(result);
    this.membership.add(result);
    switch (result.type) {
      case 'payment':
        return this.money.addStanding(result);
      case 'alert':
        return entryOf(this.alerts, result.code, () => new Top<Alert>(MOST.alertsOfACode, latestFirst)).add(
          result,
        );
      case 'dead-letter':
        return this.addRefusal(result);
      case 'fail-position':
        return this.fails.on(result.date)?.add(result);
      case 'buyin-auction':
        return this.auctions.add(result);
      case 'buyin-request-status':
        return countIn(this.requests, result.status);
      case 'substitute-price':
        return void (this.substitutePrices += 1);
      case 'collateral-value':
        return this.cover.on(result.date)?.holdingsOf(result).add(result);
      case 'collateral-cover':
        return this.cover.on(result.date)?.add(result);
      case 'net-settlement':
        return this.nets.on(result.date)?.addAmount(result);
      case 'net-delivery':
        return this.nets.on(result.date)?.addDelivery(result);
      case 'dvp-limit':
        return this.limits.on(result.date)?.add(result);
      case 'jgb-instruction':
        return this.addInstruction(result);
      case 'jgb-matching-notice':
        return this.notices.add(result);
      case 'jgb-claim':
        if (!result.waived) countIn(this.claimsDue, result.claimBy);
        return this.claims.add(result);
    }
  }

  /** Several services may each refuse one input. */
  private addRefusal(letter: Result<'dead-letter'>): void {
    const input = letter.id.replace(`/${letter.service}/`, '/');
    if (!this.refusedInputs.has(input)) this.refusals.add({ ...letter, originalBase64: '' });
    this.refusedInputs.add(input);
  }

  private addInstruction(instruction: Instruction): void {
    const tallies = (): Netted['face'] => ({ gross: new Tally(), net: new Tally() });
    const netted = entryOf(this.netting, instruction.scheme, () => ({ face: tallies(), amount: tallies() }));
    for (const figure of ['face', 'amount'] as const) {
      netted[figure].net.add(instruction[figure]);
      for (const leg of instruction.legs) netted[figure].gross.add(leg[figure]);
    }
  }
}

export async function digestOf(source: ResultSource, options: DigestOptions = {}): Promise<Digest> {
  const digest = new Digest(options);
  for await (const { result, stands } of revisionsOn(source, RESULT_TOPICS)) digest.add(result, stands);
  return digest;
}
