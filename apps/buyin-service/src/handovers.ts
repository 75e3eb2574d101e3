import { defineBoard } from '@kessai/engine';
import type { buyin, IsoDate } from '@kessai/rules';

/** Days are chained by calendar day, so that no change to the calendar can break the chain. */
export const handovers = defineBoard<buyin.Handover, [security: string, date: IsoDate]>('handovers');
