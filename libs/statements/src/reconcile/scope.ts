import {
  isPenalty,
  joinKey,
  JSCC,
  type Payment,
  paymentTypeOf,
  RESULTS,
  type ResultTopic,
} from '@kessai/contracts';
import { NoInputError } from '@kessai/files';
import { compareText, type IsoDate } from '@kessai/rules';
import { mayBePayment, PAYMENT_TOPICS } from '../results/revisions';
import type { ResultSource } from '../results/source';
import type { Bill } from './bill';
import type { BillLine, Detail } from './bill-layout';

export interface ScopeOptions {
  readonly participant?: string;
  readonly since?: IsoDate;
  readonly until?: IsoDate;
}

/** Which of our payments the bill ought to have. */
export interface Scope {
  readonly since: IsoDate;
  readonly until: IsoDate;
  readonly parties: readonly string[];
  /** Undefined if the bill does not say, and is taken for one of charges. */
  readonly kinds: readonly string[] | undefined;
  readonly topics: readonly ResultTopic[];
  isOfParties(payment: Payment): boolean;
  isOfKinds(payment: Payment): boolean;
}

const pairOf = (first = '', second = ''): string => joinKey([first, second].sort(compareText));

function valuesOf(lines: readonly BillLine[], detail: Detail): string[] {
  return [...new Set(lines.flatMap((line) => line[detail] ?? []))].sort(compareText);
}

/** A bill of charges has nothing to do with trade amounts, fail values or defaults. Only one that names them is held to them. */
function topicsOf({ lines }: Bill): readonly ResultTopic[] {
  return lines.some(({ kind }) => paymentTypeOf(kind) !== 'payment')
    ? PAYMENT_TOPICS
    : RESULTS.payment.topics;
}

/** A bill that names nobody is between the parties of the obligations and trades that it lists. */
async function partiesOfRefs(source: ResultSource, bill: Bill): Promise<Map<string, string[]>> {
  const refs = new Set(valuesOf(bill.lines, 'ref'));
  const pairs = new Map<string, string[]>();
  for await (const result of source.results(topicsOf(bill), mayBePayment)) {
    if (result.type !== 'payment' || !refs.has(result.ref)) continue;
    pairs.set(pairOf(result.payer, result.payee), [result.payer, result.payee]);
  }
  return pairs;
}

async function partiesOf(
  source: ResultSource,
  bill: Bill,
  participant: string | undefined,
): Promise<Pick<Scope, 'parties' | 'isOfParties'>> {
  const { details, lines } = bill;
  const among = (pairs: ReadonlyMap<string, string[]>): Pick<Scope, 'parties' | 'isOfParties'> => ({
    parties: [...new Set([...pairs.values()].flat())].filter((party) => party !== JSCC).sort(compareText),
    isOfParties: ({ payer, payee }) => pairs.has(pairOf(payer, payee)),
  });
  if (details.includes('payer') && details.includes('payee')) {
    return among(new Map(lines.map(({ payer = '', payee = '' }) => [pairOf(payer, payee), [payer, payee]])));
  }
  const column = (['participant', 'payer', 'payee'] as const).find((detail) => details.includes(detail));
  const parties = column ? valuesOf(lines, column) : participant === undefined ? [] : [participant];
  if (parties.length > 0) {
    const named = new Set(parties);
    const isOfParties = ({ payer, payee }: Payment): boolean =>
      (column !== 'payee' && named.has(payer)) || (column !== 'payer' && named.has(payee));
    return { parties, isOfParties };
  }
  if (details.includes('ref')) return among(await partiesOfRefs(source, bill));
  throw new NoInputError(
    'The bill does not say whose it is. Give --participant, or add a participant or ref column.',
  );
}

export async function scopeOf(source: ResultSource, bill: Bill, options: ScopeOptions): Promise<Scope> {
  const dates = bill.lines.map(({ date }) => date).sort(compareText);
  const kinds = bill.details.includes('kind') ? valuesOf(bill.lines, 'kind') : undefined;
  return {
    since: options.since ?? dates[0] ?? '',
    until: options.until ?? dates.at(-1) ?? '',
    ...(await partiesOf(source, bill, options.participant)),
    kinds,
    topics: topicsOf(bill),
    isOfKinds: ({ kind }) => kinds?.includes(kind) ?? isPenalty(kind),
  };
}
