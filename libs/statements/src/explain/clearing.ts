import type { CashStream } from '@kessai/contracts';
import { grouped } from '@kessai/rules';
import { counted, moment, signedYen, yen } from '../text';
import { account, type Tellers } from './account';

export const STREAM_NAMES: Readonly<Record<CashStream, string>> = {
  dvp: 'DVP',
  'non-dvp': 'non-DVP',
  'same-day': 'same-day',
  derivatives: 'futures and options',
};

/** A signed amount as what its participant does. */
function movesCash(amount: string): string {
  if (amount === '0') return 'pays and receives nothing';
  return `${amount.startsWith('-') ? 'pays' : 'receives'} ${yen(amount.replace('-', ''))}`;
}

export const CLEARING_TELLERS: Tellers<'net-delivery' | 'net-settlement' | 'dvp-limit'> = {
  'net-delivery': ({ participant, side, quantity, security, date, stream, amount, ...net }) =>
    account(
      `${participant} ${side ? `${side}s ${grouped(quantity)}` : 'delivers and receives none'} of ${security} on ${date}, in ${STREAM_NAMES[stream]} settlement.`,
      `It is the net of ${counted(net.trades, 'trade')}: ${net.formula}.`,
      `For them it ${movesCash(amount)}, as part of the day's trade amount.`,
      net.dueAt && `The securities are due by ${moment(net.dueAt)}.`,
    ),

  'net-settlement': ({ participant, amount, date, stream, expected = amount, refund = '0', ...net }) =>
    account(
      `${participant} ${movesCash(amount)} net on ${date}, in ${STREAM_NAMES[stream]} settlement.`,
      Object.keys(net.parts).length > 0 && `Receipts positive: ${net.formula}`,
      expected !== amount && `Before the day's fails, ${signedYen(expected)} was expected.`,
      net.dueAt &&
        `${expected !== amount && expected.startsWith('-') ? 'The expected amount' : 'It'} is due by ${moment(net.dueAt)}.`,
      net.balanceDueAt && `What it owes beyond the expected amount is due by ${moment(net.balanceDueAt)}.`,
      refund !== '0' && `Of what it paid in, ${yen(refund)} comes back.`,
      !net.complete && 'It is incomplete: a trade or a fail waits for data, and is left out. See the alerts.',
      net.excludes && `It leaves out ${net.excludes}.`,
      'It is only a total. Each part is booked as a payment of its own.',
    ),

  'dvp-limit': ({ participant, date, available, formula, complete }) =>
    account(
      available.startsWith('-')
        ? `${participant} is ${yen(available.slice(1))} below zero on its DVP limit of ${date}.`
        : `${participant} may receive ${yen(available)} more in securities on ${date}.`,
      "It may receive as much as it has delivered, paid and deposited, adjusted for its trades against the day's prices and for its fails.",
      formula,
      !complete && 'It is incomplete: a figure waits for data, and is left out. See the alerts.',
    ),
};
