import type { AnyPaymentKind } from '@kessai/contracts';
import type { Books } from '@kessai/engine/testing';
import type { IsoDate } from '@kessai/rules';

// Builders for the specs. Days are of June 2026 unless given whole. The 8th is a Monday, and the 12th the second Friday.

type Fields = Record<string, unknown>;

const dateOf = (day: number | IsoDate): IsoDate =>
  typeof day === 'string' ? day : `2026-06-${String(day).padStart(2, '0')}`;

export const future = {
  type: 'derivative',
  security: 'F',
  kind: 'index-future',
  multiplier: '1000',
  lastTradingDate: '2026-06-11',
  underlying: 'NK225',
};

export const call = { ...future, security: 'C', kind: 'index-option', right: 'call', strike: '38000' };

let trades = 0;

/** A's trade: a purchase, or for a quantity below zero a sale. */
export function deal(
  security: string,
  day: number | IsoDate,
  quantity: number,
  price: string,
  fields?: Fields,
): Fields {
  trades += 1;
  return {
    ...{ type: 'trade', tradeId: `T${trades}`, side: quantity < 0 ? 'sell' : 'buy', participant: 'A' },
    ...{ security, quantity: Math.abs(quantity), price, tradeDate: dateOf(day), ...fields },
  };
}

export function quotes(
  security: string,
  byDay: Record<number | IsoDate, string>,
  kind = 'settlement',
): Fields[] {
  return Object.entries(byDay).map(([day, value]) => ({
    type: 'price',
    security,
    kind,
    date: dateOf(Number(day) || day),
    value,
  }));
}

export const specialQuotation = (day: number | IsoDate, value: string): Fields[] =>
  quotes('NK225', { [day]: value }, 'final-settlement');

/** One of A's close-outs or exercise notices. */
export function event(type: string, security: string, day: number | IsoDate, fields: Fields): Fields {
  return { type, participant: 'A', security, date: dateOf(day), ...fields };
}

export function transfer(transferId: string, security: string, day: number, fields: Fields): Fields {
  return { type: 'position-transfer', transferId, security, date: dateOf(day), ...fields };
}

/** The standing payments of one kind, as `MM-DD participant receipt`. */
export function paid(books: Books, kind: AnyPaymentKind): string[] {
  return books
    .standing('payment')
    .filter((payment) => payment.kind === kind)
    .map(
      ({ date, payer, payee, amount }) =>
        `${date.slice(5)} ${payer === 'JSCC' ? `${payee} ` : `${payer} -`}${amount}`,
    )
    .sort();
}

/** The standing positions in one contract, as `MM-DD participant long/short`, with any exercises and assignments. */
export function held(books: Books, security: string): string[] {
  return books
    .standing('position', { security })
    .map(({ date, participant, long, short, exercised = '0', assigned = '0' }) => {
      const moved = `${exercised === '0' ? '' : ` exercised ${exercised}`}${assigned === '0' ? '' : ` assigned ${assigned}`}`;
      return `${date.slice(5)} ${participant} ${long}/${short}${moved}`;
    });
}
