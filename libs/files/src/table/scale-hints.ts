const MONEY = '(?:¥|円|jpy|yen|shares|shs)';
const SHORT = '(?:ths?d?s?|thous?|tsd|m(?:m|n|il{1,2}|ln|io)s?|b(?:n|il{1,2}|ln)s?|tr?n|mrd)';
const LETTER = '[kmbt]';
const KANJI = '(?:[十百千]?[万億兆]|千)';
const POWER = '(?:10 ?(?:\\^|\\*\\*) ?\\d|(?<![\\w-])1e\\+?0?[369](?![\\w-])|10の\\d乗)';
const THOUSANDS = '1(?:,?000)+';
const ROUND = `(?:${THOUSANDS}|10* ?(?:${KANJI}|${SHORT}|${LETTER}|thousand|[mb]illion))`;
const ROUND_SUM = `(?:¥|jpy) ?${ROUND}|${ROUND} ?${MONEY}`;
const GAP = "[ _.,:/('-]{0,3}";

/** After a number it is an amount, as in "5 million yen". */
const NO_AMOUNT = '(?<![a-z]|\\d ?)';
const WORD_ENDS = '(?![\\p{L}\\d+-])';

const HINT = new RegExp(
  [
    `${NO_AMOUNT}(?<!\\w[.-])(?:${SHORT}\\.?|${LETTER})[ _-]?(?:${MONEY}|株)(?![\\p{L}])`,
    `(?<![a-z])${MONEY}${GAP}(?:${SHORT}|${LETTER}|${POWER}|0{3,})${WORD_ENDS}`,
    `(?<=\\bin |(?:単位|units?|scale) ?: ?)(?:${SHORT}|${LETTER}|0{3,})${WORD_ENDS}`,
    `${NO_AMOUNT}(?:thousand|[mb]illion|trillion)(?![a-z])|(?:thousand|[mb]illion|trillion)s`,
    // A number that stands apart, or a date, is seldom a count of the unit after it.
    `(?<=\\d |(?<![\\d,])20\\d\\d(?:[01]\\d)?(?:[0-3]\\d)?)(?:${KANJI}[円株口]|(?:${SHORT}|${LETTER}) ?${MONEY})(?![\\p{L}])`,
    `(?<![\\p{L}\\d]|\\d )${KANJI}(?![\\p{L}\\d])|(?<![\\d一二三四五六七八九十百千])${KANJI} ?(?:¥|jpy|yen| [円株口])`,
    `${POWER}|(?:[÷*]|(?<!\\d|page )1?/|(?:scaled?|multipl\\w+|divided|factor|倍率)(?: by)?\\W{0,2}) ?${THOUSANDS}(?![\\d,口株]| ?units| ?shares)`,
    `${THOUSANDS}(?:倍|分の1)|千分の[1一]|下[3-9三六]桁`,
    // A round sum that stands alone is a unit: "100 million yen" is the usual English for 億円.
    `(?<=^|[,/-] |(?:amounts|figures|values):? )(?:${ROUND_SUM})(?=[ .)]*$)`,
    '(?:セン|マン|オク)エン(?![ジタ])|000s? omitted',
    '(?<=(?:(?<!売買|取引)単位|(?<!trading )\\bunits?) ?: ?)[^\\s)]{0,4}?(?:[百千万億兆]|000|セン|マン|オク)[^\\s)]*',
  ].join('|'),
  'u',
);

/** The words, in a text of narrow lower-case letters, that may state a scale although they are no known unit. */
export const hintOfScale = (text: string): string | undefined => HINT.exec(text)?.[0];
