import { expect } from 'chai';
import fc from 'fast-check';
import { render } from '../../../reference/index.js';
import { ShaderError } from '../../../scene/errors.js';
import { sceneFor, STAGES } from './evaluate.js';
import { mutantsOf } from './mutation.js';
import { PROGRAMS } from './programs.js';
import { INVALID, sceneOf, VALID } from './samples.js';

const { MUTATION_RUNS = 1500, MUTATION_SEED = 1 } = process.env;

describe('mutated shaders', () => {
  it('render, or throw a ShaderError with a line of theirs', function () {
    this.timeout(0);
    const seeds = [
      ...Object.values(VALID).map(sceneOf),
      ...Object.values(INVALID).map(([program]) => sceneOf(program)),
      ...Object.values(PROGRAMS).flatMap(([code]) => STAGES.map((stage) => sceneFor(code, stage))),
    ];
    let rendered = 0;
    const property = fc.property(mutantsOf(seeds), (scene) => {
      try {
        render(scene);
        rendered++;
      } catch (error) {
        if (!(error instanceof ShaderError)) throw error;
        const lines = scene.passes[0].draws[0][error.stage].split(/\r\n?|\n/);
        expect(error.line).to.be.within(1, lines.length);
        expect(error.reason).to.match(/^[ -~…]+$/);
      }
    });
    fc.assert(property, {
      seed: Number(MUTATION_SEED),
      numRuns: Number(MUTATION_RUNS),
      unbiased: true,
    });
    expect(rendered, 'mutants that get past the parser').to.be.above(MUTATION_RUNS / 100);
  });
});
