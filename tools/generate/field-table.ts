import { LIMITS } from '@kessai/contracts';
import { fieldsOf, type JsonSchema } from './json-schemas';

export const code = (text: unknown): string => `\`${String(text)}\``;

/** Left out by Prettier, which would pad every cell to the width of the longest. */
export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return ['<!-- prettier-ignore -->', ...[headings, headings.map(() => '---'), ...rows].map(line)].join('\n');
}

const RESULT_FIGURES: Readonly<Record<string, string>> = {
  [/^-?\d+(\.\d+)?$/.source]: 'decimal',
  [/^\d+$/.source]: 'yen',
  [/^-?\d+$/.source]: 'signed yen',
};

function stringKind({ format, pattern = '', maxLength }: JsonSchema): string {
  if (format) return format === 'date' ? 'date' : 'instant';
  if (maxLength) return maxLength === LIMITS.identifierCharacters ? 'identifier' : 'text';
  return RESULT_FIGURES[pattern] ?? 'string';
}

function alternativesOf(field: JsonSchema): JsonSchema[] {
  if (field.anyOf && !field.title) return field.anyOf.flatMap(alternativesOf);
  const types: unknown = field.type;
  return Array.isArray(types) ? types.map((type: JsonSchema['type']) => ({ ...field, type })) : [field];
}

function kindOf(field: JsonSchema): string {
  const kinds = alternativesOf(field).map((each): string => {
    if (each.title) return each.title;
    if (each.const !== undefined) return code(each.const);
    if (each.enum) return each.enum.map(code).join(', ');
    if (each.type === 'array') return `list of ${kindOf(each.items as JsonSchema)}`;
    if (each.type === 'string') return stringKind(each);
    const values = each.additionalProperties;
    return typeof values === 'object' ? `map to ${kindOf(values)}` : String(each.type);
  });
  return [...new Set(kinds)].join(' or ');
}

/** A decimal's own description only repeats its kind. */
const REPEATS_KIND = /^a (decimal|whole number|percentage)\b/;

function notesOn(field: JsonSchema): string {
  const description = field.description ?? alternativesOf(field)[0]?.description ?? '';
  return [
    REPEATS_KIND.test(description) ? '' : description,
    field.default === undefined ? '' : `${code(field.default)} by default`,
  ]
    .filter((note) => note !== '')
    .join('; ');
}

function rowsOf(schema: JsonSchema, prefix: string, key: readonly string[] = []): string[][] {
  return fieldsOf(schema).flatMap(([name, field]) => {
    const label = code(prefix + name + (schema.required?.includes(name) ? '' : '?'));
    const shapes = alternativesOf(field).filter(({ type }) => type !== 'null');
    const inner = shapes.flatMap((shape) =>
      shape.type === 'array'
        ? rowsOf(shape.items as JsonSchema, `${prefix}${name}[].`)
        : rowsOf(shapes.length > 1 ? { ...shape, required: [] } : shape, `${prefix}${name}.`),
    );
    return [[key.includes(name) ? `**${label}**` : label, kindOf(field), notesOn(field)], ...inner];
  });
}

/** A row for each of the named fields, and for each field inside them. */
export function fieldTable(
  schema: JsonSchema,
  isShown: (name: string) => boolean,
  key: readonly string[] = [],
): string {
  const properties = Object.fromEntries(fieldsOf(schema).filter(([name]) => isShown(name)));
  return table(['Field', 'Value', 'Notes'], rowsOf({ ...schema, properties }, '', key));
}
