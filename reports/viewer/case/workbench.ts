/** A case's pictures: a strip to choose from, the stage, and the pixel inspector. */
import { MARKS, type Pictures } from '../../evidence/unpack.js';
import type { CaseResult } from '../../results.js';
import { canvasOf, thumbnail, type Channels } from '../canvas.js';
import { fill, h, type Child } from '../dom.js';
import { choice } from '../widgets.js';
import { inspect } from './inspector.js';
import { Stage, type Pixel } from './stage.js';
import type { View } from './views.js';

const CHANNELS: [Channels, string][] = [
  ['rgb', 'RGB'],
  ['rgba', 'RGBA'],
  ['alpha', 'Alpha'],
];

/** Kept from case to case, so that many can be looked through in the same way. */
const preferred = { view: '', channels: 'rgb' as Channels, isSliding: false };

const isOutside = (mark: number): boolean => (mark & MARKS.outside) !== 0;

export class Workbench {
  readonly element: HTMLElement;
  readonly stage: Stage;
  /** By key. */
  readonly actions: Record<string, (() => void) | undefined>;
  private view: View;
  private layers: HTMLCanvasElement[] = [];
  private readonly tabs: HTMLElement[];
  /** The device's picture and the nominal one, if the case has both. */
  private readonly pair: View[];
  private readonly caption = h('p', 'caption');
  private readonly readout = h('div', 'readout');
  private readonly zoom = h('output', { 'aria-label': 'Zoom' });
  private readonly x = this.coordinate('x');
  private readonly y = this.coordinate('y');
  private readonly sliderButton = h('button', { click: () => this.slide() }, 'Slider');
  private readonly slider = h('input', {
    ...{ type: 'range', min: 0, max: 100, value: 50, 'aria-label': 'Device against nominal' },
    input: () => this.stage.show(this.layers, this.slider.valueAsNumber / 100),
  });

  constructor(
    private readonly result: CaseResult,
    private readonly pictures: Pictures,
    private readonly views: View[],
  ) {
    const named = (name: string): View | undefined => views.find((view) => view.name === name);
    const [actual, nominal] = [named('actual'), named('nominal')];
    this.pair = actual && nominal ? [actual, nominal] : [];
    this.view = named(preferred.view) ?? named('heat-map') ?? views[0];
    this.stage = new Stage(this.view.image.width, this.view.image.height, {
      inspect: (pixel) => this.inspect(pixel),
      zoomed: (zoom) => fill(this.zoom, zoom < 1 ? `1/${1 / zoom}×` : `${zoom}×`),
    });
    const zoomIn = (): void => this.stage.zoomBy(1);
    this.actions = {
      ...Object.fromEntries(views.map((view, at) => [at + 1, () => this.select(view)])),
      ...{ '+': zoomIn, '=': zoomIn, '-': () => this.stage.zoomBy(-1), 0: () => this.stage.fit() },
      f: actual && nominal && (() => this.select(this.view === actual ? nominal : actual)),
      w: result.worst || pictures.spread ? () => this.chooseWorst() : undefined,
      n: pictures.marks?.some(isOutside) ? () => this.chooseNextOutside() : undefined,
    };
    this.tabs = views.map((view, at) => {
      const { image, title, figure } = view;
      const labels = [h('span', {}, title), h('span', 'muted', figure ?? '\u00a0')];
      return h('button', { click: this.actions[at + 1] }, thumbnail(image, title), labels);
    });
    this.element = this.layOut();
    this.refresh();
    this.chooseWorst();
  }

  private button(key: string, label: string, title = label): Child {
    const click = this.actions[key];
    return click && h('button', { click, title: `${title} (${key})` }, label);
  }

  private layOut(): HTMLElement {
    const { width, height, canvas } = this.stage;
    const channels = choice('Channels', CHANNELS, (value) => {
      preferred.channels = value as Channels;
      this.refresh();
    });
    channels.value = preferred.channels;
    const toolbar = [
      [this.button('-', '−', 'Zoom out'), this.zoom, this.button('+', '+', 'Zoom in')],
      [this.button('0', 'Fit'), channels, this.button('f', 'Flip', 'Device or nominal')],
      this.pair.length > 0 && [this.sliderButton, this.slider],
      h('span', 'size muted', `${width} × ${height}`),
    ];
    const inspector = h(
      'div',
      { class: 'inspector', role: 'group', 'aria-label': 'Pixel inspector' },
      h('div', 'toolbar', h('label', {}, 'x ', this.x), h('label', {}, 'y ', this.y)),
      this.readout,
      h('div', 'toolbar', this.button('w', 'Worst pixel'), this.button('n', 'Next outside')),
      h('p', 'muted', 'Window coordinates: y = 0 is the bottom row. Click a pixel to keep it.'),
    );
    const viewer = h('div', 'viewer', h('div', 'toolbar', toolbar), canvas, this.caption);
    return h('div', 'workbench', h('div', 'strip', this.tabs), viewer, inspector);
  }

  private coordinate(name: string): HTMLInputElement {
    const change = (): void =>
      this.chooseInWindow(
        Math.trunc(this.x.valueAsNumber || 0),
        Math.trunc(this.y.valueAsNumber || 0),
      );
    return h('input', { type: 'number', min: 0, name, change });
  }

  private select(view: View): void {
    this.view = view;
    Object.assign(preferred, { view: view.name, isSliding: false });
    this.refresh();
  }

  private slide(): void {
    preferred.isSliding = !preferred.isSliding;
    this.refresh();
  }

  private refresh(): void {
    const isSliding = preferred.isSliding && this.pair.length > 0;
    const shown = isSliding ? this.pair : [this.view];
    this.layers = shown.map(({ image, isDrawn }) =>
      canvasOf(image, isDrawn ? preferred.channels : 'rgb'),
    );
    this.tabs.forEach((tab, at) => (tab.ariaPressed = String(shown.includes(this.views[at]))));
    this.sliderButton.ariaPressed = String(isSliding);
    this.slider.hidden = !isSliding;
    fill(
      this.caption,
      isSliding ? 'The device on the left, the nominal on the right.' : this.view.caption,
    );
    this.stage.show(this.layers, this.slider.valueAsNumber / 100);
  }

  private inspect({ column, row }: Pixel): void {
    this.x.valueAsNumber = column;
    this.y.valueAsNumber = this.stage.height - 1 - row;
    fill(this.readout, inspect(this.pictures, row * this.stage.width + column));
  }

  private chooseInWindow(x: number, y: number): void {
    this.stage.choose({ column: x, row: this.stage.height - 1 - y });
  }

  private chooseIndex(pixel: number): void {
    const { width } = this.stage;
    this.stage.choose({ column: pixel % width, row: Math.floor(pixel / width) });
  }

  private chooseWorst(): void {
    const [{ worst }, { spread }] = [this.result, this.pictures];
    if (worst) this.chooseInWindow(worst.x, worst.y);
    else if (spread) this.chooseIndex(spread.indexOf(spread.reduce((a, b) => Math.max(a, b))));
    else this.stage.choose(this.stage.chosen);
  }

  private chooseNextOutside(): void {
    const { marks = new Uint8Array() } = this.pictures;
    const { chosen, width } = this.stage;
    const after = (start: number): number =>
      marks.findIndex((mark, pixel) => pixel > start && isOutside(mark));
    const next = after(chosen.row * width + chosen.column);
    this.chooseIndex(next >= 0 ? next : after(-1));
  }
}
