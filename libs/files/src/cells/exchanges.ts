import type { EXCHANGES } from '@kessai/contracts';

type Exchange = (typeof EXCHANGES)[number];

interface Names {
  readonly exchange: string;
  /** Its markets whose names no other exchange uses. */
  readonly markets?: string;
}

/** Patterns for folded text. */
const NAMES: Readonly<Record<Exchange, Names>> = {
  tokyo: {
    exchange: '東証?|東京(?:証券取引所)?|tse|xtks|tokyo(?:stockexchange)?',
    markets: 'プライム|スタンダード|グロース|マザーズ|prime|standard|growth|mothers|tokyopromarket',
  },
  osaka: { exchange: '大証|大阪(?:証券取引所)?|ose|osaka' },
  nagoya: {
    exchange: '名証?|名古屋(?:証券取引所)?|xngo|nagoya',
    markets: 'プレミア|メイン|ネクスト|セントレックス|premier|main|next|centrex',
  },
  fukuoka: { exchange: '福証?|福岡(?:証券取引所)?|xfka|fukuoka', markets: 'qboard|qボード' },
  sapporo: { exchange: '札証?|札幌(?:証券取引所)?|xsap|sapporo', markets: 'アンビシャス|ambitious' },
};

/** These say which market only after the name of an exchange. */
const SHORT_MARKETS =
  '[psgmnqa]|prm?|std?|gr?t|gr|mn|nxt?|qb|amb?|pro|tpm|etf|etn|reit|jasdaq|jq[sg]?|本則|(?:市場)?第?[12一二]部?';
const AFTERWORD = '(?:市場|market)?(?:\\([内外]国株式?\\))?';

const PATTERNS = Object.entries(NAMES).map(([name, { exchange, markets }]) => {
  const any = [SHORT_MARKETS, markets ?? []].flat().join('|');
  const spellings = [`(?:${exchange})(?:\\(?(?:${any})\\)?)?`, markets ?? []].flat().join('|');
  return { name, pattern: new RegExp(`^(?:${spellings})${AFTERWORD}$`) };
});

/** The exchange that a folded word names, by itself or by one of its markets: 東証PR, プライム, 名証メイン. */
export function exchangeNamedBy(folded: string): string | undefined {
  return PATTERNS.find(({ pattern }) => pattern.test(folded))?.name;
}
