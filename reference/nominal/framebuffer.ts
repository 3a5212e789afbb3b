/** An ideal GPU's buffers, and the per-fragment operations on them (ES 4.1, 4.2.3). */
import type { Clear, ColorMask, State } from '../../scene/scene.js';
import { blendOf, OPERAND, OPERANDS, type Blend, type Factor } from '../pipeline/blend-terms.js';
import {
  ALL_CHANNELS,
  masked,
  orderOf,
  passingOrders,
  saturate,
  stencilTables,
  type StencilTables,
} from '../pipeline/fragment-tests.js';
import type { Attachment } from '../pipeline/passes.js';
import type { Box } from '../pipeline/plan.js';
import { LANES } from '../shader/schedule.js';
import { REGISTERS } from './registers.js';

const R = REGISTERS;

/** Shaded fragments. `outputs` are the registers of their colours. */
export interface Fragments {
  x: Int32Array;
  y: Int32Array;
  covered: Uint8Array;
  isFront: Uint8Array;
  depth: Float64Array;
  outputs: number[];
}

export interface Operations {
  stencil?: StencilTables[];
  /** As `passingOrders` gives them. Absent when the test is off. */
  depthOrders?: number;
  writesDepth: boolean;
  blend?: Blend;
  colorMask: ColorMask;
}

const operands = new Float64Array(OPERANDS);
const result = new Float64Array(4);

export class Framebuffer {
  /** The picture holds bytes, top row first. A texture holds numbers from 0 to 1, bottom row first. */
  readonly color: Uint8Array | Float32Array;
  readonly pixels: DataView;
  /** Pixel (x, y) is number `origin + y × rowStep + x`. */
  readonly origin: number;
  readonly rowStep: number;
  readonly depthSteps: number;
  private readonly unit: number;
  private readonly depth: Int32Array;
  private readonly stencil: Uint8Array;

  constructor(readonly attachment: Attachment) {
    const { width, height, level, depthFormat, usesDepth, usesStencil } = attachment;
    this.color = level?.low ?? new Uint8Array(4 * width * height);
    this.pixels = new DataView(this.color.buffer);
    this.origin = level ? 0 : width * (height - 1);
    this.rowStep = level ? width : -width;
    this.unit = level ? 1 : 255;
    this.depthSteps = 2 ** (depthFormat === 'DEPTH_COMPONENT16' ? 16 : 24) - 1;
    this.depth = new Int32Array(usesDepth ? width * height : 0).fill(this.depthSteps);
    this.stencil = new Uint8Array(usesStencil ? width * height : 0);
  }

  clear({ color, depth, stencil, colorMask, stencilMask = 0xff }: Clear, box: Box): void {
    const { origin, rowStep } = this;
    result.set((color ?? []).map(Math.fround));
    for (let y = box.bottom; y < box.top && box.left < box.right; y++) {
      const [start, end] = [origin + y * rowStep + box.left, origin + y * rowStep + box.right];
      if (color && !colorMask && y > box.bottom) {
        this.color.copyWithin(4 * start, 4 * (start - rowStep), 4 * (end - rowStep));
      } else if (color) {
        for (let pixel = start; pixel < end; pixel++) this.store(pixel, colorMask ?? ALL_CHANNELS);
      }
      if (depth !== undefined)
        this.depth.fill(Math.round(saturate(depth) * this.depthSteps), start, end);
      if (stencil === undefined || !this.attachment.usesStencil) continue;
      for (let pixel = start; pixel < end; pixel++)
        this.stencil[pixel] = masked(this.stencil[pixel], stencil, stencilMask);
    }
  }

  operationsFor(state: State): Operations {
    return {
      stencil: this.attachment.usesStencil ? stencilTables(state) : undefined,
      depthOrders: state.depthFunc && passingOrders(state.depthFunc),
      writesDepth: state.depthMask ?? true,
      blend: blendOf(state, this.attachment.steps[0] === Infinity),
      colorMask: state.colorMask ?? ALL_CHANNELS,
    };
  }

  write(fragments: Fragments, lanes: number, operations: Operations): void {
    const { blend, colorMask } = operations;
    if (operations.stencil || operations.depthOrders !== undefined)
      this.test(fragments, lanes, operations);
    if (this.color instanceof Uint8Array && !blend && colorMask === ALL_CHANNELS) {
      return writeBytes(this, fragments, lanes);
    }
    const { x, y, covered, outputs } = fragments;
    if (blend) operands.set(blend.constant, OPERAND.constant);
    for (let lane = 0; lane < lanes; lane++) {
      if (!covered[lane]) continue;
      const pixel = this.origin + y[lane] * this.rowStep + x[lane];
      for (let c = 0; c < 4; c++) result[c] = R[outputs[c] * LANES + lane];
      if (blend) this.blend(pixel, blend);
      this.store(pixel, colorMask);
    }
  }

  /** Uncovers the lanes that fail the stencil test or the depth test. */
  private test(fragments: Fragments, lanes: number, operations: Operations): void {
    const { x, y, covered, isFront } = fragments;
    const { depthOrders, writesDepth } = operations;
    const { depth, stencil, depthSteps } = this;
    for (let lane = 0; lane < lanes; lane++) {
      if (!covered[lane]) continue;
      const pixel = this.origin + y[lane] * this.rowStep + x[lane];
      const tables = operations.stencil?.[isFront[lane]];
      if (tables && !tables.passes[stencil[pixel]]) {
        stencil[pixel] = tables.afterFail[stencil[pixel]];
        covered[lane] = 0;
        continue;
      }
      if (depthOrders !== undefined) {
        const z = (saturate(fragments.depth[lane]) * depthSteps + 0.5) | 0;
        if (!(depthOrders & orderOf(z, depth[pixel]))) covered[lane] = 0;
        else if (writesDepth) depth[pixel] = z;
      }
      if (tables)
        stencil[pixel] = (covered[lane] ? tables.afterPass : tables.afterDepthFail)[stencil[pixel]];
    }
  }

  private blend(pixel: number, { channels }: Blend): void {
    const isFloat = this.attachment.steps[0] === Infinity;
    for (let c = 0; c < 4; c++) {
      operands[OPERAND.source + c] = isFloat ? result[c] : saturate(result[c]);
      operands[OPERAND.destination + c] = this.color[4 * pixel + c] / this.unit;
    }
    operands[OPERAND.saturation] = Math.min(
      operands[OPERAND.source + 3],
      1 - operands[OPERAND.destination + 3],
    );
    for (let c = 0; c < 4; c++) {
      const { equation } = channels[c];
      const source = operands[OPERAND.source + c];
      const destination = operands[OPERAND.destination + c];
      const fromSource = source * valueOf(channels[c].source);
      const fromDestination = destination * valueOf(channels[c].destination);
      if (equation === 'FUNC_ADD') result[c] = fromSource + fromDestination;
      else if (equation === 'FUNC_SUBTRACT') result[c] = fromSource - fromDestination;
      else if (equation === 'FUNC_REVERSE_SUBTRACT') result[c] = fromDestination - fromSource;
      else if (equation === 'MIN_EXT') result[c] = Math.min(source, destination);
      else result[c] = Math.max(source, destination);
    }
  }

  private store(pixel: number, colorMask: ColorMask): void {
    for (let c = 0; c < 4; c++) {
      const steps = this.attachment.steps[c];
      if (!colorMask[c] || steps === 0) continue;
      this.color[4 * pixel + c] =
        steps === Infinity
          ? result[c]
          : (Math.round(saturate(result[c]) * steps) * this.unit) / steps;
    }
  }
}

function valueOf({ operand, isComplement }: Factor): number {
  return isComplement ? 1 - operands[operand] : operands[operand];
}

function writeBytes(
  { pixels, origin, rowStep }: Framebuffer,
  fragments: Fragments,
  lanes: number,
): void {
  const { x, y, covered, outputs } = fragments;
  const [red, green, blue, alpha] = outputs.map((register) => register * LANES);
  for (let lane = 0; lane < lanes; lane++) {
    if (!covered[lane]) continue;
    const rgba =
      byteAt(red | lane) |
      (byteAt(green | lane) << 8) |
      (byteAt(blue | lane) << 16) |
      (byteAt(alpha | lane) << 24);
    pixels.setInt32((origin + Math.imul(y[lane], rowStep) + x[lane]) << 2, rgba, true);
  }
}

function byteAt(cell: number): number {
  const value = R[cell];
  return value > 0 ? (value < 1 ? (value * 255 + 0.5) | 0 : 255) : 0;
}
