import { existsSync, symlinkSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { createProject, REPO } from './support/project';

const FILES = {
  'src/types.ts': 'export type Name = string | undefined;\n',
  'src/greet.ts': `import type { Name } from './types';

export function greet(name: Name, names: string[], log: (text: string) => void) {
  if (name) log(name);
  log(name !== undefined ? name : 'guest');
  log(names.length > 0 ? names[0] : 'nobody');
  try {
    return JSON.parse(names.join());
  } catch {
    return null;
  }
}
`,
};

function jscodeshift(project: ReturnType<typeof createProject>, name: string, ...flags: string[]) {
  mkdirSync(join(project.root, 'node_modules'));
  symlinkSync(REPO, join(project.root, 'node_modules/adtshift'));
  return project.spawn(process.execPath, [
    join(REPO, 'node_modules/jscodeshift/bin/jscodeshift.js'),
    ...['-t', `node_modules/adtshift/dist/transforms/${name}.js`, '--extensions=ts', 'src'],
    ...['--fail-on-error', '--eager=true', ...flags],
  ]);
}

test.each(['null-check', 'get-or-else', 'head', 'try-catch'])(
  '%s writes the same under stock jscodeshift as under adtshift',
  (name) => {
    const [stock, own] = [createProject(FILES), createProject(FILES)];
    expect(jscodeshift(stock, name).status).toBe(0);
    own.adtshift('--write', '--eager', '--transform', name);

    expect(stock.read('src/greet.ts')).not.toBe(FILES['src/greet.ts']);
    expect(stock.read('src/greet.ts')).toBe(own.read('src/greet.ts'));
    expect(stock.read('src/adt.ts')).toBe(own.read('src/adt.ts'));
  },
);

test('a dry run under stock jscodeshift writes nothing', () => {
  const project = createProject(FILES);
  expect(jscodeshift(project, 'null-check', '--dry', '--print').stdout).toContain(
    '.filter(Boolean)',
  );
  expect(project.read('src/greet.ts')).toBe(FILES['src/greet.ts']);
  expect(existsSync(join(project.root, 'src/adt.ts'))).toBe(false);
});

test('a transform of signatures says which command to use', () => {
  const run = jscodeshift(createProject(FILES), 'return-option');
  expect(run.stdout).toContain('Run: npx adtshift --transform return-option');
  expect(run.status).toBe(1);
});

test('applyTransform migrates the source that it is given, in chains too, and writes nothing', () => {
  const project = createProject({ 'src/saved.ts': 'export const saved = 1;\n' });
  const script = `
    const { applyTransform } = require('${REPO}/node_modules/jscodeshift/dist/testUtils');
    const apply = (name, path, source, options = {}) =>
      applyTransform(require('${REPO}/dist/transforms/' + name), options, { path, source });
    const both = \`export const pair = (port: number | null, names: string[]) =>
      [port != null ? port : 80, names.length > 0 ? names[0] : ''];\`;
    const effect = 'function show(title: string | null, log: (a: string) => void) { if (title) log(title); }';
    (async () => {
      const chains = [];
      for (const path of [undefined, 'src/unsaved.ts', 'src/saved.ts'])
        chains.push(await apply('head', path, await apply('get-or-else', path, both)));
      const eager = await apply('null-check', undefined, effect, { eager: true });
      console.log(JSON.stringify({ chains, eager }));
    })();`;
  const run = project.spawn(process.execPath, ['-e', script]);
  expect(run.stderr).toBe('');
  const { chains, eager } = JSON.parse(run.stdout);
  expect(chains).toHaveLength(3);
  for (const text of chains) {
    expect(text.match(/import .*/g)).toEqual([expect.stringMatching(/\{ Option \} from .*adt/)]);
    expect(text).toMatch(/Option\.fromNullable\(port\)[^]*Option\.head\(names\)/);
  }
  expect(eager).toContain('.filter(Boolean)');
  expect(eager).not.toContain('export');
  expect(globSync('**/*.ts', { cwd: project.root })).toEqual(['src/saved.ts']);
  expect(project.read('src/saved.ts')).toBe('export const saved = 1;\n');
});
