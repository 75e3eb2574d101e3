import { z } from 'zod';
import { INPUTS, type InputType, LIMITS, RESULTS, type ResultType } from '@kessai/contracts';

export type JsonSchema = z.core.JSONSchema.JSONSchema;

export const INPUT_TYPES = Object.keys(INPUTS) as InputType[];
export const RESULT_TYPES = Object.keys(RESULTS) as ResultType[];

const WHOLE_PART = `\\d{1,${LIMITS.wholeDigits}}`;
const FRACTION = `(\\.\\d{1,${LIMITS.fractionDigits}}0*)?`;

/** A decimal field checks its range in code, which zod cannot export, so the range is found by asking the field. */
function decimalSchema(field: z.core.$ZodType): JsonSchema {
  const accepts = (value: string): boolean => z.safeParse(field, value).success;
  const spelt = (title: string, digits: string, number: JsonSchema): JsonSchema => ({
    title,
    anyOf: [{ type: 'string', pattern: `^${digits}$` }, number],
  });
  if (accepts('-1')) return spelt('decimal', `-?0*${WHOLE_PART}${FRACTION}`, { type: 'number' });
  if (!accepts('101')) {
    const digits = `0*(100(\\.0+)?|\\d{1,2}${FRACTION})`;
    return spelt('decimal, 0 to 100', digits, { type: 'number', minimum: 0, maximum: 100 });
  }
  const [name, type, fraction] = accepts('0.5')
    ? (['decimal', 'number', FRACTION] as const)
    : (['whole', 'integer', '(\\.0+)?'] as const);
  return accepts('0')
    ? spelt(`${name} ≥ 0`, `0*${WHOLE_PART}${fraction}`, { type, minimum: 0 })
    : spelt(`${name} > 0`, `(?=.*[1-9])0*${WHOLE_PART}${fraction}`, { type, exclusiveMinimum: 0 });
}

/** Draft 7 is what AsyncAPI builds on. Read as input, an object is open to fields that it does not name. */
function convert(schema: z.ZodType): JsonSchema {
  return z.toJSONSchema(schema, {
    target: 'draft-7',
    io: 'input',
    override: ({ zodSchema, jsonSchema }) => {
      if (!jsonSchema.decimal) return;
      delete jsonSchema.decimal;
      delete jsonSchema.type;
      Object.assign(jsonSchema, decimalSchema(zodSchema));
    },
  });
}

export function fieldsOf(schema: JsonSchema): [name: string, field: JsonSchema][] {
  return Object.entries((schema.properties ?? {}) as Record<string, JsonSchema>);
}

/** Kessai takes a null for an absent field. */
function withNullForAbsent(schema: JsonSchema): JsonSchema {
  const orNull = ({ description, default: fallback, ...field }: JsonSchema): JsonSchema => ({
    description,
    default: fallback,
    anyOf: [field, { type: 'null' }],
  });
  const fields = fieldsOf(schema).map(([name, field]): [string, JsonSchema] => [
    name,
    schema.required?.includes(name) ? field : orNull(field),
  ]);
  return { ...schema, properties: Object.fromEntries(fields) };
}

/** An input's fields, when it states a fact. */
export function factSchema(type: InputType): JsonSchema {
  const fact = convert(INPUTS[type].schema);
  return { ...fact, properties: { ...fact.properties, cancelled: { type: 'boolean', const: false } } };
}

/** An input as it is sent: a fact or, unless it is a tick, a fact's cancellation. */
export function inputSchema(type: InputType): JsonSchema {
  const { $schema, description, ...fact } = withNullForAbsent(factSchema(type));
  const heading = { $schema, title: type, description };
  if (type === 'clock') return { ...heading, ...fact };
  const cancellation = { ...withNullForAbsent(convert(INPUTS[type].cancellation)), $schema: undefined };
  return {
    ...heading,
    oneOf: [
      { title: 'fact', ...fact },
      { title: 'cancellation', ...cancellation },
    ],
  };
}

export function resultSchema(type: ResultType): JsonSchema {
  const { $schema, description, ...result } = convert(RESULTS[type].schema);
  return { $schema, title: type, description, ...result };
}
