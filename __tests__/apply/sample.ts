import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { createProject, type Files } from '../support/project';
import { tree } from './tree';

/** A function with one site, on its second line. */
export function withSite(name: string) {
  return `export function ${name}(port: number | undefined, pick: () => number) {
  return port !== undefined ? port : pick();
}
`;
}

export function sampleProject(names: string[], files: Files = {}) {
  const sources = names.map((name) => [`src/${name}.ts`, withSite(name)]);
  const project = createProject({ ...Object.fromEntries(sources), ...files });
  return {
    ...project,
    original: tree(project.root),
    migrated: () => names.filter((name) => project.read(`src/${name}.ts`).includes('Option')),
    git: (...args: string[]) =>
      project.spawn('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args]),
  };
}

/** Runs Node with the fault that fault.cjs describes. */
export function nodeWithFault(cwd: string, fault: string, ...args: string[]) {
  return spawnSync(process.execPath, ['--require', join(__dirname, 'fault.cjs'), ...args], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, FAULT: fault },
  });
}
