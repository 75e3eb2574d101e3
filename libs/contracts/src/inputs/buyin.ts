import { decimalAboveZero, wholeAboveZero } from './decimal-field';
import { defineInput } from './define-input';
import { clearingParticipant, date, identifier, instant, oneOf } from './fields';
import { security } from './security-field';

const submission = { time: instant, participant: clearingParticipant, security };

export const buyinRequest = defineInput({
  type: 'buyin-request',
  topic: 'buyin-requests',
  description: 'A receiver asks JSCC to buy in what it has not received.',
  key: ['requestId'],
  fields: { requestId: identifier, ...submission, quantity: wholeAboveZero },
});

export const buyinWithdrawal = defineInput({
  type: 'buyin-withdrawal',
  topic: 'buyin-requests',
  description: "A receiver withdraws all of one day's requests in a security.",
  key: ['withdrawalId'],
  fields: { withdrawalId: identifier, ...submission, requestDate: date },
});

export const buyinOffer = defineInput({
  type: 'buyin-offer',
  topic: 'buyin-requests',
  description: "An offer to sell into the day's auction.",
  key: ['offerId'],
  fields: {
    offerId: identifier,
    ...submission,
    quantity: wholeAboveZero,
    price: decimalAboveZero,
    account: oneOf(['own', 'customer']),
  },
});
