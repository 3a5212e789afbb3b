/** A scene's textures, draws and shaders, with the lines that the result speaks of marked. */
import { drawRange, textureSettings } from '../../../scene/defaults.js';
import type { Stage } from '../../../scene/errors.js';
import type { Draw, Scene } from '../../../scene/scene.js';
import type { CaseResult, Cause } from '../../results.js';
import { placeOfCause } from '../../wording.js';
import { h, type Child } from '../dom.js';
import { disclosure, facts, paged, table } from '../widgets.js';

type Mention = Pick<Cause, 'pass' | 'draw' | 'source'>;

const TOKENS =
  /(\/\/.*|\/\*.*?\*\/)|\b(attribute|uniform|varying|const|precision|(?:low|medium|high)p|void|float|int|bool|[bi]?vec[2-4]|mat[2-4]|sampler(?:2D|Cube)|struct|if|else|for|return|discard|break|continue|in|out|inout)\b|\bgl_\w+/g;
const SHOWN_NUMBERS = 16;

function highlighted(line: string): Child {
  const parts: Child[] = [];
  let end = 0;
  for (const { 0: token, 1: comment, 2: keyword, index } of line.matchAll(TOKENS)) {
    const kind = comment ? 'muted' : keyword ? 'keyword' : 'builtin';
    parts.push(line.slice(end, index), h('span', kind, token));
    end = index + token.length;
  }
  return [parts, line.slice(end)];
}

function listing(draw: Draw, stage: Stage, mentions: Mention[]): Child {
  const lines = draw[stage]
    .trimEnd()
    .split(/\r\n?|\n/)
    .map((text, at) => {
      const isMarked = mentions.some(
        ({ source }) => source?.stage === stage && source.line === at + 1,
      );
      return h(isMarked ? 'mark' : 'span', 'row', highlighted(text), '\n');
    });
  const code = h('pre', { class: 'listing', tabindex: 0, 'aria-label': `${stage} shader` }, lines);
  requestAnimationFrame(() => {
    code.scrollTop = (code.querySelector('mark')?.offsetTop ?? 0) - code.clientHeight / 2;
  });
  return h('div', {}, h('h3', {}, stage === 'vertex' ? 'Vertex shader' : 'Fragment shader'), code);
}

function brief(value: unknown): string {
  if (typeof value === 'number') return String(Number(value.toPrecision(6)));
  if (!Array.isArray(value)) return typeof value === 'string' ? value : JSON.stringify(value);
  const rest = value.length > SHOWN_NUMBERS ? `, … (${value.length} in all)` : '';
  return value.slice(0, SHOWN_NUMBERS).map(brief).join(', ') + rest;
}

function drawDetails(draw: Draw, mentions: Mention[]): Child {
  const attributes = Object.entries(draw.attributes).map(
    ([name, { data }]) => [name, data] as const,
  );
  const values = [
    ...attributes,
    ...Object.entries({ indices: draw.indices, instances: draw.instances }),
    ...Object.entries(draw.uniforms ?? {}),
    ...Object.entries(draw.state ?? {}),
  ];
  return [
    h('div', 'shaders', listing(draw, 'vertex', mentions), listing(draw, 'fragment', mentions)),
    facts(
      values.map(([name, value]) => [name, value !== undefined && h('code', {}, brief(value))]),
    ),
  ];
}

function textures(scene: Scene): Child {
  const rows = Object.entries(scene.textures ?? {}).map(([name, texture]) => {
    const { format, type, minFilter, magFilter, wrapS, wrapT } = textureSettings(texture);
    const size = `${texture.width} × ${texture.height}${texture.faces ? ' cube' : ''}`;
    return [name, size, `${format}, ${type}`, `${minFilter}, ${magFilter}`, `${wrapS}, ${wrapT}`];
  });
  return rows.length > 0 && table(['Texture', 'Size', 'Format', 'Min, mag', 'Wrap'], rows);
}

export function sceneView(scene: Scene, { account, portability = [] }: CaseResult): Child {
  const fragments = account?.fragments ?? [];
  const all: Mention[] = [...portability, ...fragments.map((each) => each.cause ?? each)];
  const draws = scene.passes.flatMap(({ draws, target }, pass) =>
    draws.map((content, draw) => {
      const mentions = all.filter((each) => each.pass === pass && each.draw === draw);
      return { content, target, mentions, place: placeOfCause({ pass, draw }) };
    }),
  );
  const opened = draws.find(({ mentions }) => mentions.includes(all[0])) ?? draws.at(-1);
  const items = paged(draws, 100, (item) => {
    const { content, target, mentions, place } = item;
    const size = `${content.mode ?? 'TRIANGLES'}, count ${drawRange(content).count}`;
    const summary = [place, h('span', 'muted', ` ${size}${target ? `, into ${target}` : ''}`)];
    return disclosure(summary, () => drawDetails(content, mentions), item === opened);
  });
  return [textures(scene), items.length > 0 ? items : h('p', 'muted', 'The scene draws nothing.')];
}
