/** A file's JSON with some keys in their usual case. The server reads a key in any case, and so the page must. */
export function respelt<T>(value: T, keys: string[]): T {
  if (Array.isArray(value)) return value.map((item: unknown) => respelt(item, keys)) as T;
  if (typeof value !== 'object' || value === null) return value;
  const usual = (key: string): string => keys.find((known) => known.toLowerCase() === key.toLowerCase()) ?? key;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [usual(key), respelt(member, keys)])) as T;
}
