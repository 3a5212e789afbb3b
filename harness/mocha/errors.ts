import { visible } from '../../reports/wording.js';
import { InputError } from '../../scene/errors.js';
import { DeviceError } from '../devices/device.js';

/** Where in the harness an error arose would only hide what it says. */
export function plainError(message: string): Error {
  const error = new Error(visible(message));
  return Object.assign(error, { stack: `Error: ${error.message}` });
}

/** Only a bug of ours keeps its stack. */
export function withoutStack(error: unknown): unknown {
  const isUsers = error instanceof DeviceError || error instanceof InputError;
  return isUsers ? plainError(error.message) : error;
}
