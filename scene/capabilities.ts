import type { Stage } from './errors.js';

export type Precision = 'lowp' | 'mediump' | 'highp';

/** As `getShaderPrecisionFormat` gives it: base-2 logarithms. */
export interface PrecisionFormat {
  rangeMin: number;
  rangeMax: number;
  precision: number;
}

/** What a WebGL context says of itself. The `device` profile is made from it. */
export interface Capabilities {
  subpixelBits: number;
  /** Of a DEPTH_STENCIL buffer. */
  depthBits: number;
  /** Of an antialiased picture; 0 where there is no multisampling. */
  samples: number;
  float: Record<Stage, Record<Precision, PrecisionFormat>>;
  int: Record<Stage, Record<Precision, PrecisionFormat>>;
  pointSizeRange: [number, number];
  lineWidthRange: [number, number];
  maxViewportDims: [number, number];
  extensions: string[];
}
