const SPECIAL = /[%/]/;

const escapePart = (part: string): string =>
  SPECIAL.test(part) ? part.replaceAll('%', '%25').replaceAll('/', '%2F') : part;

/** Joins parts with slashes, escaping them so that different parts never give the same key. */
export function joinKey(parts: readonly string[]): string {
  return parts.map(escapePart).join('/');
}

export function splitKey(key: string): string[] {
  return key.split('/').map((part) => part.replaceAll('%2F', '/').replaceAll('%25', '%'));
}
