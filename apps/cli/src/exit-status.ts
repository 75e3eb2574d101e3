/** Some input was refused, or a reconciliation differs. The rest was done. */
export const SOME_REFUSED = 1;

export const COULD_NOT_RUN = 2;
