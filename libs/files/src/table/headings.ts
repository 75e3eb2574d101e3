import type { InputType, PriceKind } from '@kessai/contracts';
import { fieldsOf, FLAT_TYPES } from '../cells/fields';
import { byWord, fold } from '../cells/words';
import { MEMBERSHIP_HEADINGS } from './membership-headings';
import { POSITION_ALIASES, SETTLEMENT_FILE_HEADINGS } from './position-headings';
import { splitUnit } from './units';

/** Other headings for a field. Where one heading means different fields, no type has both. */
const ALIASES: Readonly<Record<string, string>> = {
  type: 'message-type record-type メッセージ種別 データ種別',
  security:
    '銘柄コード コード 証券コード security-code securities-code code local-code issue-code stock-code ticker symbol ISIN ISINコード',
  date: '日付 年月日 基準日 適用日 適用開始日 営業日 as-of-date business-date price-date',
  time: '日時 時刻 受付時刻 受付日時 timestamp datetime',
  participant: '参加者 参加者コード 清算参加者 清算参加者コード 取引参加者 participant-id participant-code',
  obligationId: '債務ID 債務番号 決済番号 obligation',
  tradeId: '取引ID 取引番号 約定ID 約定番号',
  requestId: '請求ID 請求番号',
  withdrawalId: '取下げID 取下げ番号',
  offerId: '申込ID 申込番号',
  slipId: '引渡票番号',
  ref: '参照番号 reference',
  side: '受渡区分 渡受区分 受渡方',
  settlementDate: '受渡日 決済日 受渡期日 settle-date value-date',
  tradeDate: '約定日 取引日',
  requestDate: '請求日',
  issueDate: '発行日 交付日',
  returnedDate: '返還日',
  unsettled: '未決済数量 未決済額面 未了数量 フェイル数量 残数量 unsettled-quantity',
  quantity: '数量 株数 残高 預託数量 qty',
  face: '額面 額面金額 数量 face-value quantity qty',
  amount: '金額 受渡金額 決済金額 所要額 必要額',
  price: '値段 価格 単価',
  value: '値段 価格 単価 時価 株価 price',
  deliverer: '渡方 渡し方',
  receiver: '受方 受け方',
  kind: '種類 種別 区分 取引種別 価格種別',
  exchange: '取引所 市場',
  purpose: '用途 目的 担保種別',
  account: '自己委託区分 自己委託',
  name: '銘柄名 銘柄名称 名称 名前 参加者名 会社名',
  issuer: '発行体 発行者',
  listedQuantity: '上場株式数 上場株数 上場口数 listed-shares',
  outsideDvp: '非DVP 非DVP決済 DVP対象外',
  forParticipant: '措置対象参加者',
  forSecurity: '措置対象銘柄',
  affiliates: '関係会社 グループ会社',
  tradingUnit: '売買単位 単元株数',
  couponRate: '利率 表面利率 クーポン coupon',
  couponDates: '利払日',
  maturityDate: '償還日 償還期日 満期日 maturity',
  ratio: '掛目 代用掛目',
  rate: '金利 参照レート 利率',
  volume: '売買高 出来高',
  reason: '理由',
  parties: '当事者',
  boughtIn: 'バイイン約定数量',
  boughtInPrice: 'バイイン約定値段 バイイン約定価格 バイイン約定単価',
  declaredDate: '申告受渡日 申告決済日 申告引渡日',
  extendedTo: '延長期限 延長後期限 延長後の期限 延長後返還期限',
  buyinSale: 'バイイン売付',
  dividendPerShare:
    '1株配当 1株配当金 1株当たり配当 1株当たり配当金 1株あたり配当金 一株配当 一株当たり配当金',
  allocation: '銘柄割当 銘柄割当回 割当回 割当回次',
  jsccCleared: 'JSCC清算',
  kyotaku: '供託口',
  cutOff: 'カットオフ カットオフタイム カットオフ時刻 cut-off-time',
  afterCoreHours: 'コアタイム外決済',
  deadlineDays: '照合期限日数',
  netKinds: 'ネッティング対象取引',
  netAccountTypes: 'ネッティング対象口座',
  noticeDeadline: '照合通知期限 照合通知時限',
  bojNetExtended: '日銀ネット延長日',
  enteredBy: '入力者',
  cancelled: '取消 取消フラグ canceled',
};

/** The prices of futures and options. These often stand beside a trade's own price, so they are weak. */
const SETTLEMENT_PRICES = {
  settlement: '清算価格 settlement-price',
  'final-settlement': 'SQ値 SQ 特別清算数値 最終清算数値 special-quotation final-settlement-price',
};

export const SETTLEMENT_HEADINGS = byWord(SETTLEMENT_PRICES) as Map<string, PriceKind>;

/** These may hold a name, another day or another person, so each counts only where nothing before it does. */
const WEAK_ALIASES: Readonly<Record<string, readonly string[]>> = {
  security: ['銘柄'],
  date: ['取引日 trade-date'],
  value: [Object.values(SETTLEMENT_PRICES).join(' ')],
  enteredBy: ['登録者', '起票者'],
};

/** A trade's price × quantity, without commission or a bond's interest. */
const CONTRACT_AMOUNTS = '約定代金 約定金額 売買代金 gross-amount contract-amount trade-amount';

/** Headings that mean a field in one type alone, best first. They come before the field's other aliases. */
const OWN_ALIASES: Partial<Record<InputType, Readonly<Record<string, readonly string[]>>>> = {
  ...MEMBERSHIP_HEADINGS,
  trade: {
    tradeId: ['約定番号 約定ID 約定No trade-no trade-number execution-id exec-id'],
    side: ['売買 売買区分 売買別 buy/sell B/S'],
    quantity: [
      '約定数量 約定株数 executed-quantity',
      '数量 株数 qty shares',
      '額面 額面金額',
      '枚数 contracts',
    ],
    price: ['約定単価 約定値段 約定価格 execution-price trade-price unit-price'],
    tradeDate: ['約定日 約定年月日 execution-date'],
    settlementDate: ['受渡日 受渡年月日'],
    sameDay: ['当日取引 当日決済 当日決済取引'],
    amount: [CONTRACT_AMOUNTS, '受渡金額 受渡代金 精算金額 settlement-amount net-amount'],
    account: ['口座', '口座番号', '口座区分'],
    closing: ['転売買戻 転売買戻区分 新規返済 新規返済区分 新規決済区分 open/close position-effect'],
    givenUpTo: ['ギブアップ先 ギブアップ先参加者 give-up give-up-to'],
  },
  ...POSITION_ALIASES,
  'dvp-movement': {
    movementId: ['振替番号 振替ID 受払番号'],
    time: ['振替日時 振替時刻 決済日時 決済時刻'],
    kind: ['受払区分 振替区分'],
  },
};

/** The first Japanese heading of a field, or its name if it has none. */
export function japaneseHeading(type: InputType, field: string): string {
  const words = [...(OWN_ALIASES[type]?.[field] ?? []), ALIASES[field] ?? ''].join(' ').split(' ');
  return words.find((word) => /[^ -~]/.test(word)) ?? field;
}

/** What a trade's amount is under a heading. One that is billed to a customer may have commission in it. */
export function tradeAmountUnder(folded: string): 'stated' | 'contract' | 'billed' {
  if (folded.replace(SET_MARK, '') === 'amount') return 'stated';
  return wordsOf(CONTRACT_AMOUNTS).includes(folded) ? 'contract' : 'billed';
}

/** A column of prices whose heading gives their kind. */
export const PRICE_HEADINGS = byWord({
  close: '終値 close closing-price close-price',
  'final-quote': '最終気配 最終気配値段 final-quote',
  'dvp-clearing': 'DVP清算値段 清算値段 dvp-clearing dvp-clearing-price',
  'jsda-average': '売買参考統計値 平均値単価 jsda-average',
  'fund-price': '基準価額 fund-price nav',
  'index-ratio': '連動係数 index-ratio',
}) as Map<string, PriceKind>;

/** Prices restated after a split, which are not those of their day. */
export const isAdjusted = (folded: string): boolean => /^adj|調整/.test(folded);

export const HOLIDAY_HEADING = fold('国民の祝日・休日月日');
export const SEGMENT_HEADING = fold('市場・商品区分');

const HARMLESS_NOTE = /[([](?:%|jst|必須|任意|required|optional|yyyymmdd)[)\]]$/;
const LONGEST_HEADING = 100;

/** Without its unit, as in 額面(百万円), which the header keeps. */
export function foldHeading(heading: string): string {
  return fold(splitUnit(heading.slice(0, LONGEST_HEADING)).name).replace(HARMLESS_NOTE, '');
}

/** Marks the heading of a column that `--set` adds. No true heading has it, since folding removes it. */
export const SET_MARK = '*';

const wordsOf = (aliases: string | undefined): string[] => aliases?.split(' ').map(fold) ?? [];

/** A field's folded headings, best first. */
function spellingsOf(field: string, type?: InputType): string[][] {
  const own = (type && OWN_ALIASES[type]?.[field]) ?? [];
  return [[fold(field)], ...[...own, ALIASES[field], ...(WEAK_ALIASES[field] ?? [])].map(wordsOf)];
}

const spellings = new Map<string, string[][]>();

/**
 * The columns under the best of a field's spellings: more than one means that the header is ambiguous. A column that
 * `--set` adds counts only where the table has none of its own.
 */
export function columnsSpelt(bestFirst: readonly (readonly string[])[], folded: readonly string[]): number[] {
  for (const mark of ['', SET_MARK]) {
    for (const words of bestFirst) {
      const indexes = folded.flatMap((heading, index) =>
        words.some((word) => mark + word === heading) ? [index] : [],
      );
      if (indexes.length > 0) return indexes;
    }
  }
  return [];
}

export function columnsNaming(field: string, folded: readonly string[], type?: InputType): number[] {
  const key = `${type} ${field}`;
  if (!spellings.has(key)) spellings.set(key, spellingsOf(field, type));
  return columnsSpelt(spellings.get(key) ?? [], folded);
}

/** For each of a type's fields that the header has, its columns. */
export function matchColumns(type: InputType, folded: readonly string[]): Map<string, number[]> {
  const matches = [...fieldsOf(type).keys()].map(
    (field) => [field, columnsNaming(field, folded, type)] as const,
  );
  return new Map(matches.filter(([, indexes]) => indexes.length > 0));
}

let knownHeadings: Set<string> | undefined;

export function countKnownHeadings(cells: readonly string[]): number {
  const known = (knownHeadings ??= new Set([
    ...spellingsOf('type').flat(),
    ...FLAT_TYPES.flatMap((type) =>
      [...fieldsOf(type).keys()].flatMap((field) => spellingsOf(field, type).flat()),
    ),
    ...PRICE_HEADINGS.keys(),
    ...Object.values(SETTLEMENT_FILE_HEADINGS).flat(),
    HOLIDAY_HEADING,
    SEGMENT_HEADING,
  ]));
  return cells.filter((cell) => cell !== '' && known.has(foldHeading(cell))).length;
}
