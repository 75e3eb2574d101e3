const escapePart = (part: string): string =>
  part.includes('%') || part.includes('/') ? part.replaceAll('%', '%25').replaceAll('/', '%2F') : part;

/** Joins parts with slashes, escaping them so that different parts never give the same key. */
export function joinKey(parts: readonly string[]): string {
  // Several times quicker than map and join, and every fact and read goes through here.
  let key = escapePart(parts[0] ?? '');
  for (let index = 1; index < parts.length; index += 1) key += `/${escapePart(parts[index] ?? '')}`;
  return key;
}

export function splitKey(key: string): string[] {
  return key
    .split('/')
    .map((part) => (part.includes('%') ? part.replaceAll('%2F', '/').replaceAll('%25', '%') : part));
}
