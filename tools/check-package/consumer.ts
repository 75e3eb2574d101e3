/**
 * A program that uses the installed package. It is compiled as CommonJS, as an ES module and for a bundler.
 * Each expected error proves that a type has not decayed to `any`.
 */
export const CONSUMER = `
import { contracts, rules } from 'kessai';
import { factKey, type Input, type Result, validateInput } from 'kessai/contracts';
import { Calendar, cut, failEditionOn, jgb, plain, product } from 'kessai/rules';

const outcome = validateInput({ type: 'price', security: '7203', date: '2026-05-01', kind: 'close', value: 2510 });
if (!outcome.ok) throw new Error(outcome.refusal.message);
const price = outcome.value as Input<'price'>;
const { compensationRate } = failEditionOn(price.date);

console.log(
  factKey(price),
  new Calendar().next(price.date),
  plain(cut(product(price.value, 5000, compensationRate), 100)),
  jgb.partiesOf('B', 'A').join(),
  rules.Calendar === Calendar && contracts.factKey === factKey,
);

export function mistakes(payment: Result<'payment'>): void {
  // @ts-expect-error Money is a string.
  payment.delta satisfies number;
  // @ts-expect-error So is an input's.
  price.value satisfies number;
  // @ts-expect-error A rule's argument has the contract's type.
  rules.jgb.fallsOn({ type: 'price' });
}
`;

/** 2 to 6 May 2026 are closed, and 2,510 × 5,000 × 0.04% = 5,020. */
export const CONSUMER_PRINTS = 'price/7203/2026-05-01/close/tokyo 2026-05-07 5020 A,B true\n';
