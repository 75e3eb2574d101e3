import { countRevisions, differences, misbooked } from './verdict';

const payment = (revision: number, amount: number, delta: number, id = 'A') => ({
  type: 'payment',
  id,
  revision,
  amount: String(amount),
  delta: String(delta),
});
const [first, second, third] = [payment(1, 400, 400), payment(2, 500, 100), payment(3, 700, 200)];
const NOTHING = { lost: [], doubled: [], disordered: [], unknown: [] };

it.each([
  [[first, second, third], {}],
  [[first, third], { lost: ['A: revision 2 is lost'] }],
  [[first, second], { lost: ['A: revision 3 is lost'] }],
  [[], { lost: [1, 2, 3].map((revision) => `A: revision ${revision} is lost`) }],
  [[first, second, second, third], { doubled: ['A: revision 2 is doubled'] }],
  [[first, third, second], { disordered: ['A: revision 2 follows 3'] }],
  [[first, second, third, payment(1, 9, 9, 'B')], { unknown: ["B: revision 1 is past the database's 0"] }],
])('counts the records of a result of three revisions (%#)', (records, found) => {
  expect(countRevisions(records, new Map([['A', 3]]))).toEqual({ ...NOTHING, ...found });
});

it('books every delta', () => {
  expect(misbooked([first, second, third])).toEqual([]);
  expect(misbooked([first, second, second])).toEqual([
    'A: the deltas add up to 600, but revision 2 is for 500',
  ]);
});

it('compares what stands, whatever the path to it', () => {
  const undisturbed = [payment(1, 500, 500)];
  const voided = [payment(1, 9, 9, 'B'), { ...payment(2, 0, -9, 'B'), void: true }];
  const alert = (code: string) => ({ type: 'alert', id: code, revision: 1, code });
  expect(differences([first, second, ...voided, alert('database-rebuilt')], undisturbed)).toEqual([]);
  expect(differences([first], undisturbed)).toEqual([
    expect.stringMatching(/^A: expected .*500.*found .*400/),
  ]);
  expect(differences([second, alert('input-lost')], undisturbed)).toEqual([
    expect.stringContaining('input-lost: expected nothing'),
  ]);
});
