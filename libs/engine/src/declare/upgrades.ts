import type { Instant } from '@kessai/rules';
import { defineBoard } from './shelf';
import type { Desk } from './unit';

/** The pipeline notes here what the clock said when stored books were brought to a format. New books have no note. */
export const upgrades = defineBoard<Instant, [format: string]>('upgrades');

/** Whether a decision was made by a release from before a format. Its rules then still apply, so that it stands. */
export function wasDecidedBefore(desk: Desk, format: number, at: Instant): boolean {
  return desk.notes(upgrades, String(format)).some((upgradedAt) => at <= upgradedAt);
}
