import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { SKIP_REASONS } from '../../src/catalog/reasons';
import { TRANSFORM_NAMES } from '../../src/catalog/transforms';
import { heapLimitMb } from '../../src/cli/worker/heap-limit';
import { flagOf, SETTING_NAMES } from '../../src/config/settings';
import { BIN, createProject } from '../support/project';
import { manifest, ternaries } from './samples';

test.each([
  [['--wirte'], '--wirte'],
  [['--write', '--transform', 'head,tail'], '"tail"'],
  [['--write', '--check'], '--check'],
  [['--write', '--shard', '3/2'], '"3/2"'],
  [['--write', '--target'], '--target'],
  [['--write', 'src/missing.ts'], 'src/missing.ts'],
  [['--errors', 'Gone', '--transform', 'head'], 'return-result'],
  [['--errors', 'Gone,'], '"Gone,"'],
  [['--only', 'src/a.ts#'], 'FILE#NAME'],
  [['--check', '--changed-lines'], '--since'],
  [['--test', 'true'], '--write'],
  [['--dry-run', 'undo'], 'takes no options'],
  [['undo'], 'Nothing to undo'],
  [['explain', 'constructor'], '"constructor"'],
])('%j is one line, exit 2 and nothing written', (args, cause) => {
  const project = createProject({ 'src/a.ts': ternaries('a') });
  const { status, stdout, stderr } = project.adtshift(...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^error: .*\n$/);
  expect(stderr).toContain(cause);
  expect(readdirSync(project.root, { recursive: true })).toHaveLength(4);
  expect(project.read('src/a.ts')).toBe(ternaries('a'));
});

test.each([
  [manifest({ transfrom: 'head' }), '"adtshift.transfrom" in package.json is not an option'],
  [manifest({ public: true }), '"adtshift.public" in package.json cannot be true'],
  [manifest({ ignore: ['a', 3] }), '"adtshift.ignore" in package.json cannot be 3'],
  [manifest(['head']), '"adtshift" in package.json must be an object'],
  ['{ "name": ', 'Cannot read package.json'],
])('package.json %s is refused', (content, cause) => {
  const { status, stderr } = createProject({ 'package.json': content }).adtshift('--write');
  expect(status).toBe(2);
  expect(stderr).toMatch(/^error: .*\n$/);
  expect(stderr).toContain(cause);
});

test('help, the version and explain work without the compiler or a sound package.json', () => {
  const project = createProject({
    'package.json': manifest({ nonsense: 1 }),
    'spy.cjs': `process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));`,
  });
  const run = (...args: string[]) => {
    const result = project.spawn(process.execPath, ['-r', './spy.cjs', BIN, ...args]);
    expect(result.status).toBe(0);
    expect(result.stderr).toContain('commander');
    expect(result.stderr).not.toMatch(
      /node_modules.(ts-morph|typescript|jscodeshift)|engine-thread/,
    );
    return result.stdout;
  };

  const help = run('--help');
  for (const name of SETTING_NAMES) expect(help).toContain(`  --${flagOf(name)} `);
  expect(run('--version')).toBe(`${version}\n`);
  const list = run('explain');
  for (const id of [...TRANSFORM_NAMES, ...Object.keys(SKIP_REASONS)]) {
    expect(list).toContain(`\n  ${id} `);
  }
  expect(run('explain', 'head')).toMatch(/Before:[^]*After:\n.*Option\.head/);
  expect(run('explain', 'ignored')).toContain(SKIP_REASONS.ignored.advice);
});

test('the heap limit follows the machine, or the container if that is smaller', () => {
  const gigabyte = 2 ** 30;
  expect(heapLimitMb(8 * gigabyte, 0)).toBe(6144);
  expect(heapLimitMb(8 * gigabyte, 2 ** 64)).toBe(6144);
  expect(heapLimitMb(64 * gigabyte, 4 * gigabyte)).toBe(3072);
});
