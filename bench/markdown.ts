/** The measurements as docs/performance.md holds them. */
import { figure, isMet, type Row, type WorkloadTimes } from './row.js';

export interface Hardware {
  cpu: string;
  cores: number;
  memoryGiB: number;
  node: string;
  /** Runnable processes over the minute before the run. Much above 0, the figures are noise. */
  load: number;
  renderer?: string;
}

/** Padded as Prettier pads a table. */
function table(lines: string[][]): string {
  const widths = lines[0].map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  return lines
    .toSpliced(
      1,
      0,
      widths.map((width) => '-'.repeat(width)),
    )
    .map((line) => `| ${line.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`)
    .join('\n');
}

function describeHardware({ cpu, cores, memoryGiB, node, load, renderer }: Hardware): string {
  const machine = `${cpu}, ${cores} cores, ${memoryGiB} GiB, Node ${node}, load ${load} at the start.`;
  return renderer ? `${machine}\nDriver: ${renderer}.` : machine;
}

function targetTable(rows: Row[]): string {
  const cells = (row: Row): string[] => {
    const { measure, value, unit, target, detail } = row;
    return [
      measure,
      unit ? `${figure(value)} ${unit}` : figure(value),
      'atMost' in target ? `≤ ${target.atMost}` : `≥ ${target.atLeast}`,
      isMet(row) ? 'met' : '**missed**',
      detail,
    ];
  };
  return table([['Measure', 'Measured', 'Target', 'Result', 'From'], ...rows.map(cells)]);
}

function workloadTable(workloads: WorkloadTimes[]): string {
  const cells = ({ name, llvmpipe, nominal, bounds }: WorkloadTimes): string[] => [
    name,
    ...[llvmpipe, nominal, bounds, nominal / llvmpipe, bounds / nominal].map(figure),
  ];
  return table([
    [
      'Workload',
      'llvmpipe, ms',
      'Nominal, ms',
      'Bounds, ms',
      'Nominal ÷ llvmpipe',
      'Bounds ÷ nominal',
    ],
    ...workloads.map(cells),
  ]);
}

export function formatMarkdown(
  hardware: Hardware,
  rows: Row[],
  workloads?: WorkloadTimes[],
): string {
  const parts = [describeHardware(hardware), targetTable(rows)];
  if (workloads) parts.push(workloadTable(workloads));
  return parts.join('\n\n');
}
