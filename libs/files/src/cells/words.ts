import { exchangeNamedBy } from './exchanges';

/** Makes spellings equal that differ only in case, width, spacing or punctuation. */
export function fold(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s\u200b_.・:*?#"'/-]/g, '');
}

/** Turns `{ meaning: 'word word' }` into a look-up from each folded word. */
export function byWord(wordsByMeaning: Readonly<Record<string, string>>): Map<string, string> {
  return new Map(
    Object.entries(wordsByMeaning).flatMap(([meaning, words]) =>
      words.split(' ').map((word) => [fold(word), meaning] as const),
    ),
  );
}

export const FLAGS = byWord({
  true: 'true t yes y 1 はい 有 あり 有り ○ 〇 可 該当',
  false: 'false f no n 0 いいえ 無 なし 無し × 不可 否 非該当',
});

/** Whether a trade closes a position. */
export const CLOSINGS = byWord({
  true: '転売 買戻 買戻し 転売買戻 返済 決済 close closing C',
  false: '新規 現物 open opening O',
});

/** The usual Japanese for the contract's values. A field takes only those that mean one of its own. */
const SYNONYMS = byWord({
  deliver: '渡方 渡し方 渡 渡し 引渡 deliverer',
  receive: '受方 受け方 受 受け 受領 receiver',
  buy: '買 買い 買付 買付け 買い付け 現物買 B',
  sell: '売 売り 売付 売付け 売り付け 現物売 S',
  own: '自己',
  customer: '委託 顧客',
  close: '終値',
  'final-quote': '最終気配 最終気配値段',
  'dvp-clearing': 'DVP清算値段 清算値段',
  'jsda-average': '売買参考統計値 平均値',
  'fund-price': '基準価額',
  'index-ratio': '連動係数',
  settlement: '清算価格',
  'final-settlement': 'SQ SQ値 特別清算数値 最終清算数値',
  call: 'コール CAL C',
  put: 'プット P',
  'index-future': '指数先物 株価指数先物',
  'mini-jgb-future': 'ミニ国債先物 ミニ長期国債先物',
  'jgb-future': '国債先物 国債証券先物',
  'index-option': '指数オプション 株価指数オプション',
  'jgb-future-option': '国債先物オプション 国債証券先物オプション',
  'stock-option': '有価証券オプション 個別証券オプション 株券オプション',
  'when-issued': '発行日取引 発行日決済取引',
  stock: '株式 株券 普通株式 内国株式',
  'government-bond': '国債 国債証券 JGB',
  'government-guaranteed-bond': '政府保証債 政保債',
  'municipal-bond': '地方債',
  'special-bond': '特殊債',
  'corporate-bond': '社債',
  'yen-foreign-bond': '円貨建外国債券 円建外債',
  'convertible-bond': '転換社債 転換社債型新株予約権付社債 CB',
  'exchangeable-bond': '交換社債',
  'preferred-equity': '優先出資証券',
  'investment-trust': '投資信託 投資信託受益証券',
  'bond-investment-trust': '公社債投資信託',
  'investment-security': '投資証券',
  'participant-bond': '信認金',
  'security-money': '取引参加者保証金',
  'when-issued-margin': '発行日決済取引売買証拠金',
  'clearing-fund': '清算基金',
  'futures-margin': '取引証拠金',
  'settlement-facilitation': '決済促進担保金',
  outright: '売買 アウトライト',
  repo: '現先',
  lending: '貸借 現金担保付貸借',
  'uncollateralised-lending': '無担保貸借 uncollateralized-lending',
  first: '第1回 第一回 1回目',
  second: '第2回 第二回 2回目',
  third: '第3回 第三回 3回目',
  otc: '店頭',
  exchange: '取引所',
  'pair-off': 'ペアオフ',
  bank: '銀行',
  'securities-firm': '証券会社',
  'non-resident': '非居住者',
  fund: 'ファンド',
  'record-date': '基準日',
  delisting: '上場廃止',
  'reverse-split': '株式併合',
});

/** A movement's kind. These stand apart, since 引渡 and 受領 are also the sides of an obligation. */
export const MOVEMENTS = byWord({
  delivered: '引渡 引渡し 引渡済 渡 渡し',
  received: '受領 受領済 受 受け',
  paid: '支払 支払い 支払済',
  collateral: '担保 担保差入',
});

/** The contract's value that a folded word means. */
export const meaningOfWord = (folded: string): string | undefined =>
  SYNONYMS.get(folded) ?? exchangeNamedBy(folded);
