import type { Draft, Input, InstrumentKind } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { groupBy } from '../common/collections';
import { alert } from '../common/drafts';
import { BUSINESS_RULES_EDITION } from '../jscc/editions';
import type { Instrument } from '../market/instrument';
import { cut, type Decimal, grouped, product, sum } from '../money/decimal';
import type { Holding } from './balances';

/** What a participant has on deposit with JSCC on a day, for all purposes. */
export interface JsccDeposits {
  readonly participant: string;
  readonly date: IsoDate;
  readonly holdings: readonly Holding[];
  readonly affiliates: Input<'participant'>['affiliates'];
  readonly instrumentOf: (security: string) => Instrument | undefined;
}

/** Business Rules 29-4(1). */
const MOST_PERCENT_OF_LISTED = 5;
const SHARES_AND_FUNDS: readonly InstrumentKind[] = [
  'stock',
  'preferred-equity',
  'investment-trust',
  'bond-investment-trust',
  'investment-security',
];

const CONSEQUENCE = 'JSCC may refuse it or lower its ratio. Replace';

/** Whether Art. 29-4 could bear on a deposit of it, whoever makes it. */
export function mayBeLimited(instrument: Instrument | undefined): boolean {
  return instrument?.listedQuantity !== undefined || instrument?.issuer !== undefined;
}

function concentration({ kind, listedQuantity }: Instrument, quantity: Decimal): string | undefined {
  if (listedQuantity === undefined || !SHARES_AND_FUNDS.includes(kind)) return undefined;
  const most = cut(product(listedQuantity, MOST_PERCENT_OF_LISTED), 100);
  if (quantity.lte(most)) return undefined;
  return (
    `which is over ${MOST_PERCENT_OF_LISTED}% of the ${grouped(listedQuantity)} listed. ${CONSEQUENCE} ` +
    `${grouped(quantity.minus(most))} or, if listedQuantity is out of date or in thousands, send the instrument again.`
  );
}

function ownIssue(
  { issuer }: Instrument,
  { participant, affiliates = [] }: JsccDeposits,
): string | undefined {
  if (issuer === undefined || ![participant, ...affiliates].includes(issuer)) return undefined;
  const by = issuer === participant ? 'it issued itself' : `its affiliate ${issuer} issued`;
  return `which ${by}. ${CONSEQUENCE} it, and send a collateral-holding of 0 for it.`;
}

/** Business Rules 29-4(1) and (2): the deposits against which JSCC may act. Their values stand until it does. */
export function depositLimits(deposits: JsccDeposits): Draft<'alert'>[] {
  const { participant, date, holdings, instrumentOf } = deposits;
  return [...groupBy(holdings, ([security]) => security)].flatMap(([security, held]) => {
    const instrument = instrumentOf(security);
    if (!instrument) return [];
    const quantity = sum(held.map(([, each]) => each));
    const raise = (code: string, article: string, fault: string | undefined): Draft<'alert'>[] => {
      if (fault === undefined) return [];
      const message = `${participant} has ${grouped(quantity)} of ${security} on deposit with JSCC on ${date}, ${fault}`;
      const about = {
        rule: `JSCC-BR ${article}`,
        edition: BUSINESS_RULES_EDITION,
        date,
        participant,
        security,
      };
      return [alert({ ...about, code, severity: 'warning', message })];
    };
    return [
      ...raise('concentration', '29-4(1)', concentration(instrument, quantity)),
      ...raise('own-securities', '29-4(2)', ownIssue(instrument, deposits)),
    ];
  });
}
