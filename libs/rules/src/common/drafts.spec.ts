import { decimal } from '../money/decimal';
import { alert, payment } from './drafts';

const cited = { date: '2026-06-01', rule: 'JSCC-BR 50(2)', edition: '2011-07-19' };

describe('a payment', () => {
  const of = (amount, terms = {}) =>
    payment({
      ...cited,
      kind: 'fail-mark',
      payer: 'A',
      payee: 'JSCC',
      security: '9001',
      ref: 'O1',
      inputs: {},
      formula: 'as worked',
      amount: decimal(amount),
      ...terms,
    });

  it('goes the other way, under another id, if it is negative', () => {
    expect([...of('5'), ...of('-5')]).toMatchObject([
      { id: 'fail-mark/2026-06-01/O1/A/JSCC', payer: 'A', payee: 'JSCC', amount: '5' },
      { id: 'fail-mark/2026-06-01/O1/JSCC/A', payer: 'JSCC', payee: 'A', amount: '5' },
    ]);
  });

  it('is never zero or a fraction of a yen', () => {
    expect(of('0')).toEqual([]);
    expect(() => of('0.5')).toThrow('is not whole yen');
  });

  it("keeps a user's slash apart from the id's own", () => {
    expect(of('5', { ref: 'O/1', qualifiers: ['2'] })[0]?.id).toBe('fail-mark/2026-06-01/O%2F1/A/JSCC/2');
  });
});

it('names an alert by what it is about, not by its wording', () => {
  const terms = { ...cited, code: 'shortfall', severity: 'error', participant: 'A' } as const;
  expect(alert({ ...terms, message: 'One.' }).id).toBe('shortfall/2026-06-01/A');
  expect(alert({ ...terms, message: 'Two.', qualifiers: ['x'] }).id).toBe('shortfall/2026-06-01/A/x');
});
