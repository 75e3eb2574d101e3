import { holidayList } from '../layouts/holidays';
import { listedIssues } from '../layouts/jpx';
import { settlementPrices } from '../layouts/jpx-settlement';
import { isJsdaRow, referencePrices } from '../layouts/jsda';
import { countKnownHeadings } from './headings';
import { inputRows } from './input-rows';
import type { TableKind } from './layout';

/** Tables of inputs: the public layouts, and Kessai's own types. */
export const INPUT_TABLES: TableKind = {
  countHeadings: countKnownHeadings,
  layoutOf(header, reading) {
    const read = holidayList(header, reading) ?? listedIssues(header, reading);
    if (typeof read === 'function') return { read, columns: [] };
    return read ?? settlementPrices(header, reading) ?? inputRows(header, reading);
  },
  headerRemedy: 'Add one; "kessai template <type>" prints it.',
  fieldsAre: '"kessai template <type>" prints the fields of a type.',
  headless: { fits: isJsdaRow, readerFor: referencePrices },
};
