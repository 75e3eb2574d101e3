import { byWord } from '../cells/words';
import { hintOfScale } from './scale-hints';

/** What the figures of a column are counted in, such as 千円. */
export interface Unit {
  /** As it was written. */
  readonly text: string;
  /** The zeros that it adds to a figure: 3 for 千円, 0 for 円. */
  readonly zeros: number;
  /** Undefined for a bare "thousands". */
  readonly of: 'yen' | 'shares' | 'another currency' | undefined;
}

export const factorOf = ({ zeros }: Unit): string => `1${'0'.repeat(zeros)}`;

export const changesFigures = ({ unit }: { unit: Unit }): boolean =>
  unit.zeros > 0 || unit.of === 'another currency';

/** A unit as a title or a note has it. */
export interface Mention {
  readonly unit: Unit;
  /** The words that may name the columns that it is for, as 額面 in 額面は百万円単位. */
  readonly subjects: readonly string[];
  /** Whether it is put as a table's unit is: alone, in brackets, or after 単位. */
  readonly isGeneral: boolean;
  /** Whether it runs on into something else, as in 千円未満切捨て or "thousands of dollars". */
  readonly runsOn: boolean;
}

const ZEROS: readonly [RegExp, number][] = [
  [/十/, 1],
  [/百/, 2],
  [/千|thousand|(?<![\d,])000|(?<![a-z])k|kjpy/, 3],
  [/万/, 4],
  [/million|(?<![a-z])m(?:m|n|il|ln|io)?(?:jpy|\b)|jpym/, 6],
  [/億/, 8],
  [/billion|(?<![a-z])bn?\b|jpyb/, 9],
  [/兆|trillion/, 12],
];

const KANJI = '(?:[十百千]?[万億兆]|[百千])';
const WORD = '(?:thousand|[mb]illion|trillion)';
const SHORT = "(?:['’]?000s?|k|m(?:m|n|il|ln|io)?|bn?)";
const NOUN = '(?:¥|jpy|(?:japanese )?yen|shares|units)';
const FOREIGN = '(?:米?ドル|ユーロ|usd|eur|(?:us )?dollars|euros)';
const COUNT = '(?:10*(?:,000)* ?)';

/** After any other number it is an amount, as in 5億円以上. */
const UNIT = new RegExp(
  `(?<![\\d,.一二三四五六七八九十百千数何]|(?<![\\d/-])\\d{1,3} (?!jpy|¥))(?:${[
    `${COUNT}?${KANJI}?[円株口]`,
    `${KANJI}(?=単位|ドル|ユーロ|米ドル)|(?<=単位\\W{0,2}|\\()${KANJI}(?![\\p{L}])`,
    `(?<=単位\\W{0,2}|\\(|\\bin |unit: ?)${FOREIGN}(?![\\p{L}])`,
    `(?<![a-z])(?:${[
      `${NOUN}[ ,_]{0,2}(?:in )?${COUNT}?(?:${WORD}s?|${SHORT})|${NOUN} ?${COUNT}`,
      `${COUNT}?(?:${WORD}s?|${SHORT})[ _]?(?:of )?${NOUN}|${COUNT}${NOUN}`,
      `${WORD}s|(?<=\\(|_|in |unit: ?|usd ?|eur ?|\\$ ?)${WORD}|['’]000s?|000s|(?<=\\()(?:000|mm|mn|bn)(?=\\))|1,?000s`,
      `[x×] ?1(?:,?000)+|${NOUN}|(?<=単位\\W{0,2}|units?: ?)${COUNT}`,
    ].join('|')})(?![a-z\\d]|[,.]\\d)`,
  ].join('|')})`,
  'gu',
);

/** A quick test, true of any text that has a unit which multiplies. */
export const MAY_MULTIPLY =
  /[百千万億兆阡仟萬]|[ンﾝクｸ](?:エン|ｴﾝ|カブ|ｶﾌ)|[んく]えん|[kmｋｍ]円|ｊｐｙ|thousand|illion|jpy|yen|shares|[¥￥×]|単位|unit|000s|['’(x]000|[0０] ?[円株口]|x ?1,?000|\((?:mm|mn|bn)\)/i;

const LONGEST_NOTE = 2_000;
/** All that is looked for past that length. */
const PLAIN_SCALE = /[千万億兆][円株口]|thousand|[mb]illion/i;
const SAYS_UNIT = /(?<!売買|取引|trading )(?:単位|\bunits?\b)/;
const AFTER_UNIT_WORD = new RegExp(`(?:^|[\\s(※*])(?:金額|表示)?${SAYS_UNIT.source}[\\sは:]*$`);
const ENDS_THERE = /^(?:単位)?(?:$|[()、,。.;・]|\/%|\s(?!of|us|eur|dollar|per)|で|とす|にて|表示)/;
const FILLER =
  /単位|表示|(?:すべ|全)て|^注\d*|^\W*\d\W|[のは](?=\W*$|単位)|\b(?:units?|all|are|is|in|stated|shown|expressed|notes?)\b/g;
const BETWEEN_SUBJECTS = /[()※*:、,・/&。]|及び|および|と|\band\b/;

const COUNTED: readonly [RegExp, Unit['of']][] = [
  [/円|¥|jpy|yen/, 'yen'],
  [/株|口|shares|units/, 'shares'],
  [new RegExp(FOREIGN), 'another currency'],
];

/** Files from mainframes have no kanji, and old forms have the formal ones. */
const IN_KANJI = byWord({
  十: 'ジュウ ジユウ',
  百: 'ヒャク ヒヤク ひゃく 佰',
  千: 'セン せん 阡 仟',
  万: 'マン まん 萬',
  億: 'オク おく',
  円: 'エン えん 円 圓',
  株: 'カブ かぶ 株',
  単位: 'タンイ',
});
const SYLLABLE = new RegExp([...IN_KANJI.keys()].join('|'), 'g');
const SPELT_OUT = new RegExp(
  `(?:${SYLLABLE.source}|[十百千万億]){2,5}(?![ァ-ー])|(?<![ァ-ー])タンイ(?![ァ-ー])`,
  'g',
);
const inKanji = (word: string): string => word.replace(SYLLABLE, (each) => IN_KANJI.get(each) ?? each);

const plainly = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(SPELT_OUT, (word) => (/[円株位]$/.test(inKanji(word)) ? inKanji(word) : word))
    .replace(/[[【〔<]/g, '(')
    .replace(/[\]】〕>]/g, ')');

function unitOf(text: string): Unit {
  const count = /10*(?:,000)*/.exec(text)?.[0] ?? '1';
  const rest = text.replace(count, '').replace(/^jpy(?=k)/, '');
  const zeros = ZEROS.reduce((total, [sign, each]) => total + (sign.test(rest) ? each : 0), 0);
  const of = COUNTED.find(([sign]) => sign.test(text))?.[1];
  return { text: text.trim(), zeros: zeros + count.replaceAll(',', '').length - 1, of };
}

function subjectsIn(text: string): string[] {
  const words = text.replace(FILLER, '').split(BETWEEN_SUBJECTS);
  return words.map((word) => word.trim()).filter((word) => /\p{L}/u.test(word));
}

/** 1億円 is an amount and 100株単位 a lot, but 単位:100株 and 1,000円単位 are units. */
function isAmount({ text, zeros }: Unit, before: string, after: string): boolean {
  if (!/^(?:¥|jpy)? ?1/.test(text) || AFTER_UNIT_WORD.test(before)) return false;
  return !(zeros >= 3 && (after.startsWith('単位') || /(?:\bin |\()$/.test(before)));
}

/** The units in a title or a note. */
export function unitsIn(note: string): Mention[] {
  const text = plainly(note.slice(0, LONGEST_NOTE));
  const mentions: Mention[] = [];
  let end = 0;
  let rest = text;
  for (const { 0: found, index } of text.matchAll(UNIT)) {
    const [unit, before, after] = [unitOf(found), text.slice(end, index), text.slice(index + found.length)];
    // The letter in "JPY B account" may belong to the next word.
    const runsOn = !ENDS_THERE.test(after) || (/ [kmb]$/.test(found) && /^ \p{L}/u.test(after));
    // 円 and 株 are in many a word and name.
    if (!changesFigures({ unit }) && (runsOn || text.slice(index - 1, index + 2) === '(株)')) continue;
    if (isAmount(unit, before, after) || found === 'units') continue;
    end = index + found.length;
    if (changesFigures({ unit })) rest = rest.slice(0, index) + ')'.repeat(found.length) + rest.slice(end);
    const inBrackets = subjectsIn(before.slice(before.lastIndexOf('(') + 1));
    mentions.push({
      unit,
      subjects: inBrackets.length > 0 ? inBrackets : subjectsIn(before),
      isGeneral: inBrackets.length === 0 || AFTER_UNIT_WORD.test(before),
      runsOn,
    });
  }
  const unknown = hintOfScale(rest) ?? PLAIN_SCALE.exec(note.slice(LONGEST_NOTE))?.[0];
  // Its size is not known, so it runs on: no table will take it.
  if (unknown)
    mentions.push({
      unit: { text: unknown, zeros: 1, of: undefined },
      subjects: [],
      isGeneral: true,
      runsOn: true,
    });
  return mentions;
}

const WHOLE_UNIT = new RegExp(`^\\((?:単位:? ?|(?:unit: ?)?(?:in )?)(${UNIT.source})(?:単位)?\\)$`, 'u');
const ENDS_IN_UNIT = new RegExp(`^(.*?)[\\s_/:]*(?:\\bin[ _])?(${UNIT.source})(?:単位)?$`, 'u');
const TAX_NOTE = /[・、, ]?税(?:込み?|抜き?)[・、, ]?/;

/** Parts a heading such as 額面(百万円) or amount_thousands into its name and its unit. */
export function splitUnit(heading: string): { name: string; unit?: Unit } {
  const text = plainly(heading).replace(TAX_NOTE, '').replace('()', '').replace(/\s+/g, ' ').trim();
  const bracket = text.lastIndexOf('(');
  const inBrackets = bracket < 0 ? undefined : WHOLE_UNIT.exec(text.slice(bracket))?.[1];
  if (inBrackets) return { name: text.slice(0, bracket), unit: unitOf(inBrackets) };
  const [, name = '', last] = (MAY_MULTIPLY.test(text) && ENDS_IN_UNIT.exec(text)) || [];
  const unit = last === undefined ? undefined : unitOf(last);
  return unit && unit.zeros > 0 ? { name, unit } : { name: text };
}
