import { byWord } from './words';

/** Firms, qualifications and a default's resources. These stand apart, since 信認金 is also a purpose of collateral. */
export const MEMBERSHIP_WORDS = byWord({
  'securities-firm': '金融商品取引業者',
  'bank-international': '国際統一基準行 国際統一基準',
  'bank-domestic': '国内基準行 国内基準',
  insurer: '保険会社',
  'securities-finance': '証券金融会社',
  cash: '現物 現物清算資格',
  'stock-options': '有価証券オプション 有価証券オプション清算資格',
  'jgb-futures': '国債先物 国債先物等 国債先物等清算資格',
  'index-futures': '指数先物 指数先物等 指数先物等清算資格',
  'when-issued-margin': '売買証拠金',
  'own-margin': '自己分の取引証拠金 自己分取引証拠金',
  'other-margin': 'その他の取引証拠金',
  'other-deposits': 'その他の預託金',
  'other-business': '他の清算業務の余剰担保 余剰担保',
  'exchange-deposit': '信認金',
  'third-party': '第三者による損失補償 損失補償',
  reserve: '決済保証準備金 証券取引等決済保証準備金',
});
