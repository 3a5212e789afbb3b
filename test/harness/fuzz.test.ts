import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { Campaign } from '../../harness/fuzz/campaign.js';
import { indicesFor, propertiesNamed, suitedTo } from '../../harness/fuzz/plan.js';
import { saveScene } from '../../harness/fuzz/save.js';
import { failsAlike, staysVisible } from '../../harness/fuzz/symptom.js';
import { Session } from '../../harness/run/session.js';
import { Terminal } from '../../harness/run/terminal.js';
import { InputError } from '../../scene/errors.js';
import { readSceneFile } from '../../scene/read.js';
import { sceneWith, scratchFiles } from '../scene/samples.js';

const drawsOf = (scene) => scene.passes.flatMap((pass) => pass.draws);

describe('the plan of a fuzz run', () => {
  it('selects properties by name, id or glob, and suggests one for a slip', () => {
    const names = (...patterns) => propertiesNamed(...patterns).map(({ name }) => name);
    expect(names('fuzz/lines', '*lines', 'mip-level/*')).to.deep.equal([
      'mip-level',
      'lines',
      'wide-lines',
    ]);
    expect(() => names('mip-levl')).to.throw(InputError, 'did you mean "mip-level"?');
  });

  it('leaves out what the device lacks, or is known to get wrong', () => {
    const names = (samples, known) => {
      const session = {
        device: { info: { capabilities: { samples } } },
        expectations: { verdictOf: (id) => known[id] },
        terminal: { say() {} },
      };
      return suitedTo(session, propertiesNamed('horizon', 'multisampling')).map(({ name }) => name);
    };
    expect(names(0, {})).to.deep.equal(['horizon']);
    expect(names(4, { 'regressions/varying-near-w-zero': 'fail' })).to.deep.equal([
      'multisampling',
    ]);
  });

  it('deals every scene to exactly one shard', () => {
    const scenes = (shard) =>
      [0, 1, 2, 3, 4].flatMap((place) =>
        [...indicesFor(place, 5, 103, shard)].map((index) => `${place}/${index}`),
      );
    const shards = [1, 2, 3].map((index) => scenes({ index, count: 3 }));
    expect(scenes()).to.have.length(103);
    expect(shards.flat()).to.have.members(scenes());
    for (const shard of shards) expect(shard.length).to.be.within(33, 36);
  });
});

describe('a smaller failure', () => {
  const bounds = (distance, free = 0) => ({
    verdict: 'fail',
    outside: 1,
    worst: { distance },
    tightness: { drawn: 10, free },
  });
  const refused = (message) => ({ verdict: 'fail', message });
  const table = [
    ['may be fainter', bounds(100), bounds(4), true],
    ['must not fade away', bounds(100), bounds(1), false],
    ['may be faint if the first was', bounds(1), bounds(1), true],
    ['must be able to pass', bounds(9), bounds(9, 8), false],
    ['must not turn into a compile error', bounds(9), refused('0:3: syntax error'), false],
    [
      'may move its compile error',
      refused('0:9: syntax error'),
      refused('0:3: syntax error'),
      true,
    ],
    [
      'must keep its compile error',
      refused('0:9: syntax error'),
      refused('0:9: out of registers'),
      false,
    ],
    ['must not turn a crash into a hang', { verdict: 'crash' }, { verdict: 'timeout' }, false],
  ];
  for (const [title, first, later, alike] of table) {
    it(title, () => expect(failsAlike(first, later)).to.equal(alike));
  }

  it('gives up its last wrong pixels only for less geometry', () => {
    const seen = (outside, instances = 2) => ({
      scene: sceneWith({ instances }),
      result: { outside },
    });
    const steps = [seen(12), seen(3), seen(3, 1)];
    expect(steps.map((next) => staysVisible(seen(50), next))).to.deep.equal([true, false, true]);
  });
});

describe('fuzzing', function () {
  this.timeout(60_000);
  const scratch = scratchFiles();
  let count = 0;

  /** `misbehave` may give an outcome in place of the real device's. */
  async function fuzz(property, options, misbehave = () => undefined) {
    const folder = path.dirname(scratch(`${count++}/empty`, ''));
    const terminal = Object.assign(new Terminal({ hosted: true }), { say() {} });
    const settings = { jobs: 1, out: path.join(folder, 'report'), fault: options.fault };
    const session = await Session.open({ command: 'fuzz', settings, terminal });
    const draw = session.device.draw.bind(session.device);
    session.device.draw = async (scene) => misbehave(scene, session) ?? draw(scene);
    const campaign = new Campaign(session, propertiesNamed(property), {
      seed: 1,
      save: folder,
      ...options,
    });
    try {
      await campaign.run();
    } finally {
      await session.finish();
    }
    return campaign.results;
  }

  it('shrinks, saves and diagnoses a wrong picture', async () => {
    const [result, ...rest] = await fuzz('varying-interpolation', { runs: 8, fault: 'too-dark' });
    expect(rest).to.be.empty;
    expect(result).to.include({
      id: 'fuzz/varying-interpolation/1-0',
      verdict: 'fail',
      unexpected: true,
    });
    expect(result.diagnosis.map(({ fault }) => fault)).to.include('too-dark');
    const [draw, ...others] = drawsOf(readSceneFile(result.fuzz.saved));
    expect(others).to.be.empty;
    expect(draw.attributes.position.data).to.have.length(12);
  });

  it('shrinks a crash or a hang, and goes on to the next finding', async () => {
    const kinds = { POINTS: 'crash', LINE_LOOP: 'timeout' };
    const results = await fuzz('mixed', { runs: 40, findings: 5 }, (scene) => {
      const kind = drawsOf(scene)
        .map(({ mode }) => kinds[mode])
        .find(Boolean);
      return kind && { kind, message: 'The driver is lost', stderr: 'its last words' };
    });
    expect(results).to.have.length(5);
    expect([...new Set(results.map(({ verdict }) => verdict))]).to.have.members([
      'crash',
      'timeout',
    ]);
    for (const { verdict, stderr, fuzz } of results) {
      expect(stderr).to.equal('its last words');
      expect(drawsOf(readSceneFile(fuzz.saved)).map(({ mode }) => kinds[mode])).to.deep.equal([
        verdict,
      ]);
    }
  });

  it('keeps a crash that does not come again, as flaky', async () => {
    let draws = 0;
    const crash = { kind: 'crash', message: 'Once', stderr: '' };
    const [result] = await fuzz('fixed-shaders', { runs: 8 }, () =>
      ++draws === 3 ? crash : undefined,
    );
    expect(result).to.include({
      id: 'fuzz/fixed-shaders/1-2',
      verdict: 'crash',
      flaky: true,
      unexpected: true,
    });
    expect(result.fuzz).to.include({ runs: 3, shrinks: 0 });
  });

  it('shrinks a failure that comes only now and then', async () => {
    let draws = 0;
    const crash = { kind: 'crash', message: 'Now and then', stderr: '' };
    const [result] = await fuzz('points', { runs: 1 }, (scene) =>
      drawsOf(scene).length > 0 && draws++ % 3 === 0 ? crash : { kind: 'skip', message: 'Fine' },
    );
    expect(result).to.include({ verdict: 'crash', flaky: true });
    expect(drawsOf(readSceneFile(result.fuzz.saved))[0].attributes).to.be.empty;
  });

  it('keeps the smallest scene so far when it is stopped', async () => {
    let draws = 0;
    const [result] = await fuzz('stencil', { runs: 1 }, (_, session) => {
      if (++draws === 5) void session.stop();
      return { kind: 'crash', message: 'Always', stderr: '' };
    });
    expect(result.fuzz.shrinks).to.equal(2);
    expect(fs.existsSync(result.fuzz.saved)).to.be.true;
  });

  it('decides nothing when the device skips every scene', async () => {
    const [result] = await fuzz('points', { runs: 3 }, () => ({ kind: 'skip', message: 'No' }));
    expect(result).to.include({ id: 'fuzz/points', verdict: 'skip' });
    expect(result.fuzz).to.include({ runs: 3, skipped: 3 });
  });

  it('saves beside another scene of the same name, never over it', () => {
    const taken = scratch('saved/finding.json', 'mine');
    const save = () => saveScene(path.dirname(taken), 'finding', sceneWith());
    expect([save(), save()].map((file) => path.basename(file))).to.deep.equal([
      'finding.2.json',
      'finding.2.json',
    ]);
    expect(fs.readFileSync(taken, 'utf8')).to.equal('mine');
  });
});
