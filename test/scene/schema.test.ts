import fs from 'node:fs';
import path from 'node:path';
import { Ajv } from 'ajv';
import { expect } from 'chai';
import { readJsonFile } from '../../scene/json-file.js';
import { sceneJsonSchema } from '../../scene/json-schema.js';
import { LIMITS } from '../../scene/limits.js';
import { ROOT, sceneWith } from './samples.js';

const published = JSON.parse(fs.readFileSync(path.join(ROOT, 'scene.schema.json'), 'utf8'));
const scenesIn = (folder) =>
  fs
    .readdirSync(path.join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith('.json'))
    .map((name) => readJsonFile(path.join(ROOT, folder, name)).value);

/** Such as `.passes.draws.mode`: all that the schema has, or those that `value` uses. */
function fieldsOf(schema, value = undefined, prefix = '') {
  const each = schema.properties ? undefined : (schema.additionalProperties ?? schema.items);
  if (each) {
    const members = value === undefined ? [undefined] : Object.values(value);
    return members.flatMap((member) => fieldsOf(each, member, prefix));
  }
  return Object.entries(schema.properties ?? {})
    .filter(([key]) => value === undefined || key in value)
    .flatMap(([key, member]) => [
      `${prefix}.${key}`,
      ...fieldsOf(member, value?.[key], `${prefix}.${key}`),
    ]);
}

describe('scene.schema.json', () => {
  let validate;
  before(() => (validate = new Ajv({ strict: true }).compile(published)));

  it('is what "npm run schema" writes', () => {
    expect(published).to.deep.equal(sceneJsonSchema());
  });

  it('accepts the scenes that the reader accepts', () => {
    const scenes = [...scenesIn('test/fixtures/scenes'), ...scenesIn('test/fixtures/version-1')];
    for (const scene of scenes) expect(validate(scene), JSON.stringify(validate.errors)).to.be.true;
  });

  it('refuses wrong keys, names and types', () => {
    const draws = [
      { mdoe: 'LINES' },
      { mode: 'LINE' },
      { attributes: { a: { size: 5, data: [] } } },
      { attributes: { a: { size: 1 } } },
      { uniforms: { a: {} } },
      { state: { stencilOpSeparate: { SIDE: ['KEEP', 'KEEP', 'KEEP'] } } },
    ];
    expect(draws.filter((draw) => validate(sceneWith(draw)))).to.be.empty;
  });

  it('has no field that the frozen version 1 scenes leave out', () => {
    const used = scenesIn('test/fixtures/version-1').flatMap((scene) => fieldsOf(published, scene));
    expect([...new Set(used)]).to.have.members(fieldsOf(published));
  });

  it('has no field or limit that docs/scene-format.md leaves out', () => {
    const page = fs.readFileSync(path.join(ROOT, 'docs/scene-format.md'), 'utf8');
    const keys = fieldsOf(published).map((field) => `\`${field.split('.').at(-1)}\``);
    const figures = Object.values(LIMITS).map((limit) => limit.toLocaleString('en-US'));
    expect([...keys, ...figures].filter((text) => !page.includes(text))).to.be.empty;
  });
});
