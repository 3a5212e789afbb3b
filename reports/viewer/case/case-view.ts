/** One case on one device. */
import type { Scene } from '../../../scene/scene.js';
import { formatScene } from '../../../scene/write.js';
import type { CaseResult } from '../../results.js';
import { fileStem } from '../../wording.js';
import { thumbnailsOf } from '../canvas.js';
import { isAbridged, loadPictures, loadScene } from '../data.js';
import { fill, h, type Child } from '../dom.js';
import type { Model, Row } from '../model.js';
import { linkTo, linkToCase } from '../route.js';
import { badge, copyButton, section } from '../widgets.js';
import { accountOfWorst } from './account.js';
import { causes, particulars, verdictPanel } from './findings.js';
import { sceneView } from './scene-view.js';
import { viewsOf } from './views.js';
import { Workbench } from './workbench.js';

const ABRIDGED =
  'Some pictures, bounds or the scene of this case are not in the page, which leaves out ' +
  'the bulkiest of passing cases to stay small. Run the case by itself to see them.';

function download(scene: Scene): void {
  const href = URL.createObjectURL(new Blob([formatScene(scene)], { type: 'application/json' }));
  h('a', { href, download: `${fileStem(scene.id)}.json` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** An element that is filled once its data is unpacked. */
function later(content: Promise<Child>): HTMLElement {
  const holder = h('div', { 'aria-busy': 'true' });
  void content
    .catch((error: Error) => h('p', 'callout alarm', `This data is damaged: ${error.message}`))
    .then((children) => {
      fill(holder, children);
      holder.removeAttribute('aria-busy');
    });
  return holder;
}

export class CaseView {
  readonly element: HTMLElement;
  private workbench?: Workbench;

  /** The zoom and the chosen pixel carry over from the same case `before` on another device. */
  constructor(
    private readonly model: Model,
    private readonly row: Row,
    private readonly run: number,
    before?: CaseView,
  ) {
    const result = row.results[run] ?? row.worst;
    const { note, spec, stderr, reproduce } = result;
    const scene = loadScene(result);
    const command = reproduce && [
      h('pre', 'command', reproduce),
      copyButton('Copy command', () => reproduce),
    ];
    const downloadButton = scene.then(
      (found) => found && h('button', { click: () => download(found) }, 'Download scene'),
    );
    const address = (): string =>
      new URL(linkTo({ case: row.key, on: `${run}` }), location.href).href;
    this.element = h(
      'article',
      {},
      h(
        'div',
        'title',
        h('h1', {}, row.id),
        h('span', {}, badge(result)),
        copyButton('Copy link', address),
      ),
      (note || spec) && h('p', 'note', note, ' ', spec && h('span', 'tag', spec)),
      model.runs.length > 1 && this.deviceTabs(),
      verdictPanel(result),
      causes(result),
      later(this.openWorkbench(result, before?.row === row ? before.workbench : undefined)),
      isAbridged(result) && h('p', 'muted', ABRIDGED),
      accountOfWorst(result),
      stderr && section("The driver's stderr", h('pre', { class: 'listing', tabindex: 0 }, stderr)),
      section(
        'Reproduce',
        h('div', 'reproduce', command, later(downloadButton)),
        particulars(result),
      ),
      later(scene.then((found) => found && section('Scene', sceneView(found, result)))),
    );
  }

  actionFor(key: string): (() => void) | undefined {
    if (key !== 'd') return this.workbench?.actions[key];
    const runs = this.row.results.flatMap((result, run) => (result ? run : []));
    const next = runs.find((run) => run > this.run) ?? runs[0];
    return () => (location.hash = linkToCase(this.row.key, next));
  }

  private deviceTabs(): Child {
    const tabs = this.row.results.map((result, run) => {
      if (!result) return false;
      const { labels, runs } = this.model;
      const href = linkToCase(this.row.key, run);
      const text = h('span', 'text', h('strong', {}, labels[run]), h('span', {}, badge(result)));
      const title = runs[run].device.renderer;
      const attributes = { class: 'card', href, title, 'aria-current': run === this.run };
      return h('a', attributes, thumbnailsOf(result, { actual: '' }), text);
    });
    return h('div', { class: 'device-tabs', role: 'group', 'aria-label': 'Devices' }, tabs);
  }

  private async openWorkbench(result: CaseResult, before?: Workbench): Promise<Child> {
    const pictures = await loadPictures(result);
    const views = viewsOf(result, pictures);
    if (views.length === 0) return false;
    this.workbench = new Workbench(result, pictures, views);
    if (before) {
      this.workbench.stage.choose(before.stage.chosen);
      this.workbench.stage.camera = before.stage.camera;
    }
    return this.workbench.element;
  }
}
