import { ALL_PAYMENT_KINDS } from '@kessai/contracts';
import { SERVICES } from './services';

it('has exactly one service answer for each kind of payment', () => {
  expect(SERVICES.flatMap(({ payments }) => payments).sort()).toEqual([...ALL_PAYMENT_KINDS].sort());
});
