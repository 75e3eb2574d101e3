/** Spreads names over a fixed number of addresses. The result is stored, so this is a part of the format. */
export function drawerAmong(drawers: number, name: string): string {
  let hash = 0;
  for (let index = 0; index < name.length; index += 1) hash = (hash * 31 + name.charCodeAt(index)) % drawers;
  return String(hash);
}
