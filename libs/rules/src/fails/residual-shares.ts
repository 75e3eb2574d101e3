import type { Draft } from '@kessai/contracts';
import { type IsoDate, resultsDueAt } from '../calendar/dates';
import { alert, payment } from '../common/drafts';
import { failEditionOn } from '../jscc/editions';
import { type CorporateEvent, listedEventsOn, type SecurityCalendar } from '../jscc/listed-days';
import { tradingUnit } from '../market/instrument';
import { cut, type Decimal, grouped, plain, product } from '../money/decimal';
import { equalsCut } from '../money/formula';
import type { HasReached } from './timetable';
import { UNASSIGNED } from './rights';

type Notice = Draft<'rights-notice'>;

interface Allotment {
  readonly recordDate: IsoDate;
  readonly allotmentRatio: string;
  readonly unit: Decimal;
  readonly purchaseDate: IsoDate;
  readonly purchasePrice: string;
}

function residualOf(notice: Notice, allotmentRatio: string, unit: Decimal): Decimal {
  return product(notice.quantity, allotmentRatio).modulo(unit);
}

function residualPayment(notice: Notice, allotment: Allotment): Draft<'payment'>[] {
  const { recordDate, allotmentRatio, unit, purchaseDate, purchasePrice } = allotment;
  const { security, quantity, delivererRef, receiverRef } = notice;
  const residual = residualOf(notice, allotmentRatio, unit);
  const value = product(residual, purchasePrice);
  const inWholeUnits = product(quantity, allotmentRatio).minus(residual);
  const shares = `${grouped(quantity)} × ${allotmentRatio} − ${grouped(inWholeUnits)} in whole units`;
  return payment({
    kind: 'residual-shares',
    rule: 'JSCC-FAIL 6',
    edition: notice.edition,
    date: purchaseDate,
    security,
    ref: delivererRef ?? receiverRef ?? UNASSIGNED,
    qualifiers: [recordDate, receiverRef ?? ''],
    payer: notice.deliverer,
    payee: notice.receiver,
    amount: cut(value),
    inputs: {
      rightsNotice: notice.id,
      quantity,
      allotmentRatio,
      tradingUnit: plain(unit),
      residualShares: plain(residual),
      purchasePrice,
    },
    formula: `(${shares}) × ${grouped(purchasePrice)} ${equalsCut(value)}`,
  });
}

/** The issuer cannot buy shares that it has yet to allot. */
const buysTooEarly = ({ date, purchaseDate = date }: CorporateEvent): boolean => purchaseDate < date;

function missingTerms(event: CorporateEvent, date: IsoDate): Draft<'alert'> {
  const missing = [
    ...(event.purchaseDate === undefined ? ['purchaseDate'] : []),
    ...(buysTooEarly(event) ? ['a purchaseDate that is not before it'] : []),
    ...(event.purchasePrice === undefined ? ['purchasePrice'] : []),
  ];
  return alert({
    code: 'missing-purchase-terms',
    severity: 'warning',
    rule: 'JSCC-FAIL 6',
    edition: failEditionOn(date).from,
    date,
    security: event.security,
    qualifiers: [event.date],
    message:
      `Fails of ${event.security} over the record date ${event.date} leave shares short of a trading unit, ` +
      `and their payment waits. Send the corporate-event again with ${missing.join(' and ')}, ` +
      'or with otherwiseAgreed.',
  });
}

/**
 * Art. 6: of the new shares that a notice entitles a receiver to, those short of a trading unit are paid in cash,
 * at the issuer's price on the day it starts to buy them, unless the parties agree otherwise.
 */
export function residualShares(
  date: IsoDate,
  notices: readonly Notice[],
  security: SecurityCalendar,
  hasReached: HasReached,
): Draft<'payment' | 'alert'>[] {
  const unit = tradingUnit(security.instrument);
  return listedEventsOn(security, date).flatMap((event): Draft<'payment' | 'alert'>[] => {
    const { allotmentRatio, purchaseDate, purchasePrice } = event;
    if (event.kind !== 'record-date' || allotmentRatio === undefined || event.otherwiseAgreed) return [];
    const owed = notices.filter((notice) => !residualOf(notice, allotmentRatio, unit).isZero());
    if (owed.length === 0) return [];
    if (purchaseDate !== undefined && !hasReached(resultsDueAt(purchaseDate))) return [];
    if (purchaseDate === undefined || purchasePrice === undefined || buysTooEarly(event))
      return [missingTerms(event, date)];
    const allotment = { recordDate: event.date, allotmentRatio, unit, purchaseDate, purchasePrice };
    return owed.flatMap((notice) => residualPayment(notice, allotment));
  });
}
