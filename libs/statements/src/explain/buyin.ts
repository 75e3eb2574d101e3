import type { Result } from '@kessai/contracts';
import { grouped } from '@kessai/rules';
import { moment, words, yen } from '../text';
import { type Account, account, type Tellers } from './account';

function rejection({ reason, message }: { reason?: string; message?: string }): string | undefined {
  return reason && `The reason is "${words(reason)}". ${message ?? ''}`.trim();
}

function auction(result: Result<'buyin-auction'>): Account {
  const { security, date, sought, filled, basePrice, limitPrice, contractPrice, allocation, draw } = result;
  const outcome =
    contractPrice === null
      ? `${result.status === 'not-held' ? 'was not held' : 'matched nothing'}; ${grouped(sought)} were sought`
      : `bought ${grouped(filled)} of the ${grouped(sought)} sought, at ${yen(contractPrice)}`;
  return account(
    `The buy-in of ${security} on ${date} ${outcome}.`,
    result.message,
    basePrice &&
      limitPrice &&
      `Offers could ask from ${yen(basePrice)} (${result.basePriceSource}) to ${yen(limitPrice)}; the cheapest fill first.`,
    result.book.map(
      (level) =>
        `At ${yen(level.price)}: ${grouped(level.offered)} offered, ${grouped(level.filled)} filled.`,
    ),
    allocation.length > 0 && [
      'The last price was oversubscribed. Each seller gets one unit, then its share of the rest, then a unit by largest fraction:',
      ...allocation.map(
        (share) =>
          `${share.participant} offered ${grouped(share.offered)}: ${[share.firstUnit, share.prorated, share.lastUnit].map(grouped).join(' + ')} = ${grouped(share.filled)} (fraction ${share.fraction})`,
      ),
      `Ties go in the drawn order ${draw.order.map(({ participant }) => participant).join(', ')} (seed "${draw.seed}").`,
    ],
    result.settlementDate && `Every seller gets the highest price matched, on ${result.settlementDate}.`,
  );
}

export const BUYIN_TELLERS: Tellers<Extract<Result['type'], `buyin-${string}`>> = {
  'buyin-auction': auction,

  'buyin-request-status': ({ participant, requestId, quantity, security, status, ...request }) =>
    account(
      `${participant}'s request ${requestId} to buy in ${grouped(quantity)} of ${security} is ${status}.`,
      `It was ${status === 'rejected' ? 'rejected' : 'accepted'} at ${moment(request.decidedAt)}.`,
      rejection(request),
      request.executionDate && `It could go to auction from ${request.executionDate}.`,
      status !== 'rejected' &&
        `Bought: ${grouped(request.bought)}. Still to buy: ${grouped(request.remaining)}.`,
      request.closedOn && `It was closed on ${request.closedOn}.`,
    ),

  'buyin-withdrawal-status': ({ participant, withdrawalId, security, requestDate, status, ...withdrawal }) =>
    account(
      `${participant}'s withdrawal ${withdrawalId} of its requests of ${requestDate} in ${security} is ${status}.`,
      `It was decided at ${moment(withdrawal.decidedAt)}.`,
      rejection(withdrawal),
      withdrawal.requestIds.length > 0 && `It withdrew ${withdrawal.requestIds.join(', ')}.`,
    ),

  'buyin-designation': ({ participant, quantity, security, date, ref, requestId, rank }) =>
    account(
      `${participant} must buy ${grouped(quantity)} of ${security} in the buy-in of ${date}.`,
      `Its delivery ${ref} was failing when request ${requestId} was made.`,
      `The oldest fails are designated first, then the largest; this is number ${rank} of the day.`,
    ),

  'buyin-offer-status': ({ participant, offerId, quantity, security, price, status, ...offer }) =>
    account(
      `${participant}'s offer ${offerId} of ${grouped(quantity)} of ${security} at ${yen(price)} is ${status === 'partial' ? 'partly filled' : status}.`,
      rejection(offer) ??
        `${grouped(offer.filled)} of ${grouped(quantity)} were filled. The auction of ${offer.date} has the book and the price paid.`,
    ),
};
