import type { InputType } from '@kessai/contracts';
import { isMovable } from '@kessai/engine';
import { formatInstant } from '@kessai/rules';
import { packsHolding } from '../storage/directory';
import { byArrival, type PackedFact, packFacts, removeFactPacks, writePacks } from '../storage/fact-packs';
import { type Key, keyOf } from '../storage/keys';
import { keysInUse } from '../storage/readers';
import { dueRows, type Sweep } from './sweep';

const PACKS = { table: 'fact_packs', number: 'pack', most: 50 };

const typeAt = (place: string): InputType => place.slice(0, place.indexOf('/')) as InputType;

const recordOf = ({ batch, turn, knownFrom, body }: PackedFact): string =>
  `{"arrival":[${batch},${turn}],"knownFrom":"${formatInstant(knownFrom)}","message":${body}}`;

/** A fact stays while a unit that is not frozen reads its place or one of its listings. What stays of a pack is packed anew. */
export const sweepFacts: Sweep = {
  name: 'facts',
  async plan(session, stacks, horizon, after) {
    const due = await dueRows(session, PACKS, horizon, after);
    const next = due.at(-1);
    if (!next) return undefined;
    const packs = new Map<number, readonly PackedFact[]>();
    const open = (numbers: number[]): Promise<void> =>
      stacks.visit(numbers, (facts, pack) => packs.set(pack, facts));
    await open(due.map(({ number }) => number));
    const held = [...packs.values()].flat();
    const keysOf = ({ place, listedAt }: PackedFact): Key[] => [place, ...listedAt].map(keyOf);
    const inUse = await keysInUse(session, [...new Set(held.flatMap(keysOf))], horizon.frozenBefore);
    const unread = new Set(held.map(({ place }) => place));
    for (const fact of held) if (keysOf(fact).some((key) => inUse.has(key))) unread.delete(fact.place);

    // The versions of a fact that can move go together or not at all, or one that had been replaced would come back.
    const movable = new Set([...unread].filter((place) => isMovable(typeAt(place))));
    await open(await packsHolding(session, [...movable]));
    const isOld = ({ lastDay }: PackedFact): boolean => lastDay !== undefined && lastDay < horizon.cutBefore;
    for (const facts of packs.values())
      for (const fact of facts) if (movable.has(fact.place) && !isOld(fact)) unread.delete(fact.place);

    const goes = (fact: PackedFact): boolean => unread.has(fact.place) && isOld(fact);
    const opened = new Map([...packs].filter(([, facts]) => facts.some(goes)));
    const facts = [...opened.values()].flat();
    const carryOut = async (): Promise<void> => {
      await removeFactPacks(session, opened);
      await writePacks(
        session,
        packFacts(
          facts
            .filter((fact) => !goes(fact))
            .map((fact) => ({ ...fact, key: keyOf(fact.place), isRoutine: fact.listedAt.length === 0 })),
        ),
      );
    };
    const records = facts.filter(goes).sort(byArrival).map(recordOf);
    return { next, records, carryOut: opened.size > 0 ? carryOut : undefined };
  },
};
