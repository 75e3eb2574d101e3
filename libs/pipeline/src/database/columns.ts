// A column of a bulk statement travels as one text with a value on each line, which spares the driver from
// escaping, and the server from parsing, an array literal. No name and no JSON text holds a line break.

/** The parameter for one column. A lone empty value would read as no value, so none may be empty. */
export function column<Row>(rows: readonly Row[], valueOf: (row: Row) => string | number): string {
  return rows.map(valueOf).join('\n');
}

/** SQL that turns such a text back into an array. As a subquery it is hidden from the planner, which would copy it. */
export function texts(expression: string): string {
  return `(SELECT string_to_array(${expression}, chr(10)))::text[]`;
}

export function integers(expression: string): string {
  return `${texts(expression)}::bigint[]`;
}

/** SQL for "is one of the values in this column", which an index answers in one ordered pass. */
export function isAnyOf(expression: string): string {
  return `= ANY (${texts(expression)})`;
}
