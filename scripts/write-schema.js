// Writes scene.schema.json. A test fails when that file and scene/schema.ts disagree.
import fs from 'node:fs';
import { sceneJsonSchema } from '../dist/scene/json-schema.js';

const text = `${JSON.stringify(sceneJsonSchema())}\n`;
fs.writeFileSync(new URL('../scene.schema.json', import.meta.url), text);
