import { cellReader, saysNoPrice } from './cell-reader';
import { CellFault } from './fault';
import { fieldsOf } from './fields';

function read(path, cell, semicolons = false): any {
  const [type, field] = path.split('.');
  return cellReader(fieldsOf(type).get(field)!, semicolons)(cell);
}

describe('a cell', () => {
  it.each<[string, unknown, string[]]>([
    [
      'price.date',
      '2026-06-01',
      [
        '2026/6/1',
        '20260601',
        '2026.06.01',
        '2026年6月1日',
        '２０２６年６月１日（月）',
        '令和8年6月1日',
        'R8.6.1',
        'R08/06/01',
        '1-Jun-2026',
        'June 1, 2026',
        '2026-06-01 00:00:00',
        '2026-06-01 09:00:00+09:00',
        '2026/6/1 23:59',
        '2026-06-01T14:59:59Z',
      ],
    ],
    ['price.security', '130A', ['130A-T', '130A.JP', '130A JT Equity', 'TYO:130A']],
    [
      'price.exchange',
      'tokyo',
      [
        '東証PR',
        'プライム',
        '東証STD',
        'グロース',
        '東証GRT',
        '東Ｐ',
        '東証1部',
        'スタンダード（内国株式）',
        '東証プライム市場',
        'TSE Prime',
        '東京証券取引所',
      ],
    ],
    ['price.exchange', 'nagoya', ['名証メイン', '名証プレミア', 'ネクスト', '名証2部', '名古屋']],
    ['price.exchange', 'fukuoka', ['福証Q-Board', 'Q-Board', '福証本則']],
    ['price.exchange', 'sapporo', ['札証アンビシャス', 'アンビシャス', '札証']],
    ['price.date', '2019-05-01', ['令和元年5月1日', '平成31年5月1日']],
    [
      'price.time',
      '2026-06-01T14:05:00+09:00',
      [
        '2026/6/1 14:05',
        '2026-06-01T14:05:00',
        '20260601140500',
        '2026年6月1日 14時5分',
        '令和8年6月1日 午後2時05分',
        '2026/6/1 2:05 PM',
        '2026-06-01 14:05:00 JST',
        '2026-06-01 14:05+0900',
      ],
    ],
    ['price.time', '2026-06-01T00:05:00.25Z', ['2026-06-01 12:05:00.25 AM UTC']],
    ['directive.from', '09:30', ['9:30', '09:30:00', '9時30分', '9:30 AM']],
    [
      'jgb-trade.face',
      '1234000',
      [
        '1,234,000',
        '１，２３４，０００',
        '¥1,234,000',
        '\\1,234,000',
        '1,234,000円',
        '1 234 000',
        ' +1234000　',
      ],
    ],
    ['price.value', '1234.5', ['1,234.5', '１２３４．５']],
    ['price.value', '99.125', ['99.125']],
    ['reference-rate.rate', '-0.1', ['-0.1%', '△0.1', '▲０．１', '(0.1)', '−.1']],
    ['calendar-day.open', true, ['TRUE', 'Yes', '1', 'はい', '○']],
    ['calendar-day.open', false, ['FALSE', 'n', '0', '無', '×']],
    ['delivery-status.side', 'deliver', ['DELIVER', '渡方']],
    ['price.kind', 'dvp-clearing', ['DVP Clearing', 'dvp_clearing', 'ＤＶＰ清算値段']],
    ['price.security', '7203', ['７２０３', '7203.0', '="7203"']],
    [
      'instrument.couponDates',
      ['03-20', '09-20'],
      ['03-20|09-20', '3/20, 9/20', '3月20日、9月20日', '20-Mar 20-Sep', '["03-20","09-20"]'],
    ],
    ['jgb-agreement.parties', ['A, Inc.', 'B'], ['A, Inc. | B']],
    ['participant.participant', 'P001', ['Ｐ００１']],
    ['participant.participant', 'ＡＢＣ証券', ['ＡＢＣ証券']],
    ['participant.participant', 'A B', ['A\u00a0B']],
    ['participant.name', '=1+1', ['=1+1']],
    ['delivery-status.notified', undefined, ['', ' ', '-', 'NULL']],
  ])('of %s is %j in each spelling', (field, value, cells) => {
    for (const cell of cells) expect([cell, read(field, cell)]).toEqual([cell, value]);
  });

  it.each([
    ['price.date', '01/02/2026', 'the day or the month first'],
    ['price.date', '25/06/2026', 'the day or the month first'],
    ['price.date', '08/06/01', 'Western or of an era'],
    ['price.date', '46174', "Excel's number"],
    ['price.date', '2026-06-01T15:00:00Z', '2026-06-02 in Tokyo'],
    ['price.date', '2026-06-01 or so', 'more in it than a date'],
    ['price.time', '2026/6/1', 'no time of day'],
    ['jgb-trade.face', '1.23E+11', 'digits may be lost'],
    ['jgb-trade.tradeId', '1.23457E+15', 'digits may be lost'],
    ['jgb-trade.face', '1.000', 'thousands or decimals'],
    ['instrument.couponRate', '1,344', 'thousands or decimals'],
    ['price.security', '7.203', 'thousands mark'],
    ['price.value', '99,5', 'decimal comma'],
    ['price.value', '0,125', 'decimal comma'],
    ['price.value', '1.234,56', 'decimal comma'],
    ['instrument.couponDates', '03/09', 'two months'],
    ['participant.participant', '#REF!', "spreadsheet's error"],
  ])('of %s that says %s is not guessed at', (field, cell, cause) => {
    expect(read(field, cell)).toBeInstanceOf(CellFault);
    expect(read(field, cell).cause).toContain(cause);
  });

  it.each([
    ['price.date', '令和元年4月30日'],
    ['price.value', '5%'],
    ['jgb-trade.face', '5億'],
    ['calendar-day.open', '-1'],
    ['delivery-status.side', '東証'],
    ['price.exchange', '東証・名証'],
    ['price.exchange', '名証プライム'],
    ['price.exchange', '1部'],
    ['price.security', '1111.N'],
  ])('of %s that says %s is left for the contract to refuse', (field, cell) => {
    expect(read(field, cell)).toBe(cell);
  });

  it('has two meanings as 1,234 or 1.234 only between semicolons', () => {
    expect(read('price.value', '1,234')).toBe('1234');
    expect(read('price.value', '1,234', true)).toBeInstanceOf(CellFault);
    expect(read('price.value', '1.234', true)).toBeInstanceOf(CellFault);
  });

  it('may say that there is no price', () => {
    expect(
      ['', '-', '－', '-----', '0', 'N/A', '#N/A', '#VALUE!', 'null', 'なし'].filter(
        (cell) => !saysNoPrice(cell),
      ),
    ).toEqual([]);
    expect(['0.5', '-5', 'tbc', '####'].filter(saysNoPrice)).toEqual([]);
  });
});
