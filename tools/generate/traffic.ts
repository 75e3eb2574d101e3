import { SERVICES } from '@kessai/cli';
import { INPUTS, type InputType, RESULTS, type ResultType } from '@kessai/contracts';
import { INPUT_TYPES } from './json-schemas';

/** What one service reads from, or writes to, one topic. */
export interface Flow {
  readonly service: string;
  readonly action: 'receive' | 'send';
  readonly topic: string;
  readonly types: readonly (InputType | ResultType)[];
}

export const FLOWS: readonly Flow[] = SERVICES.flatMap(
  ({ name: service, topics, intakes, sends }): Flow[] => {
    const receives = (topic: string): InputType[] =>
      INPUT_TYPES.filter((type) => INPUTS[type].topic === topic && (type === 'clock' || intakes.has(type)));
    return [
      ...[...topics, 'business-clock'].map((topic): Flow => ({
        service,
        action: 'receive',
        topic,
        types: receives(topic),
      })),
      ...[...sends].map(([topic, types]): Flow => ({
        service,
        action: 'send',
        topic,
        types,
      })),
    ];
  },
);

export function typesOn(topic: string): (InputType | ResultType)[] {
  const results = Object.entries<{ topics: readonly string[] }>(RESULTS)
    .filter(([, { topics }]) => topics.includes(topic))
    .map(([type]) => type as ResultType);
  return [...INPUT_TYPES.filter((type) => INPUTS[type].topic === topic), ...results];
}
