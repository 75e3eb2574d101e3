import { readFiles } from '../testing';

it.each([
  ['コード,種類,非DVP', '8301,株式,true', { type: 'instrument', outsideDvp: true }],
  [
    '用途,種類,適用日,掛目,措置対象参加者,措置対象銘柄',
    '取引証拠金,株式,2026-06-01,50,A,7203',
    { type: 'collateral-ratio', purpose: 'futures-margin', forParticipant: 'A', forSecurity: '7203' },
  ],
  [
    '不履行参加者,清算資格,負担参加者,按分比,未納額',
    'D,現物,A,1,"1,500,000"',
    { type: 'default-share', unpaid: '1500000' },
  ],
  [
    '参加者,銘柄コード,受渡銘柄,枚数,非課税,申告受渡日',
    'A,JBL-2606,G1,2,true,2026/6/24',
    { type: 'futures-tender', taxExempt: true, declaredDate: '2026-06-24' },
  ],
])('reads %s', async (header, row, message) => {
  expect(await readFiles({ 'a.csv': `${header}\n${row}\n` })).toMatchObject({
    messages: [message],
    refusals: [],
  });
});
