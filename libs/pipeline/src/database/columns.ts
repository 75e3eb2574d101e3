// A column of a bulk statement travels as one text with a value on each line, which spares the driver from
// escaping, and the server from parsing, an array literal. No name and no JSON text holds a line break.

/** The parameter for one column. A lone empty value would read as no value, so none may be empty. */
export function column<Row>(rows: readonly Row[], valueOf: (row: Row) => string | number): string {
  return rows.map(valueOf).join('\n');
}

/** SQL that turns such a text back into an array, for `unnest`. */
export function texts(expression: string): string {
  return `string_to_array(${expression}, chr(10))`;
}

export function integers(expression: string): string {
  return `${texts(expression)}::bigint[]`;
}
