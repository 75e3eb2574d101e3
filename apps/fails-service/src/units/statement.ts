import type { Draft } from '@kessai/contracts';
import { defineBoard, defineUnit, type Posting } from '@kessai/engine';
import { fails, type IsoDate, resultsDueAt } from '@kessai/rules';

/** Stands for an amount that waits for missing data. */
const WAITING = 'waiting';

const entries = defineBoard<fails.Entry | typeof WAITING, [participant: string, date: IsoDate]>(
  'statement-entries',
);

/** A participant's day. It adds up what the payments' own units post, so it cannot drift from them. */
export const statement = defineUnit<[participant: string]>({
  name: 'statement',
  opensAt: resultsDueAt,
  evaluate(desk, date, participant) {
    const notes = desk.notes(entries, participant, date);
    const known = notes.filter((note) => note !== WAITING);
    return {
      results: fails.dailyStatement(date, participant, known, { complete: known.length === notes.length }),
    };
  },
});

export function toStatements(payments: readonly Draft<'payment'>[]): Posting[] {
  return payments.flatMap((payment) =>
    fails.entriesOf(payment).map(({ participant, entry }) => ({
      note: entries.note([participant, payment.date], entry),
      reader: statement.on(payment.date, participant),
    })),
  );
}

export function toStatementAsWaiting(date: IsoDate, participant: string): Posting {
  return { note: entries.note([participant, date], WAITING) };
}
