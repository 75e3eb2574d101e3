import type { Input } from '@kessai/contracts';
import { fails, type IsoDate } from '@kessai/rules';
import { type Signature, signatureOn } from '../facts/entries';
import type { Facts } from '../facts/facts';
import type { Posting } from './posting';
import { defineBoard } from './shelf';
import { STILL_OPEN } from './timing';
import type { Desk, UnitKind } from './unit';

type StatusFacts = Facts<Input<'delivery-status'>>;

const board = defineBoard<
  { status?: fails.Status; carry?: fails.Carry; signature?: Signature },
  [obligationId: string, date: IsoDate]
>('fail-day-inbox');

/** How each day of a fail gets its own status, and what the business day before put off. */
export class FailInbox {
  constructor(private readonly day: UnitKind<[obligationId: string]>) {}

  /** Nothing if no fail reaches the day: its unit outlives the one that opened it, which a correction may have taken away. */
  read(
    desk: Desk,
    date: IsoDate,
    obligationId: string,
  ): { status: fails.Status; carriedIn?: fails.Carry; signature?: Signature } | undefined {
    const notes = desk.notes(board, obligationId, date);
    const carriedIn = notes.find((note) => note.carry)?.carry;
    const { status = carriedIn?.status, signature } = notes.find((note) => note.status) ?? notes[0] ?? {};
    return status && (carriedIn || fails.isFailing(status)) ? { status, carriedIn, signature } : undefined;
  }

  carryTo(date: IsoDate, carry: fails.Carry, signature: Signature | undefined): Posting {
    const { obligationId } = carry.status;
    return {
      note: board.note([obligationId, date], { carry, signature }),
      reader: this.day.on(date, obligationId),
    };
  }

  /** A settled status needs no unit of its own: if it ends a fail, the day before has opened one. */
  handOut(statuses: readonly fails.Status[], { histories }: StatusFacts): Posting[] {
    const signatures = new Map(
      histories.map(signatureOn).map((signature) => [signature?.about.date, signature]),
    );
    return statuses.map((status) => {
      const { obligationId, date } = status;
      return {
        note: board.note([obligationId, date], { status, signature: signatures.get(date) }),
        reader: fails.isFailing(status) ? this.day.on(date, obligationId) : undefined,
      };
    });
  }
}

export function lastDayOfObligation(
  statuses: readonly fails.Status[],
  { current }: StatusFacts,
): IsoDate | undefined {
  return fails.isFailing(statuses.at(-1)) ? STILL_OPEN : current.at(-1)?.date;
}
