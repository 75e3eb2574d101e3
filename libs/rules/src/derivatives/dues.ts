import { type CashStream, type Draft, joinKey, JSCC, type PositionPaymentKind } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import type { Lot } from '../clearing/lots';
import type { Part } from '../clearing/parts';
import type { Citation } from '../common/drafts';
import { type Holding, sizeOf } from './holding';

/** Where in a participant's settlement an amount goes. */
export type Slot = Pick<Part, 'stream' | 'kind'> & { readonly date: IsoDate };

/** What the payments of one kind in a contract's day have in common. */
export interface Heading extends Citation {
  readonly kind: PositionPaymentKind;
  readonly date: IsoDate;
  readonly stream: CashStream;
  readonly security: string;
  /** For a kind of which two trading days' can fall due together. */
  readonly tradingDay?: IsoDate;
}

/** Something that goes into a participant's amount, on the day of its address. Plain JSON. */
export type Due = Part & { readonly participant: string };

type Total = Slot & { readonly participant: string; amount: bigint | null };

/** All that a day's positions give rise to. */
export class Dues {
  readonly results: Draft[] = [];
  /** Alerts about reference data, which other contracts and days may raise too. */
  readonly shared = new Map<string, Draft<'alert'>>();
  /** Trades in securities that join the net. */
  readonly lots: { readonly date: IsoDate; readonly participant: string; readonly lot: Lot }[] = [];
  private readonly totals = new Map<string, Total>();

  /** `amount` is the account's receipt. */
  pay(
    heading: Heading,
    { participant, account: ref }: Holding,
    amount: bigint,
    inputs: Record<string, string>,
    formula: string,
  ): void {
    if (amount === 0n) return;
    const { kind, date, rule, edition, security, tradingDay } = heading;
    const payer = amount < 0n ? participant : JSCC;
    const payee = amount < 0n ? JSCC : participant;
    const id = joinKey([kind, date, ref, payer, payee, security]) + (tradingDay ? `/${tradingDay}` : '');
    const size = String(sizeOf(amount));
    this.results.push({
      type: 'payment',
      id,
      date,
      rule,
      edition,
      kind,
      payer,
      payee,
      security,
      ref,
      amount: size,
      inputs,
      formula,
    });
    this.count(heading, participant, amount);
  }

  /** Leaves a participant's amount incomplete. */
  wait(slot: Slot, { participant }: Holding): void {
    this.count(slot, participant, null);
  }

  share(alerts: readonly Draft<'alert'>[]): void {
    for (const alert of alerts) this.shared.set(alert.id, alert);
  }

  get cash(): { readonly date: IsoDate; readonly due: Due }[] {
    return Array.from(this.totals.values(), ({ date, participant, stream, kind, amount }) => ({
      date,
      due: { participant, stream, kind, amount: amount === null ? null : String(amount) },
    }));
  }

  /** The last day on which any of it is settled. */
  get lastDay(): IsoDate | undefined {
    const dates = new Set([...this.totals.values(), ...this.lots].map(({ date }) => date));
    return [...dates].sort().at(-1);
  }

  private count({ date, stream, kind }: Slot, participant: string, amount: bigint | null): void {
    const key = `${date} ${stream} ${kind} ${amount === null} ${participant}`;
    const total = this.totals.get(key);
    if (!total) this.totals.set(key, { date, stream, kind, participant, amount });
    else if (total.amount !== null) total.amount += amount ?? 0n;
  }
}
