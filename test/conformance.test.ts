import { describeConformance } from '../harness/mocha/index.js';

describeConformance();
