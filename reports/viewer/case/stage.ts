/** A picture to zoom, pan and pick pixels in. A pixel is always a whole number of screen pixels. */
import { h } from '../dom.js';

/** As in an image: row 0 is the top one. */
export interface Pixel {
  column: number;
  row: number;
}

export interface Camera {
  /** Screen pixels to a pixel. Absent means as many as fit. */
  zoom?: number;
  /** The point of the picture that is in the middle. */
  x: number;
  y: number;
}

const ZOOMS = [1 / 16, 1 / 8, 1 / 4, 1 / 2, 1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 24, 32, 48, 64, 96];
const GRID_ZOOM = 12;
const DRAG_DISTANCE = 4;
const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const clamp = (value: number, low: number, high: number): number =>
  Math.min(high, Math.max(low, value));

export interface StageListener {
  /** The pixel under the pointer, or else the chosen one. */
  inspect(pixel: Pixel): void;
  zoomed(zoom: number): void;
}

export class Stage {
  readonly canvas = h('canvas', {
    class: 'stage',
    tabindex: 0,
    role: 'application',
    'aria-label': 'Picture. The arrow keys move the pixel inspector.',
  });
  camera: Camera;
  chosen: Pixel;
  /** With two, the first is shown left of `split`, which goes from 0 to 1. */
  private layers: HTMLCanvasElement[] = [];
  private split = 0.5;

  constructor(
    readonly width: number,
    readonly height: number,
    private readonly listener: StageListener,
  ) {
    this.camera = { x: width / 2, y: height / 2 };
    this.chosen = { column: width >> 1, row: height >> 1 };
    const observer = new ResizeObserver(() =>
      this.canvas.isConnected ? this.draw() : observer.disconnect(),
    );
    observer.observe(this.canvas);
    this.listenToPointer();
    this.canvas.addEventListener('keydown', (event) => {
      const [across, down] = ARROWS[event.key] ?? [];
      if (across === undefined || down === undefined || event.altKey) return;
      event.preventDefault();
      const [{ column, row }, step] = [this.chosen, event.shiftKey ? 10 : 1];
      this.choose({ column: column + across * step, row: row + down * step });
    });
  }

  show(layers: HTMLCanvasElement[], split: number): void {
    Object.assign(this, { layers, split });
    this.draw();
  }

  /** Brings the pixel into view as well. */
  choose({ column, row }: Pixel): void {
    this.chosen = { column: clamp(column, 0, this.width - 1), row: clamp(row, 0, this.height - 1) };
    const [x, y] = [this.chosen.column + 0.5, this.chosen.row + 0.5];
    const reach = (side: number): number => side / this.zoom / 2 - 0.5;
    if (Math.abs(x - this.camera.x) > reach(this.canvas.width)) this.camera.x = x;
    if (Math.abs(y - this.camera.y) > reach(this.canvas.height)) this.camera.y = y;
    this.draw();
    this.listener.inspect(this.chosen);
  }

  /** About the chosen pixel. */
  zoomBy(steps: 1 | -1): void {
    const next = ZOOMS.find((zoom) => zoom > this.zoom);
    const zoom = steps > 0 ? next : ZOOMS.findLast((zoom) => zoom < this.zoom);
    this.camera = {
      zoom: zoom ?? this.zoom,
      x: this.chosen.column + 0.5,
      y: this.chosen.row + 0.5,
    };
    this.draw();
  }

  fit(): void {
    this.camera.zoom = undefined;
    this.draw();
  }

  private get zoom(): number {
    const room = Math.min(this.canvas.width / this.width, this.canvas.height / this.height);
    return this.camera.zoom ?? ZOOMS.findLast((zoom) => zoom <= room) ?? ZOOMS[0];
  }

  /** Where the picture's top left corner is on the canvas. */
  private get origin(): [left: number, top: number] {
    const { canvas, camera, zoom } = this;
    return [canvas.width / 2 - camera.x * zoom, canvas.height / 2 - camera.y * zoom].map(
      Math.round,
    ) as [number, number];
  }

  private pixelUnder({ offsetX, offsetY }: MouseEvent): Pixel | undefined {
    const [left, top] = this.origin;
    const column = Math.floor((offsetX * devicePixelRatio - left) / this.zoom);
    const row = Math.floor((offsetY * devicePixelRatio - top) / this.zoom);
    const isInside = column >= 0 && column < this.width && row >= 0 && row < this.height;
    return isInside ? { column, row } : undefined;
  }

  private listenToPointer(): void {
    const { canvas } = this;
    let grip: { from: MouseEvent; camera: Camera; hasMoved: boolean } | undefined;
    canvas.addEventListener('pointerdown', (from) => {
      grip = { from, camera: { ...this.camera }, hasMoved: false };
      canvas.setPointerCapture(from.pointerId);
    });
    canvas.addEventListener('pointermove', (event) => {
      if (!grip) return this.listener.inspect(this.pixelUnder(event) ?? this.chosen);
      const [across, down] = [event.x - grip.from.x, event.y - grip.from.y];
      grip.hasMoved ||= Math.hypot(across, down) > DRAG_DISTANCE;
      if (!grip.hasMoved) return;
      this.camera.x = grip.camera.x - (across * devicePixelRatio) / this.zoom;
      this.camera.y = grip.camera.y - (down * devicePixelRatio) / this.zoom;
      this.draw();
    });
    canvas.addEventListener('pointerup', (event) => {
      if (!grip?.hasMoved) this.choose(this.pixelUnder(event) ?? this.chosen);
    });
    canvas.addEventListener('lostpointercapture', () => (grip = undefined));
    canvas.addEventListener('pointerleave', () => this.listener.inspect(this.chosen));
    const zoomByWheel = (event: WheelEvent): void => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoomBy(event.deltaY < 0 ? 1 : -1);
    };
    canvas.addEventListener('wheel', zoomByWheel, { passive: false });
  }

  private draw(): void {
    const { canvas, camera, width, height } = this;
    const context = canvas.getContext('2d');
    if (!context || !canvas.isConnected) return;
    canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
    canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
    const { zoom } = this;
    const keptInside = (middle: number, side: number, room: number): number =>
      side <= room ? side / 2 : clamp(middle, room / 2, side - room / 2);
    camera.x = keptInside(camera.x, width, canvas.width / zoom);
    camera.y = keptInside(camera.y, height, canvas.height / zoom);
    context.translate(...this.origin);
    context.imageSmoothingEnabled = zoom < 1;
    const divide = this.layers.length > 1 ? Math.round(this.split * width) : width;
    this.layers.forEach((layer, at) => {
      const [start, span] = at === 0 ? [0, divide] : [divide, width - divide];
      if (span === 0) return;
      context.drawImage(layer, start, 0, span, height, start * zoom, 0, span * zoom, height * zoom);
    });
    this.drawGuides(context, this.layers.length > 1 ? divide : undefined);
    this.listener.zoomed(zoom);
  }

  private drawGuides(context: CanvasRenderingContext2D, divide?: number): void {
    const { zoom, width, height, chosen } = this;
    if (zoom >= GRID_ZOOM) {
      context.fillStyle = 'rgb(128 128 128 / 35%)';
      for (let x = 1; x < width; x++) context.fillRect(x * zoom, 0, 1, height * zoom);
      for (let y = 1; y < height; y++) context.fillRect(0, y * zoom, width * zoom, 1);
    }
    // In black and white, to show on any colour; round the pixel, never on it.
    const [left, top] = [chosen.column * zoom, chosen.row * zoom];
    for (const [color, line] of [['#000', 4] as const, ['#fff', 2] as const]) {
      Object.assign(context, { strokeStyle: color, fillStyle: color, lineWidth: line });
      context.strokeRect(left - 3, top - 3, zoom + 6, zoom + 6);
      if (divide !== undefined) context.fillRect(divide * zoom - line / 2, 0, line, height * zoom);
    }
  }
}
