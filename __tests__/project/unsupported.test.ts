import { mkdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createProject, REPO } from '../support/project';
import { json, tsconfig } from './workspace';

const SITE = 'export const size = (text: string | null) => (text != null ? text.length : 0);\n';

test('what cannot be migrated says why, and the rest is written and formatted', () => {
  const untouched = {
    'web/src/a.ts': SITE,
    'old/typed.js': `// @flow\n${SITE}`,
    'old/bare.js': SITE,
    'old/plain.js': `/** @flow strict */\n${SITE.replace(': string | null', '')}`,
    'core/src/types.ts': `${SITE}let a: ${'Array<'.repeat(3000)}1${'>'.repeat(3000)};`,
    'core/src/ifs.ts': `${SITE}${'if (size != null)\n'.repeat(3000)}size('');`,
    'core/src/made.ts': `// GENERATED CODE - DO NOT MODIFY\n${SITE}`,
  };
  const project = createProject({
    ...untouched,
    'package.json': json({ workspaces: ['*'] }),
    'tsconfig.json': undefined,
    'biome.json': '{}',
    'web/package.json': '{}',
    'web/tsconfig.json': json({ extends: './.svelte-kit/tsconfig.json' }),
    'old/package.json': '{}',
    'core/package.json': '{}',
    'core/tsconfig.json': tsconfig(),
    'core/src/a.ts': SITE,
  });
  mkdirSync(`${project.root}/node_modules`);
  symlinkSync(`${REPO}/node_modules/@biomejs`, `${project.root}/node_modules/@biomejs`);

  const { status, stderr } = project.adtshift('--write', 'web', 'old', 'core');
  expect(stderr).toContain(
    'web/tsconfig.json: It extends .svelte-kit/tsconfig.json, which does not exist. Run `npx svelte-kit sync`',
  );
  for (const name of ['typed', 'bare', 'plain']) {
    expect(stderr).toContain(`old/${name}.js: Flow is not supported`);
  }
  expect(stderr).toMatch(/core\/src\/types.ts: .* nested/);
  expect(stderr).toMatch(/core\/src\/ifs.ts: .* nested/);
  expect(status).toBe(2);
  for (const [file, text] of Object.entries(untouched)) expect(project.read(file)).toBe(text);

  expect(project.read('core/src/a.ts')).toContain('import { Option } from "./adt";');
  const written = ['core/src/a.ts', 'core/src/adt.ts'];
  const check = project.spawn(`${REPO}/node_modules/.bin/biome`, ['check', ...written]);
  expect(check.status, check.stderr).toBe(0);
});
