import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createProject, REPO } from '../support/project';
import { build, GLOBALS, migrate, node, TS_MODULE } from './command';
import { json, tsconfig } from './workspace';

const EMIT = { rootDir: 'src', outDir: 'out' };

function createMonorepo() {
  const project = createProject({
    'package.json': json({ private: true, workspaces: ['packages/*'] }),
    'tsconfig.json': json({ files: [], references: [{ path: 'packages/app' }] }),
    'packages/core/package.json': json({ name: 'core', private: true, main: 'out/index.js' }),
    'packages/core/tsconfig.json': tsconfig({ ...EMIT, composite: true }),
    'packages/core/src/globals.d.ts': GLOBALS,
    'packages/core/src/index.ts': `${TS_MODULE}
export function find(id: number): { name: string } | null {
  if (id > 0) return { name: 'Ada' };
  return null;
}
`,
    'packages/app/package.json': json({ name: 'app', private: true, dependencies: { core: '*' } }),
    'packages/app/tsconfig.json': tsconfig(
      { ...EMIT, composite: true },
      { include: ['src'], references: [{ path: '../core' }] },
    ),
    'packages/app/src/globals.d.ts': GLOBALS,
    'packages/app/src/main.ts': `import { find } from 'core';

for (const id of [0, 1]) {
  const user = find(id);
  if (user) {
    console.log(user.name);
  }
}
`,
  });
  mkdirSync(`${project.root}/node_modules`);
  symlinkSync('../packages/core', `${project.root}/node_modules/core`);
  return project;
}

test('each package of an unbuilt monorepo gets its own target and runtime', () => {
  const project = createMonorepo();
  project.write('packages/app/package.json', json({ dependencies: { 'fp-ts': '2' } }));
  symlinkSync(`${REPO}/node_modules/fp-ts`, `${project.root}/node_modules/fp-ts`);

  expect(migrate(project).rewritten).toHaveLength(2);

  expect(project.read('packages/app/src/main.ts')).toContain("from 'fp-ts/");
  expect(existsSync(`${project.root}/packages/app/src/adt.ts`)).toBe(false);
  expect(existsSync(`${project.root}/packages/core/src/adt.ts`)).toBe(true);
  build(project, '-b');
  expect(node(project, 'packages/app/out/main.js')).toBe('hello \nAda\n');
});

test.each([[[]], [['packages/core']]])('a signature change in %j breaks no sibling', (paths) => {
  const project = createMonorepo();
  const { sites } = migrate(
    project,
    '--transform',
    'return-option',
    '--public',
    'change',
    ...paths,
  );
  expect(sites).toContainEqual(expect.objectContaining({ file: 'packages/core/src/index.ts' }));
  build(project, '-b');
  expect(node(project, 'packages/app/out/main.js')).toBe('hello \nAda\n');
});
