import { defineMissingData } from '@kessai/engine';
import { resultsDueAt } from '@kessai/rules';

export const { missingData, toMissingData } = defineMissingData(resultsDueAt);
