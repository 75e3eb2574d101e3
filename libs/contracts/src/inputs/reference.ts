import { INSTRUMENT_KINDS } from '../vocabulary';
import { decimalAboveZero, decimalFromZero, wholeAboveZero } from './decimal-field';
import { defineInput } from './define-input';
import { anyDate, bic, date, dayOfYear, flag, identifier, listOf, oneOf, text } from './fields';
import { security } from './security-field';

export const instrument = defineInput({
  type: 'instrument',
  topic: 'reference-data',
  description: 'What a security is.',
  key: ['security'],
  fields: {
    security,
    kind: oneOf(INSTRUMENT_KINDS),
    name: text.optional(),
    issuer: identifier.optional(),
    tradingUnit: wholeAboveZero.describe('by default 100 for stock, 100000 for bonds, else 1').optional(),
    priceBasis: wholeAboveZero
      .describe('the units a price is for: by default 100 for bonds, else 1')
      .optional(),
    tickTable: oneOf(['standard', 'topix500', 'etf-unit-1']).default('standard'),
    couponRate: decimalFromZero.describe('percent a year').optional(),
    couponDates: listOf(dayOfYear, 12)
      .overwrite((days) => [...new Set(days)].sort())
      .optional(),
    maturityDate: anyDate.optional(),
    inflationLinked: flag.default(false),
    jsccEligible: flag.default(true),
    underwritten: flag.default(true),
    issuerListed: flag.default(true),
    listedQuantity: wholeAboveZero.describe('the shares or units that are listed').optional(),
    outsideDvp: flag
      .describe(
        "a special corporation's investment certificate, or a convertible that JASDEC does not handle",
      )
      .optional(),
  },
});

export const corporateEvent = defineInput({
  type: 'corporate-event',
  topic: 'reference-data',
  description: "A day in a security's life that the rules turn on.",
  key: ['security', 'kind', 'date'],
  fields: {
    security,
    kind: oneOf([
      'record-date',
      'terms-change-eve',
      'put-deadline',
      'beneficiary-date',
      'warrant-exercise',
      'delisting',
      'reverse-split',
      'delisting-criteria',
      'acceleration',
    ]),
    date,
    allotmentRatio: decimalFromZero.describe('record-date: new shares for each share').optional(),
    dividendPerShare: decimalFromZero.describe('record-date: yen, before tax').optional(),
    purchaseDate: date.describe('record-date: when the issuer starts to buy odd lots').optional(),
    purchasePrice: decimalAboveZero.describe('record-date: what the issuer pays for a share').optional(),
    otherwiseAgreed: flag.describe('record-date: the parties settle odd lots their own way').optional(),
    exempt: flag.describe('delisting-criteria: one of the three cases of Appendix 8').optional(),
  },
});

export const participant = defineInput({
  type: 'participant',
  topic: 'reference-data',
  description: 'Who a participant is.',
  key: ['participant'],
  fields: {
    participant: identifier,
    name: text.optional(),
    etfSpecial: flag.describe('an ETF Special Clearing Participant').optional(),
    category: oneOf(['bank', 'securities-firm', 'non-resident', 'fund']).optional(),
    code: identifier.describe('its bank, securities, fund or other code on BOJ-NET').optional(),
    bic: bic.optional(),
    affiliates: listOf(identifier)
      .overwrite((issuers) => [...new Set(issuers)].sort())
      .describe("the issuers that are its parent, its subsidiaries or its parent's; it may be empty")
      .optional(),
  },
});
