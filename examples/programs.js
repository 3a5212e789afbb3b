import * as regl from './regl.js';
import * as three from './three.js';

/** Every example program, by a name such as 'three-standard'. */
export const programs = Object.fromEntries(
  Object.entries({ three, regl }).flatMap(([library, members]) =>
    Object.entries(members).map(([name, program]) => [`${library}-${name}`, program]),
  ),
);
