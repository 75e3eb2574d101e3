import { decimalFromZero, percentage } from './decimal-field';
import { defineInput } from './define-input';
import { date, oneOf, text, timeOfDay } from './fields';
import { security } from './security-field';

const FIELDS_BY_KIND = {
  'no-fail': [],
  'no-request': [],
  'no-withdrawal': [],
  'no-buyin': [],
  'request-window': ['from', 'to'],
  'withdrawal-window': ['from', 'to'],
  'offer-window': ['from', 'to'],
  'offer-base-price': ['value'],
  'offer-band': ['percent'],
  'draw-seed': ['seed'],
  'substitute-price': ['value'],
  'substitute-ratio': ['percent'],
  'jscc-substitute-price': ['value'],
} as const;

export type DirectiveKind = keyof typeof FIELDS_BY_KIND;

export const directive = defineInput({
  type: 'directive',
  topic: 'reference-data',
  description: 'A use of a power that the rulebooks keep for JSCC or the Exchange.',
  key: ['kind', 'date', 'security'],
  fields: {
    kind: oneOf(Object.keys(FIELDS_BY_KIND) as [DirectiveKind, ...DirectiveKind[]]),
    date: date.describe('for a substitute price or ratio, the deposit day'),
    security: security.describe('every security, if absent; but a price above zero must name one').optional(),
    from: timeOfDay.describe('for a window').optional(),
    to: timeOfDay.describe('for a window').optional(),
    value: decimalFromZero.describe('for offer-base-price and the substitute prices').optional(),
    percent: decimalFromZero.describe('for offer-band and substitute-ratio').optional(),
    seed: text.describe('for draw-seed').optional(),
  },
  check: (order) => {
    const missing = FIELDS_BY_KIND[order.kind].find((field) => order[field] === undefined);
    if (missing) return { field: missing, expected: `it with every ${order.kind} directive` };
    if (order.kind === 'offer-base-price' && order.value === '0') {
      return { field: 'value', expected: 'a price above zero' };
    }
    if (order.kind === 'substitute-ratio' && !percentage.safeParse(order.percent).success) {
      return { field: 'percent', expected: 'a percentage from 0 to 100' };
    }
    return order.from !== undefined && order.to !== undefined && order.to < order.from
      ? { field: 'to', expected: `a time no earlier than from, ${order.from}` }
      : undefined;
  },
});
