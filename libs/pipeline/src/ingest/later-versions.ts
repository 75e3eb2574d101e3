import type { Session } from '../database/session';
import { keysEnteredOn } from '../storage/directory';
import type { FactToPack, PackedFact } from '../storage/fact-packs';
import { rackOf, racksOf } from '../storage/keys';
import type { StoredStacks } from '../storage/stacks';

async function placesThatMayRecur(session: Session, facts: readonly FactToPack[]): Promise<Set<string>> {
  const entered = await keysEnteredOn(session, racksOf(facts.map(({ key }) => key)));
  const places = new Set<string>();
  for (const { key, place } of facts) {
    if (entered.has(key) || entered.has(rackOf(key))) places.add(place);
    entered.add(key);
  }
  return places;
}

/**
 * Takes plentiful facts that are all presumed first at their places, and puts each that is not on the listings of
 * those before it. A listing's reader thus hears of a correction that moves a fact away, with no record of its own
 * for each fact, and need not look for other versions of a first one.
 */
export async function linkLaterVersions(
  session: Session,
  stacks: StoredStacks,
  facts: readonly FactToPack[],
): Promise<readonly FactToPack[]> {
  if (facts.length === 0) return facts;
  await session.lock('versions', 'alone');
  const places = await placesThatMayRecur(session, facts);
  if (places.size === 0) return facts;
  const held: Map<string, PackedFact[]> = await stacks.heldAt(places);
  return facts.map((fact) => {
    const earlier = held.get(fact.place);
    if (!earlier) {
      held.set(fact.place, [fact]);
      return fact;
    }
    earlier.push(fact);
    const listedAt = [...new Set([fact, ...earlier].flatMap((version) => version.listedAt))];
    return { ...fact, listedAt, isFirst: false, isRoutine: fact.isRoutine && listedAt.length === 0 };
  });
}
