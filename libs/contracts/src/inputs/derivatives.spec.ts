import { factKey } from './index';
import { validateInput } from './validate';

const date = '2026-06-11';
const option = {
  type: 'derivative',
  security: 'C',
  kind: 'index-option',
  multiplier: 1000,
  lastTradingDate: date,
  underlying: 'NK225',
  right: 'call',
  strike: 38_000,
};
const transfer = {
  type: 'position-transfer',
  transferId: 'X',
  date,
  security: 'C',
  from: 'A',
  to: 'B',
  long: 1,
};
const notice = { type: 'exercise-notice', participant: 'A', security: 'C', date };

it.each([
  ['strike', { ...option, strike: undefined }],
  ['underlying', { ...option, kind: 'index-future', underlying: undefined }],
  ['underlying', { ...option, underlying: 'C' }],
  ['deliveryDate', { ...option, kind: 'jgb-future' }],
  ['deliveryDate', { ...option, kind: 'when-issued', deliveryDate: date }],
  ['to', { ...transfer, to: 'A' }],
  ['to', { ...transfer, from: undefined, to: undefined }],
  ['long', { ...transfer, long: 0 }],
  ['exercised', notice],
])('refuses a message for its %s', (field, message) => {
  expect(validateInput(message)).toMatchObject({ ok: false, refusal: { field } });
});

it('cancels the own account when none is named', () => {
  const [stated, cancelled]: any[] = [{ account: 'own', declined: 1 }, { cancelled: true }].map((fields) =>
    validateInput({ ...notice, ...fields }),
  );
  expect(factKey(cancelled.value)).toBe(factKey(stated.value));
});
