import { expect } from 'vitest';
import type { Site } from '../../src/plan/plan';
import type { createProject } from '../support/project';

type Project = ReturnType<typeof createProject>;

export const GLOBALS = 'declare const console: { log(...values: unknown[]): void };\n';

/** A function with one site that needs no types, and calls that print both of its outcomes. */
export const greeter = (type = ': string | null') => `function greet(name${type}) {
  if (name != null) {
    console.log('hello', name);
  }
}
greet('');
greet(null);
`;

export const TS_MODULE = `export ${greeter()}`;
export const JS_MODULE = `export ${greeter('')}`;
export const COMMON_JS = `${greeter('')}module.exports = { greet };\n`;

export function node(project: Project, ...args: string[]) {
  const { stdout, stderr, status } = project.spawn(process.execPath, args);
  expect({ stderr, status }).toEqual({ stderr: '', status: 0 });
  return stdout;
}

export function build(project: Project, ...args: string[]) {
  expect(project.tsc(...args)).toMatchObject({ stdout: '', status: 0 });
}

export function migrate(project: Project, ...args: string[]) {
  const { stdout, stderr, status } = project.adtshift('--write', '--format', 'json', ...args);
  expect(stdout, stderr).not.toBe('');
  const sites: Site[] = JSON.parse(stdout).sites;
  const filesWith = (wanted: string) => [
    ...new Set(sites.filter((site) => site.status === wanted).map(({ file }) => file)),
  ];
  return { status, stderr, sites, rewritten: filesWith('rewritten') };
}
