/** Why a cell cannot be read without guessing. */
export class CellFault {
  constructor(
    /** Completes: `date is "01/02/2026", ...` */
    readonly cause: string,
    readonly remedy: string,
  ) {}
}
