import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const LAYERS = ['scene', 'reference', 'cases', 'reports', 'harness'];

/** Imports go one way: harness → cases, reference, reports → scene. */
function layer(name, extraPatterns = []) {
  const above = LAYERS.filter((other) => other !== name && other !== 'scene');
  const upwards = {
    regex: `^(\\.\\./)+(${above.join('|')})/`,
    message: `${name}/ may import from no other layer than scene/.`,
  };
  return {
    files: [`${name}/**/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns: [upwards, ...extraPatterns] }] },
  };
}

export default tseslint.config(
  { ignores: ['dist', 'reports/out'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: [...LAYERS, 'bench'].map((folder) => `${folder}/**/*.ts`),
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  // Chai's assertions are property reads.
  { files: ['test/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
  layer('scene'),
  layer('cases'),
  layer('reports'),
  layer('reference', [
    { regex: '^[^.]', message: 'The reference uses no package, GL or Node API.' },
  ]),
  {
    files: ['reference/**/*.ts'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document'] },
  },
);
