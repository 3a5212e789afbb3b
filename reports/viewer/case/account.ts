/** The reference's account of the worst pixel. */
import type { CaseResult, FragmentAccount, OpenInterval } from '../../results.js';
import { placeOfCause } from '../../wording.js';
import { h, type Child } from '../dom.js';
import { facts, paged, section } from '../widgets.js';
import { colorTable } from './inspector.js';

function interval([low, high]: OpenInterval): string {
  const [from, to] = [low ?? '−∞', high ?? '∞'].map((end) =>
    typeof end === 'number' ? String(Number(end.toPrecision(5))) : end,
  );
  return from === to ? from : `${from} … ${to}`;
}

const vector = (intervals: OpenInterval[]): Child =>
  h(
    'span',
    'vector',
    intervals.map((value, at) => [at > 0 && ', ', h('code', {}, interval(value))]),
  );

function fragmentCard(fragment: FragmentAccount): HTMLElement {
  const { primitive, certain, depth, varyings, lookups, color, cause } = fragment;
  const place = `${placeOfCause(fragment)}, ${primitive.kind} ${primitive.index}`;
  const doubt = !certain && [' ', h('span', 'tag', 'near an edge: may miss the pixel')];
  const fetches = lookups.flatMap(({ texture, line, coordinates, level }): [string, Child][] => [
    [`Lookup in ${texture}, line ${line}`, vector(coordinates)],
    ['Its mip level', level && vector([level])],
  ]);
  return h(
    'div',
    'panel',
    h('h3', {}, place, doubt),
    facts([
      ['Depth', vector([depth])],
      ...varyings.map(({ name, value }): [string, Child] => [`Varying ${name}`, vector(value)]),
      ...fetches,
      ['Shader output', vector(color)],
      ['Wide because', cause && `${cause.description} (${placeOfCause(cause)})`],
    ]),
  );
}

export function accountOfWorst({ account, worst }: CaseResult): Child {
  const pixel = worst ?? account;
  if (!pixel) return false;
  const fragments = account && paged(account.fragments, 8, fragmentCard);
  return section(
    `The worst pixel, (${pixel.x}, ${pixel.y}), as the reference sees it`,
    worst?.rule && h('p', {}, worst.rule),
    h(
      'div',
      'beside',
      h(
        'div',
        'stack',
        fragments?.length === 0 ? h('p', 'panel', 'No fragment may reach it.') : fragments,
      ),
      h('div', 'panel', colorTable({ actual: worst?.actual, allowed: pixel.allowed })),
    ),
  );
}
