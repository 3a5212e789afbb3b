/** A number in [0, 1) that looks random but depends only on the integer keys. */
export function scatter(...keys: number[]): number {
  let hash = 0x2f6b1d35;
  for (const key of keys) {
    hash = Math.imul(hash ^ key, 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
    hash ^= hash >>> 13;
  }
  return (hash >>> 0) / 2 ** 32;
}

/** Bytes that look random but depend only on the integer keys. */
export function scatteredBytes(count: number, ...keys: number[]): number[] {
  return Array.from({ length: count }, (_, index) => Math.floor(256 * scatter(...keys, index)));
}
