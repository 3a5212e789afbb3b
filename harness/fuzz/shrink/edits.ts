/** The vocabulary of shrinking: lists of simpler values, and ways to reach into a larger one. */

/**
 * Simpler versions of a value, boldest first. Each is built only when it is tried. An edit need
 * not give a valid scene, since the shrinker checks, but it must never undo another edit.
 */
export type Edits<T> = (value: T) => (() => T)[];

export function all<T>(...kinds: Edits<T>[]): Edits<T> {
  return (value) => kinds.flatMap((edits) => edits(value));
}

/** One edit for each change. */
export function by<T>(...changes: ((value: T) => T)[]): Edits<T> {
  return (value) => changes.map((change) => () => change(value));
}

export function at<T, Key extends keyof T>(key: Key, edits: Edits<NonNullable<T[Key]>>): Edits<T> {
  return (holder) => {
    const value = holder[key];
    if (value === undefined || value === null) return [];
    return edits(value).map((edit) => () => ({ ...holder, [key]: edit() }));
  };
}

export function eachItem<T>(edits: Edits<T>): Edits<T[]> {
  return (list) =>
    list.flatMap((item, index) => edits(item).map((edit) => () => list.with(index, edit())));
}

export function eachValue<T>(edits: Edits<T>): Edits<Record<string, T>> {
  return (record) =>
    Object.entries(record).flatMap(([name, value]) =>
      edits(value).map((edit) => () => ({ ...record, [name]: edit() })),
    );
}

export function mapValues<T>(
  record: Record<string, T>,
  change: (value: T) => T,
): Record<string, T> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value)]));
}

export function without<T extends object>(holder: T, ...keys: (keyof T)[]): T {
  const kept = Object.entries(holder).filter(([key]) => !keys.includes(key as keyof T));
  return Object.fromEntries(kept) as T;
}

export function dropKeys<T extends object>(...keys: (keyof T)[]): Edits<T> {
  return (holder) => keys.filter((key) => key in holder).map((key) => () => without(holder, key));
}

export function dropAnyKeys<T extends object>(holder: T): (() => T)[] {
  const keys = Object.keys(holder) as (keyof T)[];
  return runsOf(keys.length).map((run) => () => without(holder, ...keys.slice(...run)));
}

/** If no 256th of a list can go, the failure is not about a few of its items. */
const MOST_PIECES = 256;

/** The whole, its halves, its quarters and so on, as in delta debugging; later ones first. */
export function runsOf(count: number): [start: number, end: number][] {
  const runs: [number, number][] = [];
  for (let length = count; length > 0 && count / length <= MOST_PIECES;) {
    for (let end = count; end > 0; end -= length) runs.push([Math.max(0, end - length), end]);
    length = length > 1 ? Math.ceil(length / 2) : 0;
  }
  return runs;
}

export function dropRuns<T>(list: T[]): (() => T[])[] {
  return runsOf(list.length).map(
    ([start, end]) =>
      () =>
        list.toSpliced(start, end - start),
  );
}
