import { INPUTS, type InputType } from '@kessai/contracts';
import { fieldsOf, FLAT_TYPES, INPUT_TYPES } from '../cells/fields';
import { byWord, fold } from '../cells/words';
import { type Reading, refused, type Refused } from '../reading';
import { columnsNaming, isAdjusted, matchColumns, PRICE_HEADINGS, SET_MARK } from './headings';
import { MEMBERSHIP_HEADINGS } from './membership-headings';
import { OVERRIDES_REMEDY } from './overrides';
import { POSITION_TYPES } from './position-headings';

/** These share most of their headings with other types, and "trade" is in many a file's name. So they come last. */
const CLEARING_TYPES: readonly InputType[] = ['trade', 'dvp-movement', ...POSITION_TYPES];
const comesFirst = (type: InputType): boolean => !CLEARING_TYPES.includes(type);

const NAMES = new Map([
  ...INPUT_TYPES.map((type) => [fold(type), type] as const),
  ...byWord({
    price: 'closes 終値 株価 時価',
    instrument: 'securities 銘柄一覧 銘柄マスタ',
    participant: '参加者',
    'collateral-holding': 'holding',
    'collateral-requirement': 'requirement',
    'calendar-day': 'calendar',
    'close-out': '転売買戻',
  }),
]) as Map<string, InputType>;

/** The type that a file's name holds, as in `2026-06 delivery_status`. The longest match counts. */
export function typeNamedBy(titles: readonly string[]): InputType | undefined {
  const longestFirst = [...NAMES].sort(([first], [second]) => second.length - first.length);
  const named = titles
    .flatMap((title) => longestFirst.filter(([name]) => fold(title).includes(name)))
    .map(([, type]) => type);
  return named.find(comesFirst) ?? named[0];
}

interface Fit {
  readonly type: InputType;
  /** How many of the table's own headings it has. */
  readonly matched: number;
  /** How many of the fields that it needs come from `--set`. */
  readonly set: number;
  readonly missing: readonly string[];
}

function fitOf(type: InputType, folded: readonly string[], supplied: readonly string[]): Fit {
  const columns = matchColumns(type, folded);
  const priced = type === 'price' && folded.some((heading) => PRICE_HEADINGS.has(heading));
  const given = [
    ...columns.keys(),
    ...(type === 'price' ? supplied : []),
    ...(priced ? ['kind', 'value'] : []),
  ];
  const key: readonly string[] = INPUTS[type].key;
  const missing = [...fieldsOf(type).values()]
    .filter(({ name, required }) => required && !given.includes(name))
    .map(({ name }) => name)
    .filter((name) => !columns.has('cancelled') || key.includes(name));
  const set = [...columns].filter(([, [index = 0]]) => folded[index]?.startsWith(SET_MARK));
  const needed = set.filter(([name]) => fieldsOf(type).get(name)?.required);
  return { type, matched: columns.size - set.length + (priced ? 2 : 0), set: needed.length, missing };
}

/** What a broker's file of its own trades often lacks. */
const TRADE_REMEDIES: Readonly<Record<string, string>> = {
  participant: "If the trades are all one firm's, give --set participant=CODE.",
  tradeId: 'Each trade needs an id of its own that no other day uses, by which it can be corrected.',
};

function refuseMissing({ type, missing }: Fit, folded: readonly string[]): Refused {
  const hints = type === 'trade' ? missing.flatMap((field) => TRADE_REMEDIES[field] ?? []) : [];
  const remedy =
    type === 'price' && folded.some(isAdjusted) && missing.includes('value')
      ? 'Adjusted prices are never used: export the close as it was traded.'
      : type === 'price' && missing.includes('kind')
        ? 'Add what is missing; --price-kind can give the kind.'
        : `Add what is missing; "kessai template ${type}" prints the header.`;
  const message = `The header has no column for ${missing.join(', ')}, which ${type} needs. ${[...hints, remedy].join(' ')} ${OVERRIDES_REMEDY}`;
  return { refusal: { code: 'missing-column', field: missing[0] ?? null, message } };
}

/** The type of `--type`, else that of the file's name unless the header fits another better, else the best fit. */
function chooseAmong(fits: readonly Fit[], folded: readonly string[], reading: Reading): InputType | Refused {
  const best = fits.filter(({ matched }) => matched === fits[0]?.matched);
  const complete = best.filter(({ missing }) => missing.length === 0);
  // A value that is set for other files must not turn this one into another type.
  const whole = complete.filter(({ set }) => complete.every((other) => other.set >= set));

  // A price's header also fits a directive, by its optional fields. No row is valid as both.
  const isDirective = ({ type }: Fit): boolean => type === 'directive';

  const asked = reading.options.type ?? typeNamedBy(reading.titles);
  if (asked === 'jgb-notice') return NOT_FLAT;
  const named = fits.find(({ type }) => type === asked);
  if (named && (reading.options.type || best.includes(named))) {
    if (named.missing.length === 0) return named.type;
    if (reading.options.type || whole.every(isDirective)) return refuseMissing(named, folded);
  }

  // One or two known headings among many, such as a participant and a name, do not say what a table is.
  const headings = folded.filter((heading) => heading !== '' && !heading.startsWith(SET_MARK)).length;
  const telling = whole.filter(({ matched, set }) => matched + set >= 3 || matched === headings);
  const [first, second] = telling.filter((fit) => !isDirective(fit) || telling.length === 1);
  if (first && !second) return first.type;
  // Several types have a security and a date, and a list of prices is by far the commonest.
  const nearest = best.find(({ type }) => type === 'price') ?? best[0];
  if (!first && nearest && nearest.matched >= 2 && nearest.missing.length > 0)
    return refuseMissing(nearest, folded);
  const doubt =
    first && second ? `fits both ${first.type} and ${second.type}` : 'does not say what the rows are';
  return refused(
    'unknown-type',
    `The header ${doubt}. Add a type column, put the type in the file's name, or give --type. ${OVERRIDES_REMEDY}`,
  );
}

/**
 * The types of positions share most of their headings with others, so that a table which lacks a column would fit one.
 * Each counts only by a heading that no other kind of table has, or by the file's name.
 */
function withoutUntold(fits: readonly Fit[], folded: readonly string[], reading: Reading): Fit[] {
  const columnsOf = (type: InputType): number[] => [...matchColumns(type, folded).values()].flat();
  const shared = new Set(FLAT_TYPES.filter((type) => !POSITION_TYPES.includes(type)).flatMap(columnsOf));
  const isTold = (type: InputType): boolean =>
    typeNamedBy(reading.titles) === type ||
    columnsOf(type).some((index) => !shared.has(index) && !folded[index]?.startsWith(SET_MARK));
  return fits.filter(({ type }) => !POSITION_TYPES.includes(type) || isTold(type));
}

const isMembership = ({ type }: Fit): boolean => type in MEMBERSHIP_HEADINGS;

/** A participant, a date and an amount fit other types as well, so it takes a better fit, or the file's name. */
function isOfMembership(bestFirst: readonly Fit[], reading: Reading): boolean {
  const best = bestFirst.filter(({ matched }) => matched === bestFirst[0]?.matched);
  const named = typeNamedBy(reading.titles);
  return (
    best.every((fit) => isMembership(fit) && fit.matched > 2) ||
    best.some((fit) => isMembership(fit) && fit.type === named)
  );
}

/** The type of a table's rows. `supplied` is the fields of a price that need no column. */
export function chooseType(
  folded: readonly string[],
  reading: Reading,
  supplied: readonly string[],
): InputType | Refused {
  const all = FLAT_TYPES.map((type) => fitOf(type, folded, supplied)).sort(
    (first, second) => second.matched - first.matched || first.missing.length - second.missing.length,
  );
  if (reading.options.type) return chooseAmong(all, folded, reading);
  if (isOfMembership(all, reading)) return chooseAmong(all.filter(isMembership), folded, reading);
  const fits = withoutUntold(
    all.filter((fit) => !isMembership(fit)),
    folded,
    reading,
  );
  // A contract with a name is also an instrument, by fewer of its columns.
  const [best, next] = fits;
  if (
    best &&
    POSITION_TYPES.includes(best.type) &&
    best.missing.length === 0 &&
    best.matched !== next?.matched
  )
    return best.type;
  const others = fits.filter(({ type }) => comesFirst(type));
  const chosen = chooseAmong(others, folded, reading);
  const isOfBonds =
    typeNamedBy(reading.titles) === 'jgb-trade' ||
    ['deliverer', 'receiver'].some((field) => columnsNaming(field, folded).length > 0);
  if (typeof chosen === 'string' || isOfBonds) return chosen;
  const clearing = fits.filter(({ type }) => !comesFirst(type));
  const whole = clearing.find(({ missing }) => missing.length === 0);
  if (whole) return whole.type;
  const [nearest] = clearing;
  return nearest && nearest.matched > Math.max(2, others[0]?.matched ?? 0)
    ? refuseMissing(nearest, folded)
    : chosen;
}

export const NOT_FLAT = refused(
  'not-flat',
  'A jgb-notice holds a list of nettings, which a table cannot. Send it as JSON; "kessai template jgb-notice" prints one.',
);
