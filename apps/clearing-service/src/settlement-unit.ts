import { atOnce, defineBoard, defineUnit, type Posting } from '@kessai/engine';
import { clearing, type IsoDate } from '@kessai/rules';

export const parts = defineBoard<clearing.Part, [date: IsoDate, participant: string]>('settlement-parts');

/** A participant's amounts for a day. Each part is posted when it is due, so this keeps no time of its own. */
export const settlement = defineUnit<[participant: string]>({
  name: 'settlement',
  opensAt: atOnce,
  evaluate: (desk, date, participant) => ({
    results: clearing.settlements(date, participant, desk.notes(parts, date, participant)),
  }),
});

export function toSettlement(date: IsoDate, participant: string, added: readonly clearing.Part[]): Posting[] {
  return added.map((part) => ({
    note: parts.note([date, participant], part),
    reader: settlement.on(date, participant),
  }));
}
