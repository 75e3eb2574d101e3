import { z } from 'zod';
import type { InputTopic } from '../topics';
import { flag, instant, text } from './fields';

/** A field that disagrees with the others, and what to send in it instead. */
export interface Disagreement {
  readonly field: string;
  readonly expected: string;
}

const envelope = { time: instant.optional(), cancelled: flag.optional(), enteredBy: text.optional() };

type Shape<Type extends string, Fields> = { type: z.ZodLiteral<Type> } & Fields &
  Omit<typeof envelope, keyof Fields>;

export interface InputDefinition<Type extends string, Fields extends z.ZodRawShape, Key extends string> {
  readonly type: Type;
  readonly topic: InputTopic;
  readonly description: string;
  /** The fields under which the fact is stated. */
  readonly key: readonly Key[];
  readonly schema: z.ZodObject<Shape<Type, Fields>>;
  /** What a message with `cancelled: true` needs: the key alone. */
  readonly cancellation: z.ZodObject;
  check?(fact: z.output<z.ZodObject<Fields>>): Disagreement | undefined;
}

export function defineInput<
  const Type extends string,
  Fields extends z.ZodRawShape,
  const Key extends keyof Fields & string,
>(
  definition: Omit<InputDefinition<Type, Fields, Key>, 'schema' | 'cancellation'> & { fields: Fields },
): InputDefinition<Type, Fields, Key> {
  const { fields, ...rest } = definition;
  const type = z.literal(definition.type);
  const keyFields = Object.fromEntries(definition.key.map((name) => [name, fields[name]]));
  const shape = { type, ...fields, ...envelope, ...fields } as Shape<Type, Fields>;
  return {
    ...rest,
    schema: z.object(shape).describe(definition.description) as z.ZodObject<Shape<Type, Fields>>,
    cancellation: z.object({ type, ...keyFields, ...envelope, cancelled: z.literal(true) }),
  };
}
