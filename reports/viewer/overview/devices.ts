/** The runs side by side: the true driver, what it reports, and what was measured of it. */
import type { Run } from '../../results.js';
import { describeCharacter, settingsOf } from '../../wording.js';
import { h, type Child } from '../dom.js';
import type { Model } from '../model.js';
import { countBadges, disclosure, table, whole } from '../widgets.js';

type Trait = [name: string, value?: Child];

function identity(run: Run): Trait[] {
  const { device, cases, planned, shard, seconds } = run;
  const kind = device.software ? 'Software: no GPU drew these pictures' : 'Hardware';
  const done = `${whole(cases.length)}${planned === undefined ? '' : ` of ${whole(planned)}`} cases`;
  return [
    ['Results', countBadges(cases)],
    ['Driver', device.renderer],
    ['Kind', device.software === undefined ? undefined : kind],
    ['Settings', settingsOf(run).join(' ')],
    ['Profile', device.profile],
    ['Expectations', run.expectations],
    ['Shard', shard && `${shard.index} of ${shard.count}`],
    ['Partial', run.partial && done],
    ['Time', seconds === undefined ? undefined : `${seconds.toFixed(1)} s`],
  ];
}

function reported({ device: { capabilities, vendor, version } }: Run): Trait[] {
  const precisions = Object.entries(capabilities?.float.fragment ?? {});
  return [
    ['Vendor', vendor],
    ['Version', version],
    ['Subpixel bits', capabilities?.subpixelBits.toString()],
    ['Depth bits', capabilities?.depthBits.toString()],
    ['Samples', capabilities?.samples.toString()],
    [
      'Fragment float bits',
      precisions.map(([name, bits]) => `${name} ${bits.precision}`).join(', '),
    ],
    ['Point sizes', capabilities?.pointSizeRange.join(' to ')],
    ['Line widths', capabilities?.lineWidthRange.join(' to ')],
    ['Extensions', capabilities?.extensions.join(', ')],
  ];
}

function comparison(
  { runs, labels }: Model,
  title: string,
  traitsOf: (run: Run) => Trait[],
): Child {
  const columns = runs.map(traitsOf);
  const rows = columns[0]
    .map(([name], at) => [name, ...columns.map((traits) => traits[at][1])])
    .filter((row) => row.slice(1).some(Boolean));
  return rows.length > 0 && h('div', 'comparison', table([title, ...labels], rows));
}

export function devices(model: Model): Child {
  const claims = comparison(model, 'Reported', reported);
  return [
    comparison(model, 'Run', identity),
    comparison(model, 'Measured character', ({ device }) => describeCharacter(device.character)),
    claims && disclosure('What the driver reports', () => claims),
  ];
}
