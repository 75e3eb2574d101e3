import { grouped } from '@kessai/rules';
import type { Digest } from './digest/digest';
import { totalOf } from './digest/tally';
import { counted } from './text';

type Row = readonly [text: string, amount?: bigint];

/** The summary's lines on standing and on defaults. */
export function membershipRows({ membership, money }: Digest): Row[] {
  const { standings, losses, uncovered, uncharged, isProvisional } = membership;
  const amounts: Row[] = [
    [`Lost in defaults${isProvisional ? ', provisionally' : ''}`, losses.amount],
    ['Covered by deposits and reserves', losses.amount - uncovered.amount],
    ['Charged to the survivors', totalOf([money.byKind.get('special-clearing-charge')])],
    ['Not charged, for want of weights', uncharged.amount],
    ['Refunded from recoveries', totalOf([money.byKind.get('special-clearing-refund')])],
  ];
  const belowEntry = standings.filter(({ meetsEntry }) => !meetsEntry).length;
  const atRisk = standings.filter(({ grounds }) => grounds.length > 0).length;
  const standing: Row = [
    `${counted(standings.length, 'firm')} reported: ${grouped(belowEntry)} below entry, ${grouped(atRisk)} open to suspension`,
  ];
  return [...(standings.length > 0 ? [standing] : []), ...amounts.filter(([, amount = 0n]) => amount > 0n)];
}
