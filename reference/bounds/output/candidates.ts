/**
 * The states that each pixel may be in. A pixel's first candidate is the slot with its own number,
 * and the others hang from it in a list.
 */
import { NO_SURFACE } from './fragment.js';

const MAX_CANDIDATES = 8;
export const END = 0;

/** The parts of a slot that a framebuffer has use for. */
export interface Needs {
  depth: boolean;
  stencil: boolean;
  lines: boolean;
  blame: boolean;
}

export type ColorBuffer = Float32Array | Uint8Array;
type Column = Float32Array | Float64Array | Int32Array | Uint8Array | Uint16Array;

export class Candidates {
  /** The four least values, then the four greatest. */
  color: ColorBuffer;
  /** Least and greatest. */
  depth = new Float32Array(0);
  /** The surface and the polygon offset that wrote the depth. */
  surface = new Float64Array(0);
  offset = new Uint16Array(0);
  /** Least and greatest. */
  stencil = new Uint8Array(0);
  /** A bit for each line that surely drew here, and one for each that surely did not. */
  lines = new Int32Array(0);
  /** The cause of the colour's width, and the cause of there being other candidates. */
  blame = new Int32Array(0);
  /** A bit for each group of triangles of which one has been drawn here already. */
  groups = new Uint8Array(0);
  next = new Int32Array(0);
  private used: number;
  private readonly free: number[] = [];

  constructor(
    readonly pixels: number,
    readonly needs: Needs,
    /** What `color` holds for 1: the picture is kept in bytes, and a texture in floats. */
    readonly unit: 1 | 255,
  ) {
    this.color = unit === 1 ? new Float32Array(0) : new Uint8Array(0);
    this.used = pixels;
    this.reserve(pixels + (pixels >> 3) + 256);
  }

  /** Puts a copy of a slot right after it. */
  fork(slot: number): number {
    if (this.free.length === 0 && this.used === this.next.length)
      this.reserve(Math.ceil(1.5 * this.used));
    const copy = this.free.pop() ?? this.used++;
    this.copy(copy, slot);
    this.next[copy] = this.next[slot];
    this.next[slot] = copy;
    return copy;
  }

  /** Copies `count` pixels that have one candidate each, and no history. */
  copyRun(to: number, from: number, count: number): void {
    for (const column of [this.color, this.depth, this.surface, this.stencil]) {
      const size = column.length / this.next.length;
      column.copyWithin(size * to, size * from, size * (from + count));
    }
  }

  /** Takes a slot out of a pixel's list, which must hold another. */
  remove(pixel: number, slot: number): void {
    const { next } = this;
    if (slot === pixel) this.copy(pixel, (slot = next[pixel]));
    let before = pixel;
    while (next[before] !== slot) before = next[before];
    next[before] = next[slot];
    this.free.push(slot);
  }

  /** Joins candidates that overlap, and then the closest ones until few enough are left. */
  tidy(pixel: number): void {
    const { next } = this;
    while (next[pixel] !== END) {
      let [count, closest, kept, dropped] = [0, Infinity, pixel, pixel];
      let a = pixel;
      do {
        count++;
        for (let b = next[a]; b !== END; b = next[b]) {
          const gap = this.gap(a, b);
          if (gap < closest) [closest, kept, dropped] = [gap, a, b];
        }
        a = next[a];
      } while (a !== END && closest > 0);
      if (closest === Infinity || (closest > 0 && count <= MAX_CANDIDATES)) return;
      this.absorb(kept, dropped);
      this.remove(pixel, dropped);
    }
  }

  /** Makes a pixel's candidates one, their hull. */
  collapse(pixel: number): void {
    for (let slot = this.next[pixel]; slot !== END; slot = this.next[pixel]) {
      this.absorb(pixel, slot);
      this.remove(pixel, slot);
    }
  }

  width(slot: number): number {
    let width = 0;
    for (let at = 8 * slot; at < 8 * slot + 4; at++)
      width = Math.max(width, this.color[at + 4] - this.color[at]);
    return width / this.unit;
  }

  /** 0 where the hull of two candidates allows hardly more than they do apart. */
  private gap(a: number, b: number): number {
    const { color, depth, stencil, needs } = this;
    if (this.groups[a] !== this.groups[b]) return Infinity;
    let gap = 0;
    for (let c = 0; c < 4; c++) {
      gap = Math.max(
        gap,
        color[8 * a + c] - color[8 * b + 4 + c],
        color[8 * b + c] - color[8 * a + 4 + c],
      );
    }
    gap /= this.unit;
    if (needs.depth && (depth[2 * a] > depth[2 * b + 1] || depth[2 * b] > depth[2 * a + 1]))
      gap += 1 / 64;
    if (
      needs.stencil &&
      (stencil[2 * a] !== stencil[2 * b] || stencil[2 * a + 1] !== stencil[2 * b + 1])
    )
      gap += 1 / 16;
    return gap;
  }

  private absorb(into: number, other: number): void {
    const { needs, blame } = this;
    if (needs.blame) {
      const isWider = this.width(other) > this.width(into);
      if (isWider) blame[2 * into] = blame[2 * other];
      blame[2 * into + 1] ||= blame[2 * other + 1];
    }
    widen(this.color, into, other, 4);
    if (needs.depth) {
      widen(this.depth, into, other, 1);
      const isSame =
        this.surface[into] === this.surface[other] && this.offset[into] === this.offset[other];
      if (!isSame) this.surface[into] = NO_SURFACE;
    }
    if (needs.stencil) widen(this.stencil, into, other, 1);
    for (let k = 0; k < 2 && needs.lines; k++)
      this.lines[2 * into + k] &= this.lines[2 * other + k];
  }

  private copy(to: number, from: number): void {
    const { color, needs } = this;
    for (let k = 0; k < 8; k++) color[8 * to + k] = color[8 * from + k];
    this.groups[to] = this.groups[from];
    for (let k = 0; k < 2; k++) {
      if (needs.depth) this.depth[2 * to + k] = this.depth[2 * from + k];
      if (needs.stencil) this.stencil[2 * to + k] = this.stencil[2 * from + k];
      if (needs.lines) this.lines[2 * to + k] = this.lines[2 * from + k];
      if (needs.blame) this.blame[2 * to + k] = this.blame[2 * from + k];
    }
    if (!needs.depth) return;
    this.surface[to] = this.surface[from];
    this.offset[to] = this.offset[from];
  }

  private reserve(slots: number): void {
    const grown = <T extends Column>(column: T, perSlot: number, isNeeded = true): T => {
      if (!isNeeded) return column;
      const larger = new (column.constructor as new (length: number) => T)(slots * perSlot);
      larger.set(column);
      return larger;
    };
    const { needs } = this;
    this.color = grown(this.color, 8);
    this.depth = grown(this.depth, 2, needs.depth);
    this.surface = grown(this.surface, 1, needs.depth);
    this.offset = grown(this.offset, 1, needs.depth);
    this.stencil = grown(this.stencil, 2, needs.stencil);
    this.lines = grown(this.lines, 2, needs.lines);
    this.blame = grown(this.blame, 2, needs.blame);
    this.groups = grown(this.groups, 1);
    this.next = grown(this.next, 1);
  }
}

/** A slot holds `count` least values, then as many greatest ones. */
function widen(
  column: Float32Array | Uint8Array,
  into: number,
  other: number,
  count: number,
): void {
  for (let k = 0; k < count; k++) {
    const [to, from] = [2 * count * into + k, 2 * count * other + k];
    column[to] = Math.min(column[to], column[from]);
    column[to + count] = Math.max(column[to + count], column[from + count]);
  }
}
