import { z } from 'zod';

export const decimal = z.string().regex(/^-?\d+(\.\d+)?$/);
export const yen = z.string().regex(/^\d+$/);
export const signedYen = z.string().regex(/^-?\d+$/);
export const date = z.iso.date();
export const instant = z.iso.datetime({ offset: true });
export const name = z.string().min(1);

const entry = z.object({
  fact: name.describe("the input's type and key"),
  action: z.enum(['entered', 'corrected', 'cancelled']),
  enteredBy: name,
  knownFrom: instant.describe('absent if it came before the first tick, with no time').optional(),
  reason: z.string().describe("a waiver's").optional(),
});

export type Entry = z.output<typeof entry>;

const envelope = {
  id: name.describe('stable, and the Kafka key'),
  revision: z.int().min(1),
  void: z.literal(true).describe('the result no longer holds').optional(),
  date,
  rule: name.describe('the article, such as JSCC-FAIL 3(1)'),
  edition: name.describe('the day from which that text of the rule applies'),
  entries: z
    .array(entry)
    .describe('who entered the waivers, directives, corrections and late facts behind this revision')
    .optional(),
};

export function defineResult<const Type extends string, Fields extends z.ZodRawShape>(
  type: Type,
  description: string,
  fields: Fields,
): z.ZodObject<{ type: z.ZodLiteral<Type> } & typeof envelope & Fields> {
  return z.object({ type: z.literal(type), ...envelope, ...fields }).describe(description);
}
