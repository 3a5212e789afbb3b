/** Gathers cases into a family, and multiplies one case by its parameters. */
import type { Case } from '../case.js';

/** A case whose id lacks its family, and whose spec section may be the family's. */
export type Entry = Omit<Case, 'spec'> & { spec?: string };

export function family(name: string, spec: string, entries: (Entry | Entry[])[]): Case[] {
  return entries.flat().map((entry) => ({ spec, ...entry, id: `${name}/${entry.id}` }));
}

/** Cases for each row of a table. */
export function each<Row>(
  table: Record<string, Row>,
  make: (name: string, row: Row) => Entry | Entry[],
): Entry[] {
  return Object.entries(table).flatMap(([name, row]) => make(name, row));
}

/** Cases for each way to take one value from both lists. */
export function eachPair<First, Second>(
  firsts: readonly First[],
  seconds: readonly Second[],
  make: (first: First, second: Second) => Entry | Entry[],
): Entry[] {
  return firsts.flatMap((first) => seconds.flatMap((second) => make(first, second)));
}

/** Parameters as part of an id: `slug('ONE_MINUS_SRC_ALPHA', -2)` is one-minus-src-alpha-minus-2. */
export function slug(...parts: (string | number)[]): string {
  const words = parts.map((part) =>
    typeof part === 'number' && part < 0 ? `minus-${-part}` : part,
  );
  return words
    .join('-')
    .replace(/([a-z])([A-Z])/g, '$1-$2')
    .replace(/[_ ]/g, '-')
    .toLowerCase();
}

/** Gives cases a spec section other than their family's. */
export function under(spec: string, entries: Entry[]): Entry[] {
  return entries.map((entry) => ({ spec, ...entry }));
}

export function times<Item>(length: number, make: (index: number) => Item): Item[] {
  return Array.from({ length }, (_, index) => make(index));
}
