/**
 * Mocha runs one test at a time, and does not say which ones `--grep` will leave out. So once it
 * has asked for two neighbours in a row, the next few are started ahead, to keep every job busy.
 */
export class Lookahead<Result> {
  private readonly started = new Map<number, Promise<Result>>();
  private last?: number;

  constructor(
    private readonly length: number,
    private readonly depth: number,
    private readonly start: (index: number) => Promise<Result>,
  ) {}

  take(index: number): Promise<Result> {
    const end = Math.min(this.length, index + 1 + (this.last === index - 1 ? this.depth : 0));
    this.last = index;
    for (let next = index; next < end; next++) {
      if (this.started.has(next)) continue;
      const result = this.start(next);
      // It may never be asked for.
      result.catch(() => {});
      this.started.set(next, result);
    }
    const taken = this.started.get(index) as Promise<Result>;
    for (const key of this.started.keys()) if (key <= index) this.started.delete(key);
    return taken;
  }
}
