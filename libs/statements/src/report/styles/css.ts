/** Prettier formats what this tags as CSS. */
export const css = String.raw;
