// One assertion for each example program: xvfb-run -a npx mocha --no-config examples/conform.test.js
import { expect, use } from 'chai';
import createContext from 'gl';
import { it } from 'mocha';
import { capture, conformance } from 'rasterproof';
import { programs } from './programs.js';

use(conformance);

for (const [name, draw] of Object.entries(programs)) {
  it(`${name} conforms`, () => {
    const { gl } = capture(createContext(128, 128, { stencil: true }));
    draw(gl);
    expect(gl).to.conform();
  }).timeout(60_000);
}
