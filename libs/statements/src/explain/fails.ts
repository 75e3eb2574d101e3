import { grouped } from '@kessai/rules';
import { counted, yen } from '../text';
import { account, type Tellers } from './account';

export const FAIL_TELLERS: Tellers<'fail-position' | 'rights-notice' | 'delivery-slip-status'> = {
  'fail-position': (fail) =>
    account(
      `${fail.participant} had yet to ${fail.side} ${grouped(fail.unsettled)} of ${fail.security} on ${fail.date} (${fail.ref}).`,
      `It was due on ${fail.settlementDate}, so its age is ${counted(fail.age, 'business day')}.`,
      fail.penaltyFrom &&
        `The ${fail.buyinRequestFrom ? 'delay penalty' : 'fails charge'} runs from ${fail.penaltyFrom}.`,
      fail.buyinRequestFrom &&
        `A buy-in can be requested from ${fail.buyinRequestFrom}, and then held from ${fail.buyinExecutionFrom}.`,
      fail.declaredDate && `Its delivery is declared for ${fail.declaredDate}.`,
      fail.nextRecordDate && `A record date lies ahead, on ${fail.nextRecordDate}.`,
      fail.nextDayCost === null
        ? "The next day's charges cannot be worked out yet: see the alerts."
        : `The next business day's charges, on the same quantity at the same price, would ${fail.side === 'deliver' ? 'cost' : 'earn'} it ${yen(fail.nextDayCost)}.`,
    ),

  'rights-notice': ({ deliverer, receiver, quantity, security, date, ...notice }) =>
    account(
      `${deliverer} owes ${receiver} the rights of ${date} on ${grouped(quantity)} of ${security}.`,
      `Failing deliveries are paired with failing receipts, oldest first: here ${notice.delivererRef ?? 'none'} with ${notice.receiverRef ?? 'none'}.`,
      notice.newShares && `They come to ${grouped(notice.newShares)} new shares.`,
      notice.dividend && `The dividend on them is ${yen(notice.dividend)}, before tax.`,
      notice.writtenPromise && 'The deliverer must promise them in writing.',
    ),

  'delivery-slip-status': ({ slipId, deliverer, receiver, quantity, security, status, ...slip }) =>
    account(
      `Slip ${slipId}, from ${deliverer} to ${receiver} for ${grouped(quantity)} of ${security}, is ${status}.`,
      `It was issued on ${slip.date}, and is due back on ${slip.dueDate}.`,
      slip.listedDay && `The record date or like day of ${slip.listedDay} brought that forward.`,
      slip.returnedDate && `It was returned on ${slip.returnedDate}.`,
    ),
};
