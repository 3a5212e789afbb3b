import type { Shard } from '../../reports/results.js';
import type { DeviceOptions } from '../devices/device.js';

export const PROFILE_NAMES = ['device', 'minimum'] as const;
export type ProfileName = (typeof PROFILE_NAMES)[number];

export const DEFAULT_OUT = 'reports/out';

/** The options of `run`, from the command line, the environment or a caller. */
export interface Settings extends DeviceOptions {
  /** The folder of the report. */
  out?: string;
  profile?: ProfileName;
  jobs?: number;
  shard?: Shard;
  /** An expectation file, or a folder of them. */
  expect?: string;
  updateExpectations?: boolean;
  /** An earlier results.json, or the folder that holds it. */
  baseline?: string;
  fault?: string;
  json?: boolean;
}
