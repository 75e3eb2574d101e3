import {
  compactLength,
  decodeMessage,
  INPUTS,
  type InputMessage,
  type InputTopic,
  type JsonObject,
  type Origin,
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

class Parsed implements Accepted, Unread {
  constructor(
    private readonly record: Unread,
    readonly message: InputMessage,
    readonly json: string | undefined,
  ) {}

  get origin(): Origin {
    return this.record.origin;
  }

  get bytes(): Buffer | null {
    return this.record.bytes;
  }
}

/**
 * The message's own text, if writing it out would give the same: the same strings and flags in the same order, and no more
 * bytes than they need, which leaves no room for an escape, a space or anything but ASCII.
 */
function ownText(bytes: Buffer, sent: JsonObject, valid: JsonObject): string | undefined {
  const names = Object.keys(sent);
  let [length, index] = ['{'.length, 0];
  for (const name in valid) {
    const value = valid[name];
    if (name !== names[index++] || value !== sent[name]) return undefined;
    length += compactLength(name, value);
  }
  return length === bytes.length ? bytes.toString('latin1') : undefined;
}

function startsWith(bytes: Buffer, start: Buffer): boolean {
  for (let index = 0; index < start.length; index += 1) if (bytes[index] !== start[index]) return false;
  return true;
}

/** Sorts a batch into what the service takes and what it refuses, passing over other services' types. */
export class Screen {
  private readonly unknownFields = new Set<string>();
  private last: { start: Buffer; type: string } | undefined;

  /** The types that the service takes, and those that are for others, each with its topic. */
  private readonly ours = new Map<unknown, InputTopic>();
  private readonly others = new Map<unknown, InputTopic>();

  constructor(private readonly context: Context) {
    for (const { type, topic } of Object.values(INPUTS))
      (type === 'clock' || context.service.intakes.has(type) ? this.ours : this.others).set(type, topic);
  }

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

  private read(topic: InputTopic, record: Unread): Accepted | Refused | undefined {
    const { bytes } = record;
    if (!bytes) return undefined;
    // Most of a shared topic may be for other services, and the type usually comes first: that saves parsing it.
    if (this.others.get(this.typeAtStartOf(bytes)) === topic) return undefined;
    let decoded = decodeMessage(bytes);
    const type = decoded.ok ? decoded.value.type : undefined;
    if (this.others.get(type) === topic) return undefined;
    const home = this.ours.get(type) ?? this.others.get(type);
    // Rights to write are granted by topic, so a tick or a directive must not pass on another.
    if (home !== undefined && home !== topic) {
      decoded = refuse(
        'wrong-topic',
        'type',
        `A ${String(type)} does not belong on ${topic}. Send it to ${home}.`,
      );
    }
    const outcome = decoded.ok ? validateInput(decoded.value, this.warnOnce) : decoded;
    return outcome.ok
      ? new Parsed(
          record,
          outcome.value,
          decoded.ok ? ownText(bytes, decoded.value, outcome.value) : undefined,
        )
      : { origin: record.origin, refusal: outcome.refusal, original: bytes };
  }

  /** Types come in runs, so most messages start just as the last one did. */
  private typeAtStartOf(bytes: Buffer): string | undefined {
    if (this.last && startsWith(bytes, this.last.start)) return this.last.type;
    const [start, type] = TYPE_FIRST.exec(bytes.toString('latin1', 0, BYTES_TO_THE_TYPE)) ?? [];
    if (start && type) this.last = { start: Buffer.from(start, 'latin1'), type };
    return type;
  }

  private readonly warnOnce = (field: string, type: string): void => {
    const name = quoted(field);
    if (this.unknownFields.has(name) || this.unknownFields.size >= MOST_UNKNOWN_FIELDS) return;
    this.unknownFields.add(name);
    this.context.logger.warn({ type }, `${name} is no field of ${type} and is ignored; is it misspelt?`);
  };
}
