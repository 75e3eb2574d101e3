import type { Origin } from '@kessai/contracts';
import { decimal, type Figure, formatInstant, grouped, type Instant, parseInstant } from '@kessai/rules';

/** Control characters, and the marks that reorder the text around them. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** One line that cannot move a terminal's cursor or pass for another line. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function forTerminal(lines: readonly string[]): string {
  return lines.map((line) => `${printable(line).trimEnd()}\n`).join('');
}

export function yen(amount: Figure): string {
  const value = decimal(amount);
  return `${value.lt(0) ? '−' : ''}¥${grouped(value.abs())}`;
}

export function signedYen(amount: Figure): string {
  return (decimal(amount).gt(0) ? '+' : '') + yen(amount);
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

/** A code or a field's name as words: `delay-penalty`, `previousPrice`. */
export function words(name: string): string {
  return name
    .replace(/(?<=[a-z])[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replaceAll('-', ' ')
    .replace(/\b(?:jgb|dvp|jscc|jsda|boj|jasdec)\b/g, (initials) => initials.toUpperCase())
    .replace(/\bbuyin\b/, 'buy-in')
    .replace(/^(when|odd) (?=issued mark|lot settlement)/, '$1-');
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function titled(name: string): string {
  return capitalised(words(name));
}

/** To the minute, in Tokyo. */
export function moment(instant: Instant | string): string {
  const time = typeof instant === 'string' ? parseInstant(instant) : instant;
  return formatInstant(time).slice(0, 16).replace('T', ' ');
}

/** The first few names, and how many more there are. */
export function some(names: readonly string[], most = 5): string {
  const more = names.length - most;
  return names.slice(0, most).join(', ') + (more > 0 ? ` and ${grouped(more)} more` : '');
}

/** A word as a POSIX shell must be given it. */
export function shellWord(word: string): string {
  return /^[\w%/.:-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

export function describeOrigin(origin: Origin): string {
  if ('topic' in origin) return `${origin.topic}, partition ${origin.partition}, offset ${origin.offset}`;
  return `${origin.file}, line ${origin.line}${origin.column === undefined ? '' : `, column ${origin.column}`}`;
}
