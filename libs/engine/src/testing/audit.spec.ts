import { differences, revisionFaults } from './audit';

const payment = (revision, amount, delta): any => ({ type: 'payment', id: 'p', revision, amount, delta });
const [first, second] = [payment(1, '100', '100'), payment(2, '70', '-30')];

describe('the audit', () => {
  it('passes revisions that come once and in order', () => {
    expect(revisionFaults([first, second])).toEqual([]);
  });

  it('finds a doubled revision, and the money that it doubles', () => {
    expect(revisionFaults([first, first])).toEqual([
      'p: revision 1 is doubled or out of order',
      'p: the deltas add up to 200, but revision 1 is for 100',
    ]);
  });

  it('finds a lost revision', () => {
    expect(revisionFaults([second])).toContain('p: revision 1 is missing');
  });

  it('compares what stands, however it was reached', () => {
    expect(differences([first, second], [payment(1, '70', '70')])).toEqual([]);
    expect(differences([first], [second])).toEqual([expect.stringMatching(/expected .*"70".*found .*"100"/)]);
    expect(differences([], [first])).toEqual([expect.stringContaining('found nothing')]);
    expect(differences([first], [])).toEqual([expect.stringContaining('expected nothing')]);
  });
});
