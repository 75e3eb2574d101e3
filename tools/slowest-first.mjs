// Starts the longest test files first, so that no worker is left with one at the end. Jest knows them only from an
// earlier run, and a fresh clone has had none.
import Sequencer from '@jest/test-sequencer';

const SLOWEST = ['stored-simulation', 'retention', 'cluster', 'run'].map((name) => `/e2e/${name}.spec.ts`);

function rankOf({ path }) {
  const rank = SLOWEST.findIndex((name) => path.endsWith(name));
  return rank >= 0 ? rank : SLOWEST.length + Number(!path.includes('/e2e/'));
}

export default class SlowestFirst extends Sequencer {
  sort(tests) {
    return super.sort(tests).sort((first, second) => rankOf(first) - rankOf(second));
  }
}
