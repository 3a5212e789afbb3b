/** The options of `run` as variables: `--require-hardware` is RASTERPROOF_REQUIRE_HARDWARE=1. */
import { CommanderError } from 'commander';
import { InputError } from '../../scene/errors.js';
import { quote } from '../../scene/field.js';
import { OPTIONS, SESSION_OPTIONS } from '../cli/options.js';
import type { Settings } from '../run/settings.js';

const YES = /^(1|true|yes|on)$/i;
const NO = /^(0|false|no|off)$/i;

/** An empty variable is one that is not set. Throws an InputError that names a bad one. */
export function settingsFromEnvironment(variables: NodeJS.ProcessEnv): Settings {
  const settings: Record<string, unknown> = {};
  for (const name of SESSION_OPTIONS.filter((option) => option !== 'json')) {
    const option = OPTIONS[name]();
    const variable = `RASTERPROOF_${option.name().toUpperCase().replaceAll('-', '_')}`;
    const text = variables[variable];
    if (!text) continue;
    const refusal = (reason: string): InputError =>
      new InputError(`${variable}=${quote(text)} is invalid. ${reason}`);
    if (option.isBoolean() && !YES.test(text) && !NO.test(text)) throw refusal('Expected 1 or 0.');
    try {
      settings[name] = option.parseArg ? option.parseArg(text, undefined) : YES.test(text);
    } catch (error) {
      throw error instanceof CommanderError ? refusal(error.message) : error;
    }
  }
  return settings;
}
