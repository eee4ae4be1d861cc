import js from '@eslint/js';
import { ESLint } from 'eslint';
import { join } from 'node:path';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';
import { runtimeText } from '../../src/project/runtime/text';
import { tsconfig } from '../project/workspace';
import { createProject, REPO } from '../support/project';

const HOUSE_RULES = {
  curly: 'error',
  eqeqeq: 'error',
  'no-shadow': 'error',
  'no-nested-ternary': 'error',
  'no-implicit-coercion': 'error',
  'prefer-const': 'error',
  '@typescript-eslint/consistent-type-exports': 'error',
  '@typescript-eslint/explicit-function-return-type': 'error',
  '@typescript-eslint/only-throw-error': ['error', { allowThrowingUnknown: false }],
};

test('the runtime and each half pass both linters, with nothing switched off', async () => {
  const copies = [['Option'], ['Result'], ['Option', 'Result']].flatMap((halves) =>
    Object.entries({ typescript: 'ts', esm: 'mjs', commonjs: 'cjs' }).map(([dialect, ending]) => {
      const path = `src/${halves.join('-')}.${ending}`;
      return [path, runtimeText({ dialect }, path, halves)];
    }),
  );
  const project = createProject({ 'tsconfig.json': tsconfig(), ...Object.fromEntries(copies) });
  expect(copies.join()).not.toMatch(/eslint-|biome-ignore|@ts-/);

  const eslint = new ESLint({
    cwd: project.root,
    overrideConfigFile: true,
    overrideConfig: typescript.config(js.configs.recommended, {
      files: ['**/*.ts'],
      extends: [typescript.configs.strictTypeChecked, typescript.configs.stylisticTypeChecked],
      languageOptions: { parserOptions: { project: true, tsconfigRootDir: project.root } },
      rules: HOUSE_RULES,
    }),
  });
  const results = await eslint.lintFiles('src');
  expect(results).toHaveLength(copies.length);
  expect(results.flatMap(({ messages }) => messages)).toEqual([]);

  const biome = join(REPO, 'node_modules/.bin/biome');
  const flags = ['--formatter-enabled=false', '--reporter=json'];
  const report = JSON.parse(project.spawn(biome, ['check', ...flags, 'src']).stdout);
  expect(report.summary.unchanged).toBe(copies.length);
  expect(report.diagnostics).toEqual([]);
});
