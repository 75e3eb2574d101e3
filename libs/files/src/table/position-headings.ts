import type { InputType } from '@kessai/contracts';
import { fold } from '../cells/words';

const account = ['口座', '口座番号', '口座区分'];

/** The headings of contracts and of what happens to positions, best first. */
export const POSITION_ALIASES = {
  derivative: {
    kind: ['商品種別 商品区分'],
    multiplier: ['乗数 取引単位 contract-size contract-multiplier'],
    lastTradingDate: ['取引最終日 最終取引日 最終売買日 last-trading-day last-trade-date'],
    underlying: ['原資産コード underlying-code', '原資産'],
    right: ['プットコール区分 プットコール put/call put/cal call/put'],
    strike: ['権利行使価格 行使価格 strike-price exercise-price'],
    deliveryDate: ['受渡決済期日', '受渡日 受渡期日 delivery-day'],
    notionalCoupon: ['標準物利率'],
    marginRatio: ['証拠金率'],
  },
  'close-out': {
    account,
    quantity: ['転売買戻数量 クローズアウト数量 close-out-quantity', '枚数 contracts'],
  },
  'position-transfer': {
    transferId: ['移管番号 移管ID transfer-no'],
    date: ['移管日 transfer-date'],
    account,
    from: ['移管元 移管元参加者'],
    to: ['移管先 移管先参加者'],
    long: ['買建玉 買建 買建玉数量 long-quantity'],
    short: ['売建玉 売建 売建玉数量 short-quantity'],
  },
  'exercise-notice': {
    account,
    date: ['権利行使日 exercise-date'],
    exercised: ['権利行使数量 行使数量 exercised-quantity'],
    declined: ['権利放棄数量 放棄数量 abandoned'],
    assigned: ['割当数量 assigned-quantity'],
  },
  'futures-tender': {
    account,
    bond: ['受渡銘柄 受渡銘柄コード 受渡適格銘柄 bond-code deliverable-bond'],
    taxExempt: ['非課税 非課税扱い'],
    quantity: ['枚数 contracts'],
  },
} as const satisfies Partial<Record<InputType, Record<string, readonly string[]>>>;

export const POSITION_TYPES = Object.keys(POSITION_ALIASES) as readonly InputType[];

const folded = (words: string): string[] => words.split(' ').map(fold);

/** The headings by which JPX's file of settlement prices is known, in its two editions. */
export const SETTLEMENT_FILE_HEADINGS = {
  name: folded('銘柄名称 issue-name'),
  month: folded('限月 contract-month'),
  price: folded('清算価格 清算値段 settlement-price'),
  daysLeft: folded('残日数 days-until-maturity'),
};
