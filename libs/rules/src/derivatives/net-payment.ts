import type { Part } from '../clearing/parts';
import { groupBy } from '../common/collections';
import type { Due } from './dues';

/** Arts. 73-32, 55(2), 67(2) and 68(2): what all of a participant's accounts and contracts add to each of its amounts. */
export function partsByParticipant(dues: readonly Due[]): [participant: string, parts: Part[]][] {
  return Array.from(
    groupBy(dues, ({ participant }) => participant),
    ([participant, own]) => {
      const alike = groupBy(own, ({ stream, kind, amount }) => `${stream} ${kind} ${amount === null}`);
      return [participant, [...alike.values()].flatMap(addUp)];
    },
  );
}

function addUp(alike: readonly Due[]): Part[] {
  const [first] = alike;
  if (!first) return [];
  const total = alike.reduce((sum, { amount }) => sum + BigInt(amount ?? 0), 0n);
  return [{ stream: first.stream, kind: first.kind, amount: first.amount && String(total) }];
}
