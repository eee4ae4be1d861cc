import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { install, WORK, writeJson } from './corpus';
import { ADTSHIFT, measure, printTable } from './measure';

const PACKAGES = 5;

/** A workspace whose packages are each a copy of zod. */
function createMonorepo(packages: number): string {
  const zod = install('zod');
  const manifest = JSON.parse(readFileSync(join(zod, 'package.json'), 'utf8'));
  const root = join(WORK, 'monorepo');
  rmSync(root, { recursive: true, force: true });
  mkdirSync(root);
  writeJson(root, 'package.json', { private: true, workspaces: ['packages/*'] });
  symlinkSync(join(zod, 'node_modules'), join(root, 'node_modules'), 'junction');
  for (let index = 0; index < packages; index++) {
    const directory = join(root, `packages/p${index}`);
    for (const entry of ['src', 'tsconfig.json'])
      cpSync(join(zod, entry), join(directory, entry), { recursive: true });
    writeJson(directory, 'package.json', { ...manifest, name: `p${index}` });
  }
  return root;
}

export async function printMonorepo(): Promise<void> {
  const row = async (label: string, packages: number, ...paths: string[]): Promise<string[]> => {
    const args = [...ADTSHIFT, '--dry-run', ...paths];
    const { seconds, megabytes } = await measure(createMonorepo(packages), args);
    return [label, seconds.toFixed(1), megabytes.toFixed(0)];
  };
  printTable(
    'A monorepo of copies of zod',
    ['Packages migrated', 'Seconds', 'Peak MB'],
    [
      await row('1 of 1', 1),
      await row(`1 of ${PACKAGES}`, PACKAGES, 'packages/p0'),
      await row(`${PACKAGES} of ${PACKAGES}`, PACKAGES),
    ],
  );
}
