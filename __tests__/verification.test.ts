import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, createProject } from './support/project';

const outcomes = (stdout: string) =>
  JSON.parse(stdout).sites.map(
    (site: Record<string, string>) => `${site.file}:${site.line} ${site.reason ?? site.status}`,
  );

test('a rewrite that adds an error is backed out alone, and old errors block nothing', () => {
  const project = createProject({
    'src/a.ts': `declare function assertText(value: unknown): asserts value is string;
declare function log(value: unknown): void;
export function read(id: unknown, port: number | null, host: string | null) {
  const broken: number = 'an error that was here before';
  if (port != null) log(port);
  if (id !== undefined) assertText(id);
  if (host != null) log(host + broken);
  const text: string | undefined = id;
  return text;
}
`,
    'src/b.ts': `export function shape(radius: number | null) {
  return radius != null ? { radius } : { missing: true };
}
`,
    'src/c.ts': `import { shape } from './b';
export const missing = shape(1).missing;
`,
  });
  const before = project.typeErrors();
  expect(before).toHaveLength(1);

  expect(outcomes(project.adtshift('--write', '--format', 'json').stdout)).toEqual([
    'src/a.ts:5 rewritten',
    'src/a.ts:6 type-error',
    'src/a.ts:7 rewritten',
    'src/b.ts:2 type-changed',
  ]);
  expect(project.typeErrors()).toEqual(before);
  expect(project.adtshift('--check').status).toBe(0);
});

test('a bug in one transform on one file skips that file, and the run goes on', () => {
  const source = 'export const first = (xs: number[]) => (xs.length > 0 ? xs[0] : 0);\n';
  const project = createProject({ 'src/lucky.ts': source, 'src/unlucky.ts': source });
  const preload = join(__dirname, 'support/break-head.cjs');
  const run = project.spawn(process.execPath, ['--require', preload, BIN, '--write']);

  expect(run.status).toBe(2);
  expect(run.stderr).toMatch(/unlucky\.ts.*bug in adtshift.*planted fault/);
  expect(project.read('src/unlucky.ts')).toBe(source);
  expect(project.read('src/lucky.ts')).toContain('Option.head(xs)');
});

test('an error far from its cause is traced to one of many rewrites', () => {
  const innocent = 'if (port != null) log(port);\n'.repeat(7);
  const project = createProject({
    'src/a.ts': `declare function assertText(value: unknown): asserts value is string;
declare function log(value: unknown): void;
export function read(id: unknown, port: number | null): string | undefined {
${innocent}if (id !== undefined) assertText(id);
return id;
}
`,
  });
  const found = outcomes(project.adtshift('--format', 'json').stdout);
  expect(found.filter((site: string) => !site.endsWith('rewritten'))).toEqual([
    'src/a.ts:11 type-error',
  ]);
  expect(found).toHaveLength(8);
});

test('an error in a method is caught while its constructor is rewritten too', () => {
  const project = createProject({
    'src/a.ts': `declare function assertText(value: unknown): asserts value is string;
declare function log(value: unknown): void;
export class Reader {
  constructor(port: number | null) {
    if (port != null) log(port);
  }
  read(id: unknown): string | undefined {
    if (id !== undefined) assertText(id);
    return id;
  }
}
`,
  });
  expect(outcomes(project.adtshift('--format', 'json').stdout)).toEqual([
    'src/a.ts:5 rewritten',
    'src/a.ts:8 type-error',
  ]);
});
