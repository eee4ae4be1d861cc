import { createRequire } from 'node:module';
import { join, posix } from 'node:path';
import { instrument, type Transpile } from './instrument';

export type Exports = Record<string, unknown>;
type Module = (scope: object) => (exports: Exports, require: (id: string) => unknown) => void;

const ENDINGS = ['', '.ts', '.tsx', '.mts', '.cts', '.js', '/index.ts'];

/** Runs a project's files from memory. Packages are the real ones in the project's node_modules. */
export function createLoader(
  root: string,
  files: ReadonlyMap<string, string>,
  transpile: Transpile = instrument,
) {
  const requirePackage = createRequire(join(root, 'package.json'));
  const packages = new Map<string, unknown>();
  const compiled = new Map<string, Module>();

  function compile(file: string) {
    if (!compiled.has(file)) {
      const code = transpile(file, files.get(file)!).replace(/^#!.*/, '');
      const body = `with (scope) return function (exports, require) {${code}\n}`;
      compiled.set(file, new Function('scope', body) as Module);
    }
    return compiled.get(file)!;
  }

  function resolve(from: string, id: string) {
    const path = posix.join(posix.dirname(from), id).replace(/\.[cm]?js$/, '');
    const file = ENDINGS.map((ending) => path + ending).find((each) => files.has(each));
    if (file === undefined) throw new Error(`${from} imports ${id}, which does not exist`);
    return file;
  }

  function loadPackage(id: string) {
    if (!packages.has(id)) packages.set(id, requirePackage(id));
    return packages.get(id);
  }

  /** A fresh copy of a module and its imports. `scopeOf` gives each file its ambient names. */
  return function load(entry: string, scopeOf: (file: string) => object) {
    const loaded = new Map<string, Exports>();
    const run = (file: string) => {
      if (!loaded.has(file)) {
        loaded.set(file, {});
        compile(file)(scopeOf(file))(loaded.get(file)!, (id) =>
          id.startsWith('.') ? run(resolve(file, id)) : loadPackage(id),
        );
      }
      return loaded.get(file)!;
    };
    return run(entry);
  };
}

export type Load = ReturnType<typeof createLoader>;
