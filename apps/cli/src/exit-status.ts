/** Some input was refused, a bill differs, or some results are missing. The rest was done. */
export const SOME_REFUSED = 1;

export const COULD_NOT_RUN = 2;
