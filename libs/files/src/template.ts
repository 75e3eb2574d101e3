import type { Input, InputType } from '@kessai/contracts';
import { fieldsOf } from './cells/fields';
import { japaneseHeading } from './table/headings';

type Sample<Type extends InputType> = Partial<Omit<Input<Type>, 'type'>>;

const date = '2026-06-01';
const time = '2026-06-04T14:00:00+09:00';
const share = { participant: 'A', security: '7203' };
const holding = { participant: 'A', account: 'own', security: 'NK225-2606' };
const bond = { security: 'JP1103001A05', face: '5000000000', amount: '4990000000' };

// No cell here begins with a zero or has twelve digits, which Excel would change on saving.
const SAMPLES: { readonly [Type in InputType]: Sample<Type> } = {
  'delivery-status': {
    obligationId: 'D1',
    date,
    ...share,
    side: 'deliver',
    settlementDate: date,
    unsettled: '1000',
  },
  'jgb-status': { tradeId: 'T1', date, unsettled: '5000000000' },
  waiver: { ref: 'D1', date, reason: 'System failure at the depository' },
  'delivery-slip': {
    slipId: 'S1',
    security: '7203',
    deliverer: 'A',
    receiver: 'B',
    quantity: '1000',
    issueDate: date,
  },
  'buyin-request': { requestId: 'R1', time, ...share, quantity: '1000' },
  'buyin-withdrawal': { withdrawalId: 'W1', time, ...share, requestDate: '2026-06-03' },
  'buyin-offer': {
    offerId: 'O1',
    time: '2026-06-09T15:45:00+09:00',
    ...share,
    quantity: '1000',
    price: '2510',
    account: 'own',
  },
  price: { security: '7203', date, kind: 'dvp-clearing', exchange: 'tokyo', value: '2500.5' },
  'collateral-holding': { ...share, purpose: 'participant-bond', date, quantity: '1000' },
  'collateral-requirement': { participant: 'A', purpose: 'participant-bond', date, amount: '3000000' },
  trade: { tradeId: 'T1', side: 'buy', ...share, quantity: '1000', price: '2500.5', tradeDate: date },
  'dvp-movement': { movementId: 'M1', time, ...share, kind: 'delivered', quantity: '1000' },
  'close-out': { ...holding, date, quantity: '2' },
  'position-transfer': { transferId: 'X1', date, security: holding.security, from: 'A', to: 'B', long: '2' },
  'exercise-notice': { ...holding, security: 'NK225-2606-C38000', date: '2026-06-12', declined: '1' },
  'futures-tender': { ...holding, security: 'JBL-2606', bond: bond.security, quantity: '2' },
  derivative: {
    security: holding.security,
    kind: 'index-future',
    multiplier: '1000',
    lastTradingDate: '2026-06-11',
    underlying: 'NK225',
  },
  'jgb-trade': {
    tradeId: 'T1',
    ...bond,
    deliverer: 'A',
    receiver: 'B',
    tradeDate: '2026-05-29',
    settlementDate: date,
  },
  'jgb-notice': {
    from: 'A',
    to: 'B',
    settlementDate: date,
    nettings: [{ ...bond, tradeIds: ['T1', 'T2'], face: '0', amount: '2000000' }],
  },
  instrument: { security: '7203', kind: 'stock', name: 'Sample Motors', tradingUnit: '100' },
  'corporate-event': { security: '7203', kind: 'record-date', date: '2026-09-30' },
  participant: { participant: 'A', name: 'Sample Securities', category: 'securities-firm' },
  'calendar-day': { date, open: true },
  'trading-volume': { security: '7203', exchange: 'tokyo', half: '2026-H1', volume: '2500000000' },
  'reference-rate': { date, rate: '0.5' },
  'jgb-agreement': { parties: ['A', 'B'], scheme: 'pair-off', deadline: '16:30', failsCharge: true },
  'collateral-ratio': { purpose: 'clearing-fund', kind: 'government-bond', date, maxYears: '5', ratio: '98' },
  directive: { kind: 'offer-band', date, security: '7203', percent: '15' },
  'financial-report': {
    participant: 'A',
    date,
    firm: 'securities-firm',
    capital: '3000000000',
    netAssets: '25000000000',
    ratio: '350.5',
  },
  'default-loss': { participant: 'D', qualification: 'cash', date, amount: '1000000000' },
  'default-resource': {
    participant: 'D',
    source: 'clearing-fund',
    qualification: 'cash',
    amount: '200000000',
  },
  'default-share': { participant: 'D', qualification: 'cash', member: 'A', weight: '1' },
  'default-recovery': { recoveryId: 'R1', participant: 'D', date: '2026-06-29', amount: '20000000' },
  clock: { time },
};

/** Fields that came after the first release, in their order. They go last, since users fill templates by position. */
const ADDED = [
  'delivery-status.boughtInPrice',
  'jgb-status.declaredDate',
  'delivery-slip.extendedTo',
  'delivery-slip.buyinSale',
  'jgb-trade.allocation',
  'corporate-event.dividendPerShare',
  'calendar-day.bojNetExtended',
  'jgb-agreement.date',
  'jgb-agreement.cutOff',
  'jgb-agreement.afterCoreHours',
  'enteredBy',
  'jgb-trade.jsccCleared',
  'jgb-trade.kyotaku',
  'jgb-agreement.deadlineDays',
  'jgb-agreement.netKinds',
  'jgb-agreement.netAccountTypes',
  'instrument.listedQuantity',
  'participant.affiliates',
  'instrument.outsideDvp',
  'collateral-ratio.forParticipant',
  'collateral-ratio.forSecurity',
  'jgb-agreement.noticeDeadline',
];

/** A header with every field and one valid row, as CSV. For `jgb-notice`, which is not flat, a line of JSON. */
export function templateFor(type: InputType, { japanese = false }: { japanese?: boolean } = {}): string {
  if (type === 'jgb-notice') return `${JSON.stringify({ type, ...SAMPLES[type] })}\n`;
  const sample = SAMPLES[type] as Record<string, string | boolean | string[] | undefined>;
  const rankOf = (name: string): number =>
    ADDED.findIndex((added) => [name, `${type}.${name}`].includes(added));
  const names = [...fieldsOf(type).keys()]
    .filter((name) => type !== 'clock' || name !== 'cancelled')
    .sort((first, second) => rankOf(first) - rankOf(second));
  const cells = names.map((name) => [sample[name] ?? ''].flat().join('|'));
  const headings = japanese ? names.map((name) => japaneseHeading(type, name)) : names;
  // Without the mark, Japanese Excel reads the file as Shift_JIS.
  return `${japanese ? '\ufeff' : ''}${['type', ...headings].join(',')}\n${[type, ...cells].join(',')}\n`;
}
