import { z } from 'zod';
import type { JsonObject } from './decode';
import type { InputDefinition } from './define-input';
import { type InputMessage, INPUTS, isInputType } from './index';
import { type Outcome, quoted, refuse } from './refusal';

const compiledSchemas = new Map<z.ZodObject, z.ZodObject>();

/** Several times quicker on a valid message. Each schema is compiled when it is first needed. */
function compiled(schema: z.ZodObject): z.ZodObject {
  let quick = compiledSchemas.get(schema);
  if (!quick) compiledSchemas.set(schema, (quick = z.compile(schema)));
  return quick;
}

const fieldNames = new Map<z.ZodObject, ReadonlySet<string>>();

function fieldsOf(schema: z.ZodObject): ReadonlySet<string> {
  let names = fieldNames.get(schema);
  if (!names) fieldNames.set(schema, (names = new Set(Object.keys(schema.shape))));
  return names;
}

function refuseField(message: JsonObject, path: readonly PropertyKey[], expected: string): Outcome<never> {
  const field = path.map(String).join('.');
  const value = path.reduce<unknown>((inner, step) => (inner as Record<PropertyKey, unknown>)[step], message);
  return value === undefined
    ? refuse('missing-field', field, `${field} is missing. Send ${expected}.`)
    : refuse('invalid-field', field, `${field} is ${quoted(value)}. Send ${expected}.`);
}

/**
 * Checks a decoded message against its type's schema. A null counts as an absent field.
 * Fields that the type does not have are dropped, and named to `onUnknownField`.
 */
export function validateInput(
  decoded: JsonObject,
  onUnknownField?: (field: string, type: string) => void,
): Outcome<InputMessage> {
  const { type } = decoded;
  if (!isInputType(type)) {
    const found = type === undefined ? 'missing' : quoted(type);
    return refuse('unknown-type', 'type', `type is ${found}. Send one of ${Object.keys(INPUTS).join(', ')}.`);
  }
  const definition = INPUTS[type] as unknown as InputDefinition<string, z.ZodRawShape, string>;
  const fields = fieldsOf(definition.schema);
  let message = decoded;
  for (const field in decoded) {
    if (!fields.has(field)) onUnknownField?.(field, type);
    else if (decoded[field] === null) message = { ...message, [field]: undefined };
  }

  const cancelled = message.cancelled === true;
  if (cancelled && type === 'clock') {
    return refuse('invalid-field', 'cancelled', 'A tick cannot be cancelled. Send it without cancelled.');
  }
  const parsed = compiled(cancelled ? definition.cancellation : definition.schema).safeParse(message);
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    return refuseField(message, issue?.path ?? [], issue?.message ?? 'a valid value');
  }
  const disagreement = cancelled ? undefined : definition.check?.(parsed.data);
  return disagreement
    ? refuseField(message, [disagreement.field], disagreement.expected)
    : { ok: true, value: parsed.data as InputMessage };
}
