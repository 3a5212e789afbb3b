import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { InputError, SceneError, ShaderError } from '../../scene/errors.js';
import { readJsonFile } from '../../scene/json-file.js';
import { LIMITS } from '../../scene/limits.js';
import { encodePng } from '../../scene/png.js';
import { locateError, readSceneFile } from '../../scene/read.js';
import { formatScene } from '../../scene/write.js';
import { FRAGMENT, ROOT, sceneWith, scratchFiles } from './samples.js';

const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('scene files', () => {
  const save = scratchFiles();
  const saveScene = (json) => save('scene.json', JSON.stringify(json, null, 2));

  const scene = sceneWith({ fragment: `// 影 naïve 🙂 /* "a", ] http://b\n${FRAGMENT}` });
  const clean = JSON.stringify(scene, null, 2);
  const SAVINGS = {
    'a byte-order mark': `\ufeff${clean}`,
    'UTF-16': utf16(`\ufeff${clean}`),
    'big-endian UTF-16': utf16(`\ufeff${clean}`).swap16(),
    'UTF-16 with no mark': utf16(clean),
    CRLF: clean.replaceAll('\n', '\r\n'),
    'comments and CR': clean.replaceAll('\n', ' // "é {\r/* ] * / */'),
    'trailing commas': clean.replace(/\n *[\]}]/g, ', /* , */$&'),
  };
  for (const [name, contents] of Object.entries(SAVINGS)) {
    it(`reads the same with ${name}`, () => {
      expect(readSceneFile(save('scene.json', contents))).to.deep.equal(scene);
    });
  }

  const FAULTS = [
    [' \n', ': is empty'],
    ['{\n  "a": 1\n  "b": 2\n}', ':3:3: not valid JSON: expected a comma'],
    ['{ "a": [1,, 2] }', ':1:11: not valid JSON: expected a value'],
    ['[,]', ':1:2: not valid JSON: expected a value'],
    ['[1/* */2]', ':1:8: not valid JSON: expected a comma'],
    ["{ 'a': 1 }", ':1:3: not valid JSON: unexpected'],
    ['{ "a": .5 }', ':1:8: not valid JSON: malformed number'],
    ['{ "a": "b\nc" }', ':1:8: not valid JSON: this string is not closed'],
    ['{ "a": [1, 2', ':1:13: not valid JSON: the file ends too early'],
    ['{} /* ', ':1:4: not valid JSON: this comment is never closed'],
    ['{ "a": 1,\n"\\u0061": 2 }', ':2:1: the key "a" is given twice'],
    ['['.repeat(100_000), ':1:33: nesting is deeper than the limit of 32'],
    [`{ / ${'['.repeat(100_000)}`, ':1:3: not valid JSON'],
    [Buffer.from('{\n"note": "café" }', 'latin1'), ':2:13: is not UTF-8 text'],
    [clean.replace('"size"', '"sise"'), ':14:15: passes[0].draws[0].attributes.position.sise: '],
    [clean.replace('3,', 'null,'), ':18:17: passes[0].draws[0].attributes.position.data[2]: '],
    [clean.replace('"size": 2,', ''), ':13:13: passes[0].draws[0].attributes.position.size: is m'],
  ];
  for (const [contents, message] of FAULTS) {
    it(`says scene.json${message}`, () => {
      const file = save('scene.json', contents);
      expect(() => readSceneFile(file)).to.throw(InputError, file + message);
    });
  }

  it('refuses a folder, a missing file and a file past the limit', () => {
    const file = save('large.json', '');
    fs.truncateSync(file, LIMITS.fileBytes + 1);
    expect(() => readSceneFile(file)).to.throw(InputError, 'the limit is 134,217,728');
    expect(() => readSceneFile(path.dirname(file))).to.throw(InputError, 'is a folder');
    expect(() => readSceneFile(`${file}x`)).to.throw(InputError, 'no such file');
  });

  it('reads any JSON as JSON.parse does', () => {
    const property = fc.property(fc.json({ maxDepth: 4, stringUnit: 'binary' }), (text) => {
      expect(readJsonFile(save('any.json', ` ${text} // end`)).value).to.deep.equal(
        JSON.parse(text),
      );
    });
    fc.assert(property, { seed: 1 });
  });

  it('names a scene with no id after its file', () => {
    const file = save('my scene.json', JSON.stringify(sceneWith({}, { id: undefined })));
    expect(readSceneFile(file).id).to.equal('my scene');
  });

  it('reads a shader from beside the scene, however it was saved', () => {
    save('my shaders/a.frag', utf16(`\ufeff${FRAGMENT.replaceAll('\n', '\r\n')}`));
    const read = readSceneFile(saveScene(sceneWith({ fragment: 'my shaders\\a.frag' })));
    expect(read).to.deep.equal(sceneWith());
    const file = saveScene(sceneWith({ fragment: 'gone.frag' }));
    expect(() => readSceneFile(file)).to.throw(SceneError, /fragment: .*gone.frag: no such file/);
  });

  it("reads a texture from a PNG file, with the file's top row at t = 0", () => {
    save('a.png', encodePng({ width: 1, height: 2, data: Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8) }));
    const read = (fields) =>
      readSceneFile(saveScene(sceneWith({}, { textures: { a: { data: 'a.png', ...fields } } })))
        .textures.a;
    expect(read({})).to.deep.equal({ width: 1, height: 2, data: [1, 2, 3, 4, 5, 6, 7, 8] });
    expect(read({ flipY: true, format: 'LUMINANCE_ALPHA' }).data).to.deep.equal([5, 8, 1, 4]);
    expect(() => read({ width: 2 })).to.throw(SceneError, '"a.png" is 1×2, but level 0 is 2×2');
    expect(() => read({ data: [0, 0, 0, 0], flipY: true })).to.throw(SceneError, 'PNG files only');
  });

  it("places a shader's error in the file that holds the line", () => {
    const error = new ShaderError('fragment', 3, 'wrong', 'passes[0].draws[0]');
    const placed = (fragment) => locateError(saveScene(sceneWith({ fragment })), error).message;
    expect(placed(FRAGMENT)).to.match(/scene.json:11:11: .*fragment shader, line 3: wrong$/);
    expect(placed(['a\nb', 'c', 'd'])).to.contain('scene.json:13:13: ');
    expect(placed('a.frag')).to.match(/scene.json:11:11: .*a.frag:3: /);
  });

  it('reads back what it writes', () => {
    const everyField = readSceneFile(path.join(ROOT, 'test/fixtures/version-1/every-field.json'));
    const awkward = sceneWith({ vertex: 'a.vert\r\n', uniforms: { vertex: -0, draws: [1e-40] } });
    for (const original of [everyField, scene, awkward]) {
      expect(readSceneFile(save('written.json', formatScene(original)))).to.deep.equal(original);
    }
  });
});
