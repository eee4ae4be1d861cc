import { join } from 'node:path';
import { expect, test } from 'vitest';
import { recoverInterrupted } from '../../src/write/recover';
import { openRun } from '../../src/write/run';
import { undo } from '../../src/write/undo';
import { update } from '../report/sample';
import { createProject, REPO } from '../support/project';
import { nodeWithFault } from './sample';
import { tree } from './tree';

const FILES = { 'a.ts': 'old a', 'b.ts': 'old b' };
const UPDATES = [
  update('a.ts', 'old a', 'new a'),
  update('b.ts', 'old b', 'new b'),
  update('lib/adt.ts', undefined, 'runtime'),
];
const built = (file: string) => `require(${JSON.stringify(join(REPO, 'dist/src/write', file))})`;
const SCRIPTS = {
  write: `const run = ${built('run')}.openRun(process.cwd()); run.write(${JSON.stringify(UPDATES)}); run.close();`,
  undo: `${built('undo')}.undo(process.cwd());`,
};

function migrate(root: string) {
  const run = openRun(root);
  run.write(UPDATES);
  run.close();
}

test.each([
  ['write', 'kill', '.'],
  ['write', 'full', 'mkdir|write|rename'],
  ['undo', 'kill', '.'],
] as const)('%s is all or nothing wherever the fault "%s" strikes', (action, fault, calls) => {
  const { root } = createProject(FILES);
  const original = tree(root);
  migrate(root);
  const migrated = tree(root);

  for (let nth = 1; ; nth++) {
    const { root, read } = createProject(FILES);
    if (action === 'undo') migrate(root);
    const child = nodeWithFault(root, `${fault} ${calls} ${nth}`, '-e', SCRIPTS[action]);
    if (child.status === 0) return void expect(nth).toBeGreaterThan(8);

    expect(read('a.ts') + read('b.ts')).toMatch(/^(old|new) a(old|new) b$/);
    if (fault === 'full') {
      expect(child.stderr).toContain('the disk is full. No file was changed.');
      expect(tree(root)).toEqual(original);
      continue;
    }
    recoverInterrupted(root);
    if (read('a.ts') === 'new a') {
      expect(tree(root)).toEqual(migrated);
      undo(root);
    }
    // An empty directory is all that a killed undo can leave.
    expect({ ...tree(root), lib: undefined }, `call ${nth}`).toEqual(original);
  }
});
