import { relative } from 'node:path';
import { ts } from 'ts-morph';
import type { SessionOptions } from '../../src/catalog/options';
import { Compiler } from '../../src/project/compiler';
import { discover } from '../../src/project/discover';
import { runtimeFor } from '../../src/project/runtime-file';
import { Sources } from '../../src/project/sources';
import { local } from '../../src/targets/local';
import { COMPILER_OPTIONS, createProject, type Files } from '../support/project';

export const MODULE = 'export const a = 1;\n';

export const json = (value: object) => JSON.stringify(value);

export const tsconfig = (options: object = {}, rest: object = { include: ['src'] }) =>
  json({ compilerOptions: { ...COMPILER_OPTIONS, ...options }, ...rest });

export const modules = (...paths: string[]): Files =>
  Object.fromEntries(paths.map((path) => [path, MODULE]));

/** Looks at a project in this process, with paths relative to its root. */
export function open(root: string, given: Partial<SessionOptions> = {}) {
  const options: SessionOptions = {
    paths: [],
    ignore: [],
    transforms: [],
    match: 'native',
    eager: false,
    errors: [],
    only: [],
    public: 'keep',
    ...given,
    cwd: `${root}/${given.cwd ?? ''}`,
  };
  const workspace = discover(options);
  const sources = new Sources();
  const short = (path: string) => relative(root, path);
  const projectOf = (file: string) => {
    const project = workspace.projects.find(({ files }) => files.includes(`${root}/${file}`));
    if (!project) throw new Error(`${file} is in no project`);
    return project;
  };
  return {
    ...workspace,
    options,
    projectOf,
    files: workspace.projects.flatMap(({ files }) => files.map(short)).sort(),
    ownerOf: (file: string) => short(projectOf(file).configPath ?? `${root}/none`),
    compilerOf: (file: string) => new Compiler(projectOf(file), sources),
    runtimeOf(file: string) {
      const runtime = runtimeFor(
        projectOf(file),
        `${root}/${file}`,
        { options, targetFor: () => local },
        sources,
      );
      return { ...runtime, path: short(runtime.path) };
    },
  };
}

export const openNew = (files: Files, options?: Partial<SessionOptions>) =>
  open(createProject(files).root, options);

export const errorsOf = (program: ts.Program) =>
  program
    .getSemanticDiagnostics()
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '));
