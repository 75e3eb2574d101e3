import { isMembershipKind, isPenalty, type Payment, type Result } from '@kessai/contracts';
import { compareText, groupBy, type IsoDate } from '@kessai/rules';
import { mayBePayment, partiesTo, PAYMENT_TOPICS } from '../results/revisions';
import type { ResultSource } from '../results/source';
import { titled } from '../text';

const ACCOUNT_WIDTH = 50;

interface Entry {
  readonly postedOn: IsoDate;
  readonly accounts: readonly string[];
  readonly text: string;
}

const percentEncoded = (character: string): string =>
  Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&');

/** The journal has no quoting, so whatever could be its syntax is percent-encoded. Names stay distinct. */
const asName = (text: string): string => text.replace(/[^\p{L}\p{N}_.-]/gu, percentEncoded);

/** In a comment, a colon makes a tag and square brackets make a date. */
const asComment = (text: string): string => text.replace(/[\p{C}\p{Zl}\p{Zp}:[\]]/gu, percentEncoded);

/** Charges are profit or loss. The rest is settlement money, which belongs with the trade's own. */
function accountsOf(
  { kind, payer, payee }: Payment,
  participant: string,
): { debit: string; credit: string }[] {
  const isCharge = isPenalty(kind) || isMembershipKind(kind) || kind === 'buyin-price-difference';
  const own = (ledger: string): string => `${isCharge ? ledger : 'assets:settlement'}:${kind}`;
  const paid = { debit: own('expenses'), credit: `liabilities:payable:${asName(payee)}` };
  const received = { debit: `assets:receivable:${asName(payer)}`, credit: own('income') };
  // A participant whose own two accounts were paired is on both sides.
  return [...(payer === participant ? [paid] : []), ...(payee === participant ? [received] : [])];
}

function entryOf(payment: Payment, participant: string): Entry {
  const { postedOn, kind, security, ref, date, id, revision, formula } = payment;
  const sides = accountsOf(payment, participant);
  const delta = BigInt(payment.delta);
  const change = payment.void ? ', reversed' : revision > 1 ? ', corrected' : '';
  const issue = security === undefined ? '' : ` (${security})`;
  const posting = (account: string, amount: bigint): string =>
    `    ${account.padEnd(ACCOUNT_WIDTH)}  ${String(amount).padStart(14)} JPY`;
  const lines = [
    `${postedOn} ${titled(kind)} of ${date} on ${ref.split('/').map(asName).join('/')}${issue}${change}`,
    `    ; id:${asComment(id).replaceAll(',', '%2C')}, revision:${revision}`,
    `    ; ${payment.void ? 'It was ' : ''}${asComment(formula)}`,
    ...sides.flatMap(({ debit, credit }) => [posting(debit, delta), posting(credit, -delta)]),
  ];
  return {
    postedOn,
    accounts: sides.flatMap(({ debit, credit }) => [debit, credit]),
    text: `\n${lines.join('\n')}\n`,
  };
}

/** Bonds and their price change hands at once, as in a `jgb-instruction`. That is no payment, but a reader should know. */
function remarkOn({ date, side, amount, face, bond, id }: Result<'futures-delivery'>): string {
  const cash = `${side === 'deliver' ? 'receives' : 'pays'} ${amount} JPY on ${date}`;
  return `\n; Not booked - it ${cash} against ${face} face of ${bond}, in ${asComment(id)}\n`;
}

/** One participant's books in hledger's format. Each revision posts its delta, so a closed month stays closed. */
export async function* journal(source: ResultSource, participant: string): AsyncGenerator<string> {
  const entries: Entry[] = [];
  const remarks = new Map<string, string>();
  for await (const result of source.results(PAYMENT_TOPICS, mayBePayment)) {
    if (result.type === 'payment' && result.delta !== '0' && partiesTo(result).includes(participant)) {
      entries.push(entryOf(result, participant));
    }
    if (result.type === 'futures-delivery' && result.participant === participant)
      remarks.set(result.id, result.void ? '' : remarkOn(result));
  }
  const accounts = [...new Set(entries.flatMap((entry) => entry.accounts))].sort(compareText);
  yield `; Payments of ${asName(participant)}, by the day they were posted.\n\ncommodity 1,000. JPY\n\n`;
  yield accounts.map((account) => `account ${account}\n`).join('');
  const days = [...groupBy(entries, ({ postedOn }) => postedOn)];
  for (const [, ofDay] of days.sort(([first], [second]) => compareText(first, second))) {
    yield ofDay.map(({ text }) => text).join('');
  }
  yield [...remarks.values()].sort(compareText).join('');
}
