/**
 * A line may stray by a pixel, but has no gaps and no doubles (ES 3.4.1, 3.4.2). No single pixel
 * shows that, so each candidate remembers which lines drew on it and which did not.
 */

/** Lines that one pixel keeps track of. */
const MAX_LINES = 30;

/** The pixels across a line, at one step along it. Exactly `width` of them belong to it. */
export interface Crossing {
  pixels: number[];
  /** The line's bit in each pixel, or 0. */
  bits: number[];
  width: number;
  /** The line's sides pass so near pixel centres here that it may miss one. The count may be 1 off. */
  mayBeThinner: boolean;
  /** Such as "line 2 of passes[0].draws[1]". */
  line: string;
}

export class LineRules {
  readonly crossings: Crossing[] = [];
  private readonly lineCounts: Uint8Array;

  constructor(pixels: number) {
    this.lineCounts = new Uint8Array(pixels);
  }

  /** Gives the line being drawn a bit in a pixel. */
  claim(pixel: number): number {
    if (this.lineCounts[pixel] <= MAX_LINES) this.lineCounts[pixel]++;
    return this.latestBit(pixel);
  }

  latestBit(pixel: number): number {
    return this.lineCounts[pixel] <= MAX_LINES ? 1 << this.lineCounts[pixel] : 0;
  }
}
