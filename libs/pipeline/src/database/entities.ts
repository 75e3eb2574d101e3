import { EntitySchema } from 'typeorm';

// The small tables. Those written in bulk are reached through SQL alone; the migrations describe them all.

/** For each source, as `topic/partition`, an offset. */
export type Positions = Readonly<Record<string, number>>;

/** How far stored books have been brought to the rules of a newer format. */
export interface UpgradeState {
  readonly format: number;
  readonly stage: 'due' | 'finishing' | 'reopening' | 'correcting';
  /** Facts of later batches stay unseen until it ends. */
  readonly lastBatch?: number;
  /** While reopening: the last pack of facts that has been gone through. */
  readonly lastPack?: number;
}

export interface State {
  readonly singleton: boolean;
  readonly databaseId: string;
  readonly clock: number;
  /** The kind and date of the units being evaluated, as the start of their names; null when none is due. */
  readonly phase: string | null;
  /** After a rebuild or restore: how far the inputs must be read again before anything is evaluated. */
  readonly catchUpTo: Positions | null;
  /** Facts about days before this one are refused. Null while all is kept, and absent in format 1. */
  readonly horizon?: string | null;
  /** After a rebuild or restore, until all has been evaluated: a later one, and the offsets from which it held. */
  readonly journalHorizon?: { readonly date: string; readonly offsets: Positions } | null;
  readonly upgrade?: UpgradeState | null;
  /** An upgrade's corrections of earlier dates are withheld. */
  readonly correctedFrom?: string | null;
}

export interface RelayState {
  readonly singleton: boolean;
  /** The last batch that was given a number, and the random token that tells it from another database's. */
  readonly batch: number;
  readonly token: string;
}

export interface SourceOffset {
  readonly source: string;
  readonly next: number;
}

/** The key of a table that has one row. */
export const THE_ROW = { singleton: true } as const;

export const StateEntity = new EntitySchema<State>({
  name: 'state',
  columns: {
    singleton: { type: 'boolean', primary: true },
    databaseId: { type: 'uuid', name: 'database_id' },
    clock: { type: 'bigint' },
    phase: { type: 'text', nullable: true },
    catchUpTo: { type: 'jsonb', name: 'catch_up_to', nullable: true },
    horizon: { type: 'text', nullable: true },
    journalHorizon: { type: 'jsonb', name: 'journal_horizon', nullable: true },
    upgrade: { type: 'jsonb', nullable: true },
    correctedFrom: { type: 'text', name: 'corrected_from', nullable: true },
  },
});

export const RelayEntity = new EntitySchema<RelayState>({
  name: 'relay',
  columns: {
    singleton: { type: 'boolean', primary: true },
    batch: { type: 'bigint' },
    token: { type: 'text' },
  },
});

export const OffsetEntity = new EntitySchema<SourceOffset>({
  name: 'offsets',
  columns: { source: { type: 'text', primary: true }, next: { type: 'bigint' } },
});
