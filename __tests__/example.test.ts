import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { TRANSFORM_NAMES } from '../src/catalog/transforms';
import { examine, faultsOf } from './support/migration/examine';
import { REPO } from './support/project';

const EXAMPLE = join(REPO, 'examples/order-service');

function readExample() {
  const sources = readdirSync(join(EXAMPLE, 'src')).map((name) => `src/${name}`);
  const files = ['package.json', 'tsconfig.json', ...sources];
  return Object.fromEntries(files.map((file) => [file, readFileSync(join(EXAMPLE, file), 'utf8')]));
}

test('npm run demo prints a diff and leaves the example as it is', () => {
  const before = readExample();
  const demo = spawnSync('npm', ['run', '--silent', 'demo'], { cwd: REPO, encoding: 'utf8' });
  expect(demo.status, demo.stderr).toBe(0);
  expect(demo.stdout).toContain('+++ b/examples/order-service/src/adt.ts');
  expect(demo.stdout).toMatch(/^\+.*Option\.head\(order\.lines\)/m);
  expect(readExample()).toEqual(before);
});

test('the example shows every transform, and behaves as before', async () => {
  const reports = await examine(readExample(), { transforms: TRANSFORM_NAMES });
  expect(faultsOf(reports)).toEqual([]);
  const shown = reports
    .flatMap(({ sites }) => sites)
    .flatMap((site) => (site.status === 'rewritten' ? [site.transform] : []));
  expect(new Set(shown)).toEqual(new Set(TRANSFORM_NAMES));
});
