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
