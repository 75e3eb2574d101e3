import { z } from 'zod';
import { defineResult, name } from './fields';

export const alert = defineResult('alert', 'Something that needs a person. Void once its cause is gone.', {
  code: name,
  severity: z.enum(['warning', 'error']),
  message: name.describe('what is wrong and what to send to mend it'),
  security: name.optional(),
  participant: name.optional(),
  ref: name.optional(),
});

const origin = z.union([
  z.object({ topic: name, partition: z.int(), offset: name }),
  z.object({ file: name, line: z.int(), column: name.optional() }),
]);

export type Origin = z.output<typeof origin>;

export const deadLetter = defineResult('dead-letter', 'An input that was refused.', {
  service: name.describe('the service that refused it'),
  code: name,
  field: z.string().nullable().describe("null when the fault is the whole message's"),
  message: name,
  origin,
  original: z.string().describe('the message as text, for reading'),
  originalBase64: z.string().describe('its bytes, for replay'),
  truncated: z.boolean().describe('the two hold only the start of a very large message'),
});
