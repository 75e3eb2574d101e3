import { factKey, substanceOf } from '@kessai/contracts';
import { type Filing, foldHistories, type StoredVersion } from '@kessai/engine';
import { groupBy } from '@kessai/rules';

/** What the versions say and from when, leaving out those that only repeat the one before. */
function substance(versions: readonly StoredVersion[]): string {
  const changes: string[] = [];
  for (const history of foldHistories(versions)) {
    let held: string | undefined;
    let key = '';
    for (const { knownFrom, fact } of history) {
      const content = fact && JSON.stringify(substanceOf(fact));
      key = fact ? factKey(fact) : key;
      if (content !== held) changes.push(`${key} ${knownFrom} ${content}`);
      held = content;
    }
  }
  return changes.join('\n');
}

/**
 * The places at which these filings change nothing. Reference data is often sent again whole each day, and every
 * unit that ever read an instrument would be evaluated again for it.
 */
export function findRestatements(
  filings: readonly Filing[],
  held: ReadonlyMap<string, readonly StoredVersion[]>,
): Set<string> {
  const arriving = groupBy(filings, ({ place }) => place);
  const unchanged = new Set<string>();
  for (const [place, before] of held) {
    if (substance(before) === substance([...before, ...(arriving.get(place) ?? [])])) unchanged.add(place);
  }
  return unchanged;
}
