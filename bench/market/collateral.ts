import { CASH, type Input, type Purpose } from '@kessai/contracts';
import { around } from './random';
import type { World } from './world';

const PURPOSES: readonly Purpose[] = ['participant-bond', 'clearing-fund', 'security-money'];

/** Each account holds cash and the same issues every day, in changing quantities, and always enough. */
export function* collateral(world: World, day: number): Generator<Input> {
  if (day < 0) return;
  const { participants, issues, shape } = world;
  const accounts = Math.min(participants.length * PURPOSES.length, Math.ceil(shape.holdings / 4));
  const [date, random, layout] = [world.dateOf(day), world.random('collateral', day), world.random('held')];
  const nextTime = world.spread(day, '08:00', '08:30', shape.holdings + accounts);
  for (let account = 0; account < accounts; account += 1) {
    const participant = around(participants, Math.floor(account / PURPOSES.length));
    const owner = { participant, purpose: around(PURPOSES, account), date };
    const count = Math.ceil((shape.holdings - account) / accounts);
    const firstIssue = layout.between(0, issues.length - 1);
    for (let held = 0; held < count; held += 1) {
      const { security, kind } = around(issues, firstIssue + held);
      const lot = held === 0 || kind === 'government-bond' ? 100_000n : 100n;
      yield {
        type: 'collateral-holding',
        ...owner,
        security: held === 0 ? CASH : security,
        quantity: String(random.lots(10, 500, lot)),
        time: nextTime(),
      };
    }
    // The least that a holding can count for is 1,000 shares at ¥490 and 65%, which is over ¥300,000.
    const amount = String(BigInt(count) * random.lots(100, 300, 1_000n));
    yield { type: 'collateral-requirement', ...owner, amount, time: nextTime() };
  }
}
