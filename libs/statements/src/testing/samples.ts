import { joinKey, type Result, type ResultType } from '@kessai/contracts';
import { membershipSamples } from './membership-samples';
import { payment } from './results';

type Samples = { [Type in ResultType]: Result<Type> };

const date = '2026-06-05';
const security = '9001';
const at = (time: string): string => `${date}T${time}:00+09:00`;

function head<Type extends ResultType>(
  type: Type,
): Pick<Result, 'id' | 'revision' | 'date' | 'rule' | 'edition'> & { type: Type } {
  return { type, id: `${type}/1`, revision: 1, date, rule: 'JSCC-FAIL 16', edition: '2025-09-29' };
}

function failSamples(
  participant: string,
): Pick<Samples, 'fail-position' | 'rights-notice' | 'delivery-slip-status' | 'daily-statement'> {
  const owed = { security, deliverer: participant, receiver: 'B', quantity: '1000' };
  return {
    'fail-position': {
      ...head('fail-position'),
      ...{
        ref: 'D1',
        participant,
        side: 'deliver',
        security,
        settlementDate: '2026-06-02',
        unsettled: '1000',
      },
      ...{ age: 3, penaltyFrom: '2026-06-08', nextRecordDate: null, nextDayCost: '1500' },
      ...{ buyinRequestFrom: '2026-06-03', buyinExecutionFrom: date },
    },
    'rights-notice': {
      ...head('rights-notice'),
      ...owed,
      delivererRef: 'D1',
      receiverRef: 'R1',
      writtenPromise: true,
    },
    'delivery-slip-status': {
      ...head('delivery-slip-status'),
      ...owed,
      ...{ slipId: 'S1', dueDate: '2026-06-11', listedDay: null, status: 'open', returnedDate: null },
    },
    'daily-statement': {
      ...head('daily-statement'),
      ...{ participant, totals: { 'delay-compensation': '-3000', 'fail-mark': '500' }, net: '-2500' },
      ...{ dvpLimitAdjustment: '500', complete: true },
    },
  };
}

function buyinSamples(participant: string): Pick<Samples, Extract<ResultType, `buyin-${string}`>> {
  const made = { participant, security, quantity: '300' };
  return {
    'buyin-request-status': {
      ...head('buyin-request-status'),
      ...made,
      ...{ requestId: 'Q1', status: 'open', bought: '100', remaining: '200', executionDate: '2026-06-09' },
      decidedAt: at('14:00'),
    },
    'buyin-withdrawal-status': {
      ...head('buyin-withdrawal-status'),
      ...{
        withdrawalId: 'W1',
        participant,
        security,
        requestDate: date,
        requestIds: [],
        decidedAt: at('10:00'),
      },
      ...{ status: 'rejected', reason: 'too-early', message: 'Wait until 2026-06-10.' },
    },
    'buyin-designation': { ...head('buyin-designation'), ...made, ref: 'D1', requestId: 'Q1', rank: 1 },
    'buyin-offer-status': {
      ...head('buyin-offer-status'),
      ...made,
      ...{ offerId: 'O1', account: 'own', price: '1020', status: 'partial', filled: '200' },
    },
    'buyin-auction': {
      ...head('buyin-auction'),
      ...{ security, status: 'executed', closedAt: at('16:00'), sought: '300', filled: '300' },
      ...{ basePrice: '1000', basePriceSource: 'tokyo close', limitPrice: '1100', contractPrice: '1020' },
      settlementDate: '2026-06-08',
      book: [
        { price: '1010', offered: '100', filled: '100' },
        { price: '1020', offered: '300', filled: '200' },
      ],
      allocation: [
        {
          participant,
          offered: '300',
          firstUnit: '100',
          prorated: '100',
          fraction: '0',
          lastUnit: '0',
          filled: '200',
        },
      ],
      draw: { seed: '', order: [{ participant, hash: '00' }] },
    },
  };
}

function jgbSamples(participant: string): Pick<Samples, Extract<ResultType, `jgb-${string}`>> {
  const parties = [participant, 'B'];
  const net = {
    security: 'JGB1',
    scheme: 'one-to-one',
    deliverer: participant,
    receiver: 'B',
    face: '1000',
  } as const;
  const funds = { payer: 'B', payee: participant, amount: '1010' };
  return {
    'jgb-instruction': {
      ...head('jgb-instruction'),
      ...{ ...net, ...funds, parties, accountType: 'proprietary', method: 'dvp', priority: 50 },
      ...{ targetAt: at('12:00'), cutOffAt: at('14:00'), reversalEndsAt: at('16:30') },
      legs: [
        { tradeId: 'T1', part: 1, deliverer: participant, face: '4000', amount: '4004' },
        { tradeId: 'T2', part: 1, deliverer: 'B', face: '3000', amount: '2994' },
      ],
      bojNet: {
        ...{ tradingId: '1', transactionType: { identification: 'TRFR', issuer: 'BOJ' } },
        ...{ deliveringParty: null, receivingParty: null, omitOwnCode: true },
      },
    },
    'jgb-matching-notice': {
      ...head('jgb-matching-notice'),
      ...{ parties, settlementDate: '2026-06-08', statement: 'Netting is based on IV.', page: 1, pages: 1 },
      ...{ nettings: [{ ...net, ...funds, tradeIds: ['T1', 'T2'] }], savedFace: '6000', savedAmount: '5988' },
      ...{ status: 'matched', receivedFrom: ['B'], differences: [] },
    },
    'jgb-claim': {
      ...head('jgb-claim'),
      ...{ month: '2026-05', payer: participant, payee: 'B', amount: '60000', tradeIds: ['T0'] },
      ...{ threshold: '50000', waived: false, claimBy: '2026-06-12', payBy: '2026-06-30' },
    },
  };
}

/** One result of every type, all about one participant. */
/** It sells 1,000 at 2,500 and buys 400 at 2,400, and a fail's mark costs it 40,000. */
function clearingSamples(
  participant: string,
): Pick<Samples, 'net-delivery' | 'net-settlement' | 'dvp-limit' | 'clearing-payment'> {
  return {
    'net-delivery': {
      ...head('net-delivery'),
      ...{ participant, security, stream: 'dvp', side: 'deliver', quantity: '600', amount: '1540000' },
      ...{ trades: 2, dueAt: at('13:00'), formula: 'sold 1,000 for 2,500,000 − bought 400 for 960,000' },
    },
    'net-settlement': {
      ...head('net-settlement'),
      ...{ participant, stream: 'dvp', amount: '1500000', expected: '1500000', refund: '0' },
      ...{ parts: { 'trade-amount': '1540000', 'fail-mark': '-40000' }, complete: true, dueAt: at('14:45') },
      formula: '1,540,000 trade-amount − 40,000 fail-mark = 1,500,000',
    },
    'dvp-limit': {
      ...head('dvp-limit'),
      ...{ participant, delivered: '500000', paid: '0', collateral: '0', received: '200000' },
      ...{ adjustments: '0', available: '300000', complete: true },
      formula: '500,000 delivered − 200,000 received = 300,000',
    },
    'clearing-payment': {
      ...head('payment'),
      id: joinKey(['trade-amount', date, 'dvp', 'JSCC', participant]),
      ...{ kind: 'trade-amount', ref: 'dvp', payer: 'JSCC', payee: participant },
      ...{ amount: '1540000', delta: '1540000', postedOn: '2026-06-04' },
      inputs: { sales: '2500000', purchases: '960000', trades: '2' },
      formula: '2,500,000 sold − 960,000 bought = 1,540,000',
    },
  };
}

function derivativeSamples(participant: string): Pick<Samples, 'position' | 'futures-delivery'> {
  const holding = { participant, account: 'own' };
  return {
    position: { ...head('position'), ...holding, security: 'NKF', long: '3', short: '1' },
    'futures-delivery': {
      ...head('futures-delivery'),
      ...{ ...holding, security: 'JGB', bond: 'G1', side: 'deliver', face: '100000000' },
      ...{ conversionFactor: '0.7', amount: '105000000', dueAt: at('13:30'), latestDate: '2026-06-11' },
      formula: '150 × 0.7 × 100,000,000 ÷ 100 = 105,000,000',
    },
  };
}

export function samplesFor(participant: string): Samples {
  const account = { participant, purpose: 'clearing-fund' } as const;
  return {
    payment: payment({ payer: participant }),
    ...failSamples(participant),
    ...buyinSamples(participant),
    ...jgbSamples(participant),
    ...membershipSamples(participant),
    ...clearingSamples(participant),
    ...derivativeSamples(participant),
    'substitute-price': {
      ...head('substitute-price'),
      ...{ security, eligible: true, priceDate: '2026-06-03', source: 'close', exchange: 'tokyo' },
      ...{ marketPrice: '1000', ratio: '70', value: '700', formula: '1,000 × 70% = 700' },
    },
    'collateral-value': {
      ...head('collateral-value'),
      ...{
        ...account,
        security,
        quantity: '100',
        status: 'valued',
        value: '70000',
        formula: '700 × 100 = 70,000',
      },
      ...{ custodian: null, reportsToJasdec: false },
    },
    'collateral-cover': {
      ...head('collateral-cover'),
      ...{
        ...account,
        required: '100000',
        deposited: '70000',
        shortfall: '30000',
        excess: '0',
        complete: true,
      },
    },
    alert: {
      ...head('alert'),
      code: 'shortfall',
      severity: 'error',
      participant,
      message: `${participant} is ¥30,000 short. Deposit it.`,
    },
    'dead-letter': {
      ...head('dead-letter'),
      ...{ service: 'fails', code: 'bad-field', field: 'date', message: 'date is missing.' },
      ...{
        origin: { file: 'in.csv', line: 7 },
        original: `\u001b[2J${participant}`,
        originalBase64: '',
        truncated: false,
      },
    },
  };
}
