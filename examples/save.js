// Captures example programs as scene files: node examples/save.js FOLDER [SIZE [NAME…]]
import fs from 'node:fs';
import path from 'node:path';
import createContext from 'gl';
import { capture } from 'rasterproof/capture';
import { programs } from './programs.js';

const [folder = 'captured', size = 128, ...names] = process.argv.slice(2);
fs.mkdirSync(folder, { recursive: true });

for (const name of names.length > 0 ? names : Object.keys(programs)) {
  const { gl, scene } = capture(createContext(size, size, { stencil: true }));
  programs[name](gl);
  const file = path.join(folder, `${name}.json`);
  fs.writeFileSync(file, JSON.stringify(scene(name)));
  console.log(file);
}
