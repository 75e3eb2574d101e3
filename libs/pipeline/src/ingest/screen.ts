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
import type { Accepted, Part, Refused, ScreenedPart, Unread } from './batch';

/** A producer that invents a field name for each message must not fill the memory or the log. */
const MOST_UNKNOWN_FIELDS = 1_000;

/** With or without the five bytes of Schema Registry's framing. */
const TYPE_FIRST = /^(?:\0.{4})?\{\s*"type"\s*:\s*"([a-z-]+)"/s;
const BYTES_TO_THE_TYPE = 53;

/** Sorts a batch into what the service takes and what it refuses, passing over other services' types. */
export class Screen {
  private readonly unknownFields = new Set<string>();

  constructor(private readonly context: Context) {}

  sort(topic: InputTopic, { records, stretch }: Part): ScreenedPart {
    const accepted: Accepted[] = [];
    const refused: Refused[] = [];
    for (const record of records) {
      const screened = 'bytes' in record ? this.read(topic, record) : record;
      if (screened?.refusal) refused.push(screened);
      else if (screened) accepted.push(screened);
    }
    return { accepted, refused, stretch };
  }

  private read(topic: InputTopic, { origin, bytes }: Unread): (Accepted & Unread) | Refused | undefined {
    // Most of a shared topic may be for other services, and the type usually comes first: that saves parsing it.
    if (this.isForAnother(topic, TYPE_FIRST.exec(bytes.toString('latin1', 0, BYTES_TO_THE_TYPE))?.[1]))
      return undefined;
    let decoded = decodeMessage(bytes);
    const type = decoded.ok ? decoded.value.type : undefined;
    if (this.isForAnother(topic, type)) return undefined;
    // Rights to write are granted by topic, so a tick or a directive must not pass on another.
    if (isInputType(type) && INPUTS[type].topic !== topic) {
      decoded = refuse(
        'wrong-topic',
        'type',
        `A ${type} does not belong on ${topic}. Send it to ${INPUTS[type].topic}.`,
      );
    }
    const outcome = decoded.ok ? validateInput(decoded.value, this.warnOnce) : decoded;
    return outcome.ok
      ? { origin, bytes, message: outcome.value }
      : { origin, refusal: outcome.refusal, original: bytes };
  }

  private isForAnother(topic: InputTopic, type: unknown): boolean {
    return (
      isInputType(type) &&
      INPUTS[type].topic === topic &&
      type !== 'clock' &&
      !this.context.service.intakes.has(type)
    );
  }

  private readonly warnOnce = (field: string, type: string): void => {
    const name = quoted(field);
    if (this.unknownFields.has(name) || this.unknownFields.size >= MOST_UNKNOWN_FIELDS) return;
    this.unknownFields.add(name);
    this.context.logger.warn({ type }, `${name} is no field of ${type} and is ignored; is it misspelt?`);
  };
}
