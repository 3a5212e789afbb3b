/** The combinations of fixed-function state that WebGL forbids. */
import { blendSettings, stencilSettings } from '../defaults.js';
import { FieldError, type Path } from '../field.js';
import type { Scene, State } from '../scene.js';
import { needExtension, refuseTogether } from './common.js';

function checkBlending(scene: Scene, state: State, path: Path): void {
  refuseTogether(state, 'blendFunc', 'blendFuncSeparate', path);
  refuseTogether(state, 'blendEquation', 'blendEquationSeparate', path);
  const blend = blendSettings(state);
  if (!blend) return;

  const factorsAt = [...path, state.blendFunc ? 'blendFunc' : 'blendFuncSeparate'];
  const [source, destination, , destinationAlpha] = blend.factors;
  if ([destination, destinationAlpha].includes('SRC_ALPHA_SATURATE')) {
    throw new FieldError(factorsAt, 'SRC_ALPHA_SATURATE can only be a source factor');
  }
  const uses = (ending: string): boolean => source.endsWith(ending) || destination.endsWith(ending);
  if (uses('CONSTANT_COLOR') && uses('CONSTANT_ALPHA')) {
    throw new FieldError(factorsAt, `WebGL does not allow ${source} together with ${destination}`);
  }

  const extreme = blend.equations.find((equation) => equation.endsWith('_EXT'));
  const equationsAt = [...path, state.blendEquation ? 'blendEquation' : 'blendEquationSeparate'];
  if (extreme) needExtension(scene, 'EXT_blend_minmax', extreme, equationsAt);
}

function checkStencil(state: State, path: Path): void {
  const [front, back] = (['FRONT', 'BACK'] as const).map((face) => {
    const [, reference = 0, mask = 0] = stencilSettings(state, face)?.func ?? [];
    return `reference ${Math.min(Math.max(reference, 0), 0xff)} and mask ${mask & 0xff}`;
  });
  if (front !== back) {
    const reason = `WebGL needs both faces alike, but the front has ${front}, and the back ${back}`;
    throw new FieldError([...path, 'stencilFuncSeparate'], reason);
  }
}

export function checkState(scene: Scene, state: State, path: Path): void {
  const [near, far] = state.depthRange ?? [0, 1];
  if (near > far) {
    const reason = `WebGL does not allow near (${near}) to be greater than far (${far})`;
    throw new FieldError([...path, 'depthRange'], reason);
  }
  checkBlending(scene, state, path);
  checkStencil(state, path);
}
