import { z } from 'zod';

export const decimal = z.string().regex(/^-?\d+(\.\d+)?$/);
export const yen = z.string().regex(/^\d+$/);
export const signedYen = z.string().regex(/^-?\d+$/);
export const date = z.iso.date();
export const instant = z.iso.datetime({ offset: true });
export const name = z.string().min(1);

const envelope = {
  id: name.describe('stable, and the Kafka key'),
  revision: z.int().min(1),
  void: z.literal(true).describe('the result no longer holds').optional(),
  date,
  rule: name.describe('the article, such as JSCC-FAIL 3(1)'),
  edition: name.describe('the day from which that text of the rule applies'),
};

export function defineResult<const Type extends string, Fields extends z.ZodRawShape>(
  type: Type,
  description: string,
  fields: Fields,
): z.ZodObject<{ type: z.ZodLiteral<Type> } & typeof envelope & Fields> {
  return z.object({ type: z.literal(type), ...envelope, ...fields }).describe(description);
}
