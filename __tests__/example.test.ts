import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { TRANSFORM_NAMES } from '../src/catalog/transforms';
import { migrate } from './support/migration/migrate';
import { installVitest, runSuite } from './support/migration/run-suite';
import { setUp } from './support/migration/set-up';
import { REPO } from './support/project';
import { sourcesFor, TARGETS } from './targets/libraries';

const EXAMPLE = join(REPO, 'examples/order-service');

const readExample = () =>
  globSync('{src,test}/*.ts', { cwd: EXAMPLE }).map((file) => [
    file,
    readFileSync(join(EXAMPLE, file), 'utf8'),
  ]);

const MAIN_TEST = `import { expect, test } from 'vitest';
import { main } from '../src/main';

test('the replies', async () => {
  expect(await main('not JSON')).toEqual([
    { status: 201, body: 'ink for Leeds: take payment' },
    { status: 409, body: 'ink' },
    { status: 404, body: 'quill' },
  ]);
});
`;

test('npm run demo shows every transform, ends with the runtime, and writes nothing', () => {
  const before = readExample();
  const demo = spawnSync('npm', ['run', '--silent', 'demo'], { cwd: REPO, encoding: 'utf8' });
  expect(demo.status, demo.stderr).toBe(0);
  expect(demo.stdout.match(/^\+\+\+ .*/gm)?.at(-1)).toMatch(/adt\.ts$/);
  expect(demo.stdout).toContain('+    return error satisfies never;');
  for (const name of TRANSFORM_NAMES) expect(demo.stderr).toMatch(new RegExp(`\\d ${name}\n`));
  expect(readExample()).toEqual(before);
});

const targets = { local: {}, ...TARGETS, ResultAsync: { target: 'neverthrow', resultAsync: true } };

test.each(Object.entries(targets))(
  'the example passes its tests on %s, fresh or half migrated',
  async (name, target) => {
    const copies = ['fresh', 'half'].flatMap((folder) =>
      [...readExample(), ['test/main.test.ts', MAIN_TEST]].map(([file, text]) => [
        `src/${folder}/${file}`,
        text,
      ]),
    );
    const { project, options } = setUp(
      { ...Object.fromEntries(copies), ...sourcesFor(target) },
      { ...target, transforms: TRANSFORM_NAMES, eager: false },
    );
    installVitest(project);
    for (const step of [{ paths: ['src/half'], errors: ['NoSuchProduct'] }, {}]) {
      const { texts } = await migrate({ ...options, ...step });
      texts.forEach((text, file) => project.write(file, text));
    }

    for (const folder of ['fresh', 'half']) {
      const service = project.read(`src/${folder}/src/checkout.ts`);
      expect(project.read(`src/${folder}/src/handlers.ts`)).toContain('error satisfies never');
      expect(service).not.toMatch(/\bthrow /);
      if (name === 'ResultAsync') expect(service).toContain('ResultAsync<Product, NoSuchProduct>');
    }
    expect(runSuite(project, '--no-isolate')).toEqual({ errors: [], failed: [], passed: 8 });
  },
);
