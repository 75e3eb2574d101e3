import { atOnce, defineMissingData } from '@kessai/engine';

/** At once, since an expected amount or a limit is acted on before its day's end. */
export const { missingData, toMissingData } = defineMissingData(atOnce);
