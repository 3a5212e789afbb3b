/** Runs in a job: loads one case and examines it. */
import type { Drawer } from '../devices/device.js';
import { type Examination, examine, type ExamineOptions } from '../examine.js';
import { withCase } from './load.js';
import type { CaseName } from './selection.js';

export function task(
  { name, options }: { name: CaseName; options: ExamineOptions },
  drawer: Drawer,
): Promise<Examination> {
  return withCase(name, (scene, checks) => examine(scene, drawer, { ...options, checks }));
}
