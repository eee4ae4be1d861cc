import { existsSync, symlinkSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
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
    ...['--fail-on-error', ...flags],
  ]);
}

test.each(['null-check', 'get-or-else', 'head', 'try-catch'])(
  '%s writes the same under stock jscodeshift as under adtshift',
  (name) => {
    const [stock, own] = [createProject(FILES), createProject(FILES)];
    expect(jscodeshift(stock, name).status).toBe(0);
    own.adtshift('--write', '--transform', name);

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
