import type { InputMessage, InputTopic, InputType, Origin, Refusal } from '@kessai/contracts';
import type { Positions } from '../database/entities';

export interface Accepted {
  readonly origin: Origin;
  readonly message: InputMessage;
  readonly refusal?: undefined;
}

export interface Refused {
  readonly origin: Origin;
  readonly refusal: Refusal;
  readonly original: Uint8Array;
}

/** Bytes from a broker that nobody has looked at yet. */
export interface Unread {
  readonly origin: Origin;
  readonly bytes: Buffer;
}

/** A stretch of one partition: every offset from `from` up to, not including, `to`. Some hold no message. */
export interface Stretch {
  readonly source: string;
  readonly from: number;
  readonly to: number;
}

/** What a transport hands a service to store in one transaction. */
export interface InputBatch {
  readonly topic: InputTopic;
  readonly records: readonly (Unread | Accepted | Refused)[];
  readonly stretch?: Stretch;
  /** With ticks from a broker: how far each input partition reached when they were seen. */
  readonly inputEnds?: Positions;
  /** The types whose refusal another service in this process reports. */
  readonly reportedElsewhere?: ReadonlySet<InputType>;
}

export type IngestOutcome =
  | { readonly stored: true; readonly refused: readonly Refused[] }
  /** Nothing was stored, because the messages from `missingFrom` up to the stretch never were. */
  | { readonly stored: false; readonly missingFrom: number };

export function offsetOf({ origin }: { readonly origin: Origin }): number {
  return 'offset' in origin ? Number(origin.offset) : 0;
}

/** Turns away a message that has passed its schema. */
export function turnAway(record: Accepted & Partial<Unread>, refusal: Refusal): Refused {
  return {
    origin: record.origin,
    refusal,
    original: record.bytes ?? Buffer.from(JSON.stringify(record.message)),
  };
}
