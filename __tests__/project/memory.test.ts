import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { json, MODULE, openNew, tsconfig } from './workspace';

const packageOf = (name: string, text: string) => ({
  [`libs/${name}/package.json`]: json({ name }),
  [`libs/${name}/tsconfig.json`]: tsconfig({ lib: ['es5'] }),
  [`libs/${name}/src/index.ts`]: text,
});

test('a dependency stays parsed only while the next package uses it too', () => {
  const found = openNew({
    ...packageOf('a', "export * from 'dep';"),
    ...packageOf('b', MODULE),
    'node_modules/dep/index.d.ts': 'export const a: 1;',
  });
  const dependencyIn = (name: string) =>
    found
      .compilerOf(`libs/${name}/src/index.ts`)
      .program(new Map())
      .getSourceFile(`${found.root}/node_modules/dep/index.d.ts`);

  const first = dependencyIn('a');
  expect(first).toBeDefined();
  expect(dependencyIn('a') === first).toBe(true);
  expect(dependencyIn('b')).toBeUndefined();
  expect(dependencyIn('a') === first).toBe(false);
});

test('garbage can be collected without a Node flag', () => {
  const script = `
    require(process.argv[1]).exposeGc();
    const dropped = new WeakRef({});
    setImmediate(() => {
      gc();
      console.log(dropped.deref() ? 'kept' : 'collected');
    });`;
  const args = ['-e', script, join(__dirname, '../../dist/src/cli/worker/expose-gc.js')];
  expect(execFileSync(process.execPath, args, { encoding: 'utf8' })).toBe('collected\n');
});
