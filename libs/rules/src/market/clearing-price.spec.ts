import { clearingPrice } from './clearing-price';

const price = (exchange, kind, value): any => ({ exchange, kind, value });

it("takes the first exchange's DVP clearing price, and never another kind", () => {
  const close = price('tokyo', 'close', '1');
  const clearing = [price('nagoya', 'dvp-clearing', '2'), price('osaka', 'dvp-clearing', '3')];
  expect(clearingPrice([close, ...clearing])).toBe('3');
  expect(clearingPrice([close])).toBeUndefined();
});
