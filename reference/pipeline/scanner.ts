/** Turns convex regions into batches of fragments, in 2×2 quads where derivatives need them. */
import { LANES } from '../shader/schedule.js';
import type { Box } from './plan.js';
import { PLANE } from './primitive.js';

export interface FragmentSink {
  /** Takes lanes that all belong to the primitive being scanned. */
  interpolate(start: number, end: number): void;
  shade(lanes: number): void;
}

export class Scanner {
  readonly x = new Int32Array(LANES);
  readonly y = new Int32Array(LANES);
  /** 0 in a lane that is there only to complete its quad. */
  readonly covered = new Uint8Array(LANES);
  private count = 0;
  private start = 0;
  /** The spans of a pair of rows: left, right, left, right. */
  private readonly spans = new Int32Array(4);

  constructor(
    private readonly sink: FragmentSink,
    private readonly inQuads: boolean,
    /** 1 where quads start on odd rows. */
    private readonly quadPhase = 0,
  ) {}

  /**
   * Adds the pixels of a box whose centres are inside all the edges. A centre exactly on an edge
   * belongs to the region to its right or above it.
   */
  scan(box: Box, edges: Float64Array, edgeCount: number): void {
    const { spans } = this;
    if (!(box.left < box.right && box.bottom < box.top)) return;
    if (!this.inQuads) {
      for (let y = box.bottom; y < box.top; y++) {
        this.findSpan(0, y, box, edges, edgeCount);
        this.addPixels(y, spans[0], spans[1]);
      }
      return;
    }
    for (let y = box.bottom - ((box.bottom + this.quadPhase) & 1); y < box.top; y += 2) {
      this.findSpan(0, y, box, edges, edgeCount);
      this.findSpan(2, y + 1, box, edges, edgeCount);
      this.addQuads(y);
    }
  }

  endPrimitive(): void {
    if (this.count > this.start) this.sink.interpolate(this.start, this.count);
    this.start = this.count;
  }

  flush(): void {
    this.endPrimitive();
    if (this.count > 0) this.sink.shade(this.count);
    this.count = this.start = 0;
  }

  private findSpan(at: number, y: number, box: Box, edges: Float64Array, edgeCount: number): void {
    let { left, right } = box;
    if (y < box.bottom || y >= box.top) right = left;
    for (let edge = 0; edge < edgeCount * PLANE; edge += PLANE) {
      const a = edges[edge];
      const rest = edges[edge + 1] * (y + 0.5) + edges[edge + 2];
      if (a > 0) left = Math.max(left, Math.ceil(-rest / a - 0.5));
      else if (a < 0) right = Math.min(right, Math.ceil(-rest / a - 0.5));
      else if (rest < 0 || (rest === 0 && edges[edge + 1] < 0)) right = box.left;
    }
    const isEmpty = !(left < right);
    this.spans[at] = isEmpty ? box.right : left;
    this.spans[at + 1] = isEmpty ? box.left : right;
  }

  private addPixels(row: number, left: number, right: number): void {
    const { x, y, covered } = this;
    while (left < right) {
      const end = Math.min(LANES, this.count + right - left);
      for (let lane = this.count; lane < end; lane++) {
        x[lane] = left++;
        y[lane] = row;
        covered[lane] = 1;
      }
      this.count = end;
      if (end === LANES) this.flush();
    }
  }

  private addQuads(row: number): void {
    const { x, y, covered, spans } = this;
    const [lowerLeft, lowerRight, upperLeft, upperRight] = [spans[0], spans[1], spans[2], spans[3]];
    const right = Math.max(lowerRight, upperRight);
    for (let column = Math.min(lowerLeft, upperLeft) & ~1; column < right; column += 2) {
      const lane = this.count;
      const a = (covered[lane] = column >= lowerLeft && column < lowerRight ? 1 : 0);
      const b = (covered[lane + 1] = column + 1 >= lowerLeft && column + 1 < lowerRight ? 1 : 0);
      const c = (covered[lane + 2] = column >= upperLeft && column < upperRight ? 1 : 0);
      const d = (covered[lane + 3] = column + 1 >= upperLeft && column + 1 < upperRight ? 1 : 0);
      if ((a | b | c | d) === 0) continue;
      x[lane] = x[lane + 2] = column;
      x[lane + 1] = x[lane + 3] = column + 1;
      y[lane] = y[lane + 1] = row;
      y[lane + 2] = y[lane + 3] = row + 1;
      this.count += 4;
      if (this.count === LANES) this.flush();
    }
  }
}

/** The pixels of `limit` whose centres lie from (x0, y0) up to, but not including, (x1, y1). */
export function centresIn(limit: Box, x0: number, y0: number, x1: number, y1: number): Box {
  return {
    left: Math.min(limit.right, Math.max(limit.left, Math.ceil(x0 - 0.5))) | 0,
    bottom: Math.min(limit.top, Math.max(limit.bottom, Math.ceil(y0 - 0.5))) | 0,
    right: Math.max(limit.left, Math.min(limit.right, Math.ceil(x1 - 0.5))) | 0,
    top: Math.max(limit.bottom, Math.min(limit.top, Math.ceil(y1 - 0.5))) | 0,
  };
}
