import {
  decodeMessage,
  INPUTS,
  type InputTopic,
  isInputType,
  quoted,
  refuse,
  validateInput,
} from '@kessai/contracts';
import type { Context } from '../runtime/context';
import type { Accepted, InputBatch, Refused, Unread } from './batch';

/** A producer that invents a field name for each message must not fill the memory or the log. */
const MOST_UNKNOWN_FIELDS = 1_000;

/** Sorts a batch into what the service takes and what it refuses, passing over other services' types. */
export class Screen {
  private readonly unknownFields = new Set<string>();

  constructor(private readonly context: Context) {}

  sort({ topic, records }: InputBatch): { accepted: Accepted[]; refused: Refused[] } {
    const accepted: Accepted[] = [];
    const refused: Refused[] = [];
    for (const record of records) {
      const screened = 'bytes' in record ? this.read(topic, record) : record;
      if (screened?.refusal) refused.push(screened);
      else if (screened) accepted.push(screened);
    }
    return { accepted, refused };
  }

  private read(topic: InputTopic, { origin, bytes }: Unread): (Accepted & Unread) | Refused | undefined {
    let decoded = decodeMessage(bytes);
    if (decoded.ok && isInputType(decoded.value.type)) {
      const { type } = decoded.value;
      // Rights to write are granted by topic, so a tick or a directive must not pass on another.
      if (INPUTS[type].topic !== topic) {
        decoded = refuse(
          'wrong-topic',
          'type',
          `A ${type} does not belong on ${topic}. Send it to ${INPUTS[type].topic}.`,
        );
      } else if (type !== 'clock' && !this.context.service.intakes.has(type)) return undefined;
    }
    const outcome = decoded.ok ? validateInput(decoded.value, this.warnOnce) : decoded;
    return outcome.ok
      ? { origin, bytes, message: outcome.value }
      : { origin, refusal: outcome.refusal, original: bytes };
  }

  private readonly warnOnce = (field: string, type: string): void => {
    const name = quoted(field);
    if (this.unknownFields.has(name) || this.unknownFields.size >= MOST_UNKNOWN_FIELDS) return;
    this.unknownFields.add(name);
    this.context.logger.warn({ type }, `${name} is no field of ${type} and is ignored; is it misspelt?`);
  };
}
