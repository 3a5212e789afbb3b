/** A process that prints the records of the raw programs, or of the examples, on headless-gl. */
import createContext from 'gl';
import { RAW_PROGRAMS, recordAll, REFUSED_PROGRAMS } from './record.js';

const records = process.argv.includes('examples')
  ? await recordAll((await import('../../../../examples/programs.js')).programs, createContext, 128)
  : await recordAll({ ...RAW_PROGRAMS, ...REFUSED_PROGRAMS }, createContext);
process.stdout.write(JSON.stringify(records));
