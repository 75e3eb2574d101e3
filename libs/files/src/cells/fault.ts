/** Why a cell cannot be read without guessing. */
export class CellFault {
  constructor(
    /** Completes: `date is "01/02/2026", ...` */
    readonly cause: string,
    readonly remedy: string,
  ) {}
}

export const MERGED_AMOUNT = new CellFault(
  'in a cell merged with the row above, which has already counted all of it',
  'Unmerge the cell, and give each row its own figure.',
);
