import { EXCHANGES, PRICE_KINDS } from '../vocabulary';
import { decimal, decimalAboveZero, wholeFromZero } from './decimal-field';
import { defineInput } from './define-input';
import { date, flag, halfYear, oneOf } from './fields';
import { security } from './security-field';

export const price = defineInput({
  type: 'price',
  topic: 'price-feed',
  description: "One of a security's prices on a day.",
  key: ['security', 'date', 'kind', 'exchange'],
  fields: {
    security,
    date,
    kind: oneOf(PRICE_KINDS).describe(
      "final-settlement is the special quotation, under the underlying's code",
    ),
    exchange: oneOf(EXCHANGES).default('tokyo'),
    value: decimalAboveZero,
  },
});

export const calendarDay = defineInput({
  type: 'calendar-day',
  topic: 'reference-data',
  description: 'Opens or closes a day, whatever the built-in calendar says.',
  key: ['date'],
  fields: { date, open: flag, bojNetExtended: flag.describe('BOJ-NET starts at 07:30 that day').optional() },
});

export const tradingVolume = defineInput({
  type: 'trading-volume',
  topic: 'reference-data',
  description: "A half-year's volume on one exchange, by which exchanges are ranked.",
  key: ['security', 'exchange', 'half'],
  fields: { security, exchange: oneOf(EXCHANGES), half: halfYear, volume: wholeFromZero },
});

export const referenceRate = defineInput({
  type: 'reference-rate',
  topic: 'reference-data',
  description: 'The rate that the fails charge on government bonds takes from 3%.',
  key: ['date'],
  fields: { date: date.describe('the first day it applies'), rate: decimal.describe('percent') },
});
