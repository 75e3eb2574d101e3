import type { InputTopic, InputType } from '@kessai/contracts';

/** What a yardstick's process is to do. It prints `ready` when it has joined its group, and `done` at the end. */
export interface Job {
  readonly name: string;
  readonly topics: readonly InputTopic[];
  /** The types to store; others on the topics are parsed and passed over. */
  readonly types: readonly InputType[];
  /** How many messages there are of those types. */
  readonly inputs: number;
  /** Messages to produce afterwards, of this size each. */
  readonly results?: { readonly count: number; readonly bytes: number };
}

export function readJob(): Job {
  // The parent holds this pipe, so that the yardstick cannot outlive it.
  process.stdin.on('end', () => process.exit(0)).resume();
  return JSON.parse(process.argv[2] ?? '') as Job;
}
