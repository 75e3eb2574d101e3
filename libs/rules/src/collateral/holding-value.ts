import { CASH, type Draft, type Input, type InstrumentKind, joinKey } from '@kessai/contracts';
import type { IsoDate } from '../calendar/dates';
import { alert } from '../common/drafts';
import { type Instrument, priceBasis } from '../market/instrument';
import { cut, grouped, plain, product } from '../money/decimal';
import { equalsCut } from '../money/formula';
import type { Balances, Holding } from './balances';
import { custodian, reportsToJasdec } from './custody';
import type { DepositDay } from './deposit-day';
import { eligibility } from './eligibility';
import { type Doubt, holdingDoubts } from './holding-doubts';
import { participantRatio } from './jscc-ratio';
import { atRatio, kindsWanted, type MarketPrice, marketPrice, type Worked } from './market-price';
import { type Account, citePurpose, isJsccPurpose } from './purposes';
import type { SecurityFacts } from './security-facts';
import { directedPrice } from './substitute-price';
import { tableOn } from './table';

/** An account on a deposit day, with the reference data that values it. */
export interface AccountDay extends Account {
  readonly day: DepositDay;
  readonly factsOf: (security: string) => SecurityFacts;
  /** JSCC's ratios for the account's purpose. */
  readonly ratiosOf: (kind: InstrumentKind) => readonly Input<'collateral-ratio'>[];
  readonly unrestated?: Balances['unrestated'];
  /** The first day on which one of an issuer's bonds was accelerated. */
  readonly acceleratedOn?: (issuer: string) => IsoDate | undefined;
}

interface HoldingValue {
  readonly value: Draft<'collateral-value'>;
  /** What the value waits for, or what is doubtful in it. */
  readonly alerts: readonly Draft<'alert'>[];
}

interface Appraisal extends Pick<
  Draft<'collateral-value'>,
  'status' | 'reason' | 'redeemed' | 'substitutePrice' | 'value' | 'formula'
> {
  readonly missing?: { readonly code: string; readonly remedy: string };
}

function waiting(status: 'no-price' | 'no-ratio', code: string, lack: string, remedy: string): Appraisal {
  return { status, value: '0', formula: lack, missing: { code, remedy } };
}

function valued(price: Worked, quantity: string, instrument: Instrument): Appraisal {
  const basis = priceBasis(instrument);
  const dividend = product(price.value, quantity);
  const division = basis.eq(1) ? '' : ` ÷ ${grouped(basis)}`;
  return {
    status: 'valued',
    substitutePrice: plain(price.value),
    value: plain(cut(dividend, basis)),
    formula: `${grouped(price.value)} × ${grouped(quantity)}${division} ${equalsCut(dividend, basis)}`,
  };
}

function noRatio({ kind, maturityDate }: Instrument, { purpose, day }: AccountDay): Appraisal {
  const term = maturityDate === undefined ? 'with no maturityDate' : `maturing on ${maturityDate}`;
  const lack = `No ${purpose} ratio fits kind ${kind} ${term}`;
  const remedy = `Send a collateral-ratio for it dated ${day.date} or earlier, or correct the instrument`;
  return waiting('no-ratio', 'missing-ratio', lack, remedy);
}

function appraise(
  account: AccountDay,
  quantity: string,
  instrument: Instrument,
  facts: SecurityFacts,
  market: MarketPrice | undefined,
): Appraisal {
  const { day } = account;
  const verdict = eligibility(instrument, facts, day);
  if (!verdict.eligible) {
    return { status: 'ineligible', ...verdict.grounds, value: '0', formula: verdict.explanation };
  }
  const isForJscc = isJsccPurpose(account.purpose);
  const directed = directedPrice(facts, isForJscc ? 'JSCC' : 'the Exchange');
  if (directed) return valued(directed, quantity, instrument);

  const row = tableOn(day.date).rows[instrument.kind];
  if (!market?.price) {
    const remedy = `Send a price of kind ${kindsWanted(row, market)} for that day`;
    return waiting('no-price', 'missing-price', `No market price on ${day.priceDate}`, remedy);
  }
  if (!isForJscc) return valued(atRatio(market.price, verdict.ratio, row), quantity, instrument);

  const ratio = participantRatio(
    account.ratiosOf(instrument.kind),
    account.participant,
    instrument,
    day.date,
  );
  if (ratio === undefined) return noRatio(instrument, account);
  // No substitute-price result shows JSCC's price, so the holding's formula does.
  const price = atRatio(market.price, ratio, row);
  const appraisal = valued(price, quantity, instrument);
  return { ...appraisal, formula: `${price.formula}; ${appraisal.formula}` };
}

type Examination = Appraisal &
  Pick<Draft<'collateral-value'>, 'custodian' | 'reportsToJasdec'> & { readonly doubts?: readonly Doubt[] };

function examine(account: AccountDay, [security, quantity]: Holding): Examination {
  if (security === CASH) {
    const formula = `${grouped(quantity)} in cash`;
    return { status: 'valued', value: quantity, formula, custodian: null, reportsToJasdec: false };
  }
  const facts = account.factsOf(security);
  const { instrument } = facts;
  if (!instrument) {
    const remedy = `Send an instrument for ${security}, with its kind`;
    const unknown = waiting('no-price', 'unknown-instrument', 'No instrument says what it is', remedy);
    return { ...unknown, custodian: null, reportsToJasdec: null };
  }
  const market = marketPrice(tableOn(account.day.date).rows[instrument.kind], instrument, facts);
  const appraisal = appraise(account, quantity, instrument, facts, market);
  const { substitutePrice } = appraisal;
  return {
    ...appraisal,
    doubts:
      substitutePrice === undefined
        ? []
        : holdingDoubts(account, { quantity, instrument, facts, market, substitutePrice }),
    custodian: custodian(instrument, account.purpose, market),
    reportsToJasdec: reportsToJasdec(instrument, account.purpose),
  };
}

/** Rule 2, or Business Rules 16(4), 52(3) or 70(3): what a holding counts for, cut to the yen. */
export function holdingValue(account: AccountDay, holding: Holding): HoldingValue {
  const { participant, purpose } = account;
  const { date } = account.day;
  const [security, quantity] = holding;
  const { missing, doubts = [], ...examination } = examine(account, holding);
  const about = { date, ...citePurpose(purpose, 'value', date), participant };
  const id = joinKey(['collateral-value', date, participant, purpose, security]);
  const value = {
    type: 'collateral-value',
    id,
    ...about,
    purpose,
    security,
    quantity,
    ...examination,
  } as const;
  const raise = (code: string, severity: 'warning' | 'error', message: string): Draft<'alert'> =>
    alert({ ...about, security, ref: purpose, code, severity, message });
  if (!missing) {
    const counts = `${security} counts for ¥${grouped(value.value)} in ${participant}'s ${purpose} on ${date}`;
    return { value, alerts: doubts.map(({ code, but }) => raise(code, 'warning', `${counts}, but ${but}`)) };
  }
  const message =
    `${security} counts for nothing in ${participant}'s ${purpose} on ${date}. ` +
    `${examination.formula}. ${missing.remedy}.`;
  return { value, alerts: [raise(missing.code, 'error', message)] };
}
