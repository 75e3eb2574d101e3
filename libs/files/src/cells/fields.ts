import { INPUTS, type InputType } from '@kessai/contracts';
import { z } from 'zod';
import type { NumberForm } from './numbers';

type Form =
  | NumberForm
  | 'date'
  | 'instant'
  | 'time-of-day'
  | 'days-of-year'
  | 'flag'
  | 'choice'
  | 'security'
  | 'code'
  | 'identifier'
  | 'identifiers'
  | 'text';

/** What a table's reader needs to know of a field. It comes from the contract, so a new field needs no work here. */
export interface Field {
  readonly name: string;
  readonly form: Form;
  readonly required: boolean;
  readonly choices: readonly string[];
  /** What its figure counts, if it is one to which a unit such as 千円 could apply. */
  readonly measure?: 'yen' | 'quantity' | 'per-unit';
}

const PERCENT_FIELDS = [
  'couponRate',
  'rate',
  'ratio',
  'consolidatedRatio',
  'percent',
  'notionalCoupon',
  'marginRatio',
];
const SECURITY_FIELDS = ['security', 'underlying', 'bond', 'forSecurity'];

function formOf(name: string, schema: z.ZodType, described: z.core.JSONSchema.BaseSchema): Form {
  const accepts = (value: unknown): boolean => schema.safeParse(value).success;
  if (SECURITY_FIELDS.includes(name)) return 'security';
  if (PERCENT_FIELDS.includes(name)) return 'percent';
  if (described.decimal) return accepts('1.5') ? 'decimal' : 'whole';
  if (described.enum) return 'choice';
  if (described.type === 'boolean') return 'flag';
  if (described.type === 'array')
    return accepts(['03-20']) && !accepts(['A']) ? 'days-of-year' : 'identifiers';
  if (described.format === 'date') return 'date';
  if (described.format === 'date-time') return 'instant';
  if (described.pattern) return accepts('16:30') ? 'time-of-day' : 'code';
  return accepts('') ? 'text' : 'identifier';
}

/** A whole number that is not named here is a quantity, to which a unit of yen is never applied on a guess. */
function measureOf(type: InputType, name: string, form: Form): Field['measure'] {
  if (form === 'decimal' || /Unit$|Basis$|^multiplier$/.test(name)) return 'per-unit';
  if (form !== 'whole' || name.endsWith('Days')) return undefined;
  return type.startsWith('jgb-') || /amount|^capital$|^netAssets$/i.test(name) ? 'yen' : 'quantity';
}

export const isSummed = ({ measure }: Field): boolean => measure === 'yen' || measure === 'quantity';

const fieldsByType = new Map<InputType, ReadonlyMap<string, Field>>();

/** A type's fields other than `type`, in the contract's order. */
export function fieldsOf(type: InputType): ReadonlyMap<string, Field> {
  const known = fieldsByType.get(type);
  if (known) return known;
  const fields = new Map<string, Field>();
  for (const [name, schema] of Object.entries<z.ZodType>(INPUTS[type].schema.shape)) {
    if (name === 'type') continue;
    const described = z.toJSONSchema(schema, { io: 'input' });
    const form = formOf(name, schema, described);
    fields.set(name, {
      name,
      form,
      measure: measureOf(type, name, form),
      required: !schema.safeParse(undefined).success,
      choices: (described.enum ?? []).map(String),
    });
  }
  fieldsByType.set(type, fields);
  return fields;
}

export const INPUT_TYPES = Object.keys(INPUTS) as InputType[];

/** A matching notice holds a list of objects, which no cell can. */
export const FLAT_TYPES = INPUT_TYPES.filter((type) => type !== 'jgb-notice');
