import type { InputMessage, InputTopic, InputType, Origin, Refusal } from '@kessai/contracts';
import type { Positions } from '../database/entities';

export interface Accepted {
  readonly origin: Origin;
  readonly message: InputMessage;
  /** What `JSON.stringify` would give, if that is at hand. */
  readonly json?: string;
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
  /** Null for a tombstone, which is meant for compaction and says nothing of a fact. */
  readonly bytes: Buffer | null;
}

/** A stretch of one partition: every offset from `from` up to, not including, `to`. Some hold no message. */
export interface Stretch {
  readonly source: string;
  readonly from: number;
  readonly to: number;
}

/** Records in their order of arrival; from a broker, those of one stretch. */
export interface Part {
  readonly records: readonly (Unread | Accepted | Refused)[];
  readonly stretch?: Stretch;
}

export interface ScreenedPart {
  readonly accepted: readonly Accepted[];
  readonly refused: readonly Refused[];
  readonly stretch?: Stretch;
}

/** What a transport hands a service to store in one transaction. */
export interface InputBatch {
  readonly topic: InputTopic;
  /** At most one for each partition. */
  readonly parts: readonly Part[];
  /** With ticks from a broker: how far each input partition reached when they were seen. */
  readonly inputEnds?: Positions;
  /** The types whose refusal another service in this process reports. */
  readonly reportedElsewhere?: ReadonlySet<InputType>;
}

export interface IngestOutcome {
  readonly refused: readonly Refused[];
  /** The sources whose stretch was left out because messages before it were never stored, and the first of those. */
  readonly gaps: Positions;
}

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
