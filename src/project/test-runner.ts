import { posix } from 'node:path';
import { globSync } from 'tinyglobby';
import { remember } from '../code/memo';
import { installedAt, readManifest } from './packages';
import { isWithin, upFrom } from './paths';
import { readSource } from './sources';

const CONFIG_FILES = ['jest[.-]*{js,ts,json}', 'vitest.*{js,ts,json}', 'vite.config.*'];
const SHARED = /(?:\bfrom|\brequire\(|\bpreset['"]?\s*:)\s*['"]([^'"]+)['"]/g;
const SHARED_FILES = ['.js', '.ts', '.json', ''].flatMap((each) => [
  each,
  `/jest-preset${each}`,
  `/index${each}`,
]);
const RUNNERS = /^(vite|vitest|jest|ts-jest)(\/|$)/;
const TAKES_FROM_ABOVE = /['"]\.\.\//;

/** What Jest or Vitest does to mocks, by its version and its configuration. */
export interface Runner {
  readonly name: 'jest' | 'vitest';
  /** Before each test, every mock forgets what it was told to give. */
  readonly resets: boolean;
  /** Before each test, every spy is taken off. */
  readonly restores: boolean;
  /** `restoreAllMocks` also resets the mocks that are no spies. */
  readonly restoreResets: boolean;
  /** After a reset, `fn(f)` calls `f` again, and a spy what it spies on. */
  readonly resetKeepsImplementation: boolean;
  /** Every module is mocked unless a test says otherwise. */
  readonly automocks: boolean;
  /** The text of the patterns that `automocks` leaves alone. */
  readonly unmocked: string;
  /** Each test loads modules anew, and so gets new automocks. */
  readonly resetsModules: boolean;
  /** False under Babel, which rejects a module factory that names an import. */
  readonly factoriesSeeImports: boolean;
  /** `jest.mocked` exists. */
  readonly hasMocked: boolean;
}

/** Tells how a file's tests are run, by the text of the nearest configuration below `root`. */
export function runnersUnder(root: string): (file: { readonly fileName: string }) => Runner {
  const known = new Map<string, Runner>();
  return ({ fileName }) => {
    const directory = posix.dirname(fileName);
    return remember(known, directory, () => runnerAt(directory, root));
  };
}

function runnerAt(directory: string, root: string): Runner {
  const text = configurationAt(directory, root);
  const isSet = (option: string): boolean =>
    new RegExp(`\\b${option}['"]?\\s*:\\s*true|--${option}\\b(?!=false)`).test(text);
  const jest = versionAt(directory, 'jest');
  const vitest = versionAt(directory, 'vitest');
  const isVitest = /\bvitest\b/.test(text) || (!/\bjest\b/.test(text) && !jest && !!vitest);
  const isWithinVersions = (version: string | undefined, from: string, until: string): boolean =>
    !!version && compare(version, from) >= 0 && compare(version, until) < 0;
  const resetsByDefault = /react-scripts test/.test(text) && !/resetMocks"\s*:\s*false/.test(text);
  const restoreResets = isVitest
    ? isWithinVersions(vitest, '0', '4')
    : isWithinVersions(jest, '29.4.3', '29.6.3');
  return {
    name: isVitest ? 'vitest' : 'jest',
    resets:
      isSet('(resetMocks|mockReset)') ||
      resetsByDefault ||
      (restoreResets && isSet('restoreMocks')),
    restores: isSet('restoreMocks'),
    restoreResets,
    resetKeepsImplementation: isVitest && !isWithinVersions(vitest, '0', '3'),
    automocks: isSet('automock'),
    unmocked: /unmockedModulePathPatterns['"]?\s*:\s*\[([^\]]*)/.exec(text)?.[1] ?? '',
    resetsModules: isSet('resetModules'),
    factoriesSeeImports: isVitest || /ts-jest|@swc(-node)?\/jest|jest-preset-angular/.test(text),
    hasMocked: isVitest || !isWithinVersions(jest, '0', '28'),
  };
}

function configurationAt(directory: string, root: string): string {
  let text = '';
  for (const each of upFrom(directory).filter((above) => isWithin(root, above))) {
    const { jest, scripts } = (readManifest(each) ?? {}) as { jest?: unknown; scripts?: object };
    const commands = Object.values(scripts ?? {}).filter((command) =>
      /\b(jest|vitest|react-scripts test)\b/.test(String(command)),
    );
    const files = globSync(CONFIG_FILES, { cwd: each, deep: 1 }).map(
      (name) => `${name}\n${readSource(posix.join(each, name))?.text ?? ''}`,
    );
    const own = [...files, ...(jest ? [JSON.stringify({ jest })] : []), ...commands].join('\n');
    text += [own, ...sharedBy(own, each)].join('\n').replace(/^\s*\/\/.*/gm, '');
    if (own && !TAKES_FROM_ABOVE.test(own)) break;
  }
  return text;
}

/** The texts of the configurations and presets that one takes its settings from. */
function sharedBy(text: string, directory: string, seen = new Set<string>()): string[] {
  return [...text.matchAll(SHARED)].flatMap(([, specifier]) => {
    const [, name, inner] = /^((?:@[^/]+\/)?[^/]+)(.*)/.exec(specifier) ?? [];
    const isOwn = specifier.startsWith('.') || specifier.startsWith('<rootDir>');
    const home = isOwn || RUNNERS.test(specifier) ? undefined : installedAt(directory, name);
    const stem = home
      ? home + inner
      : isOwn && posix.join(directory, specifier.replace('<rootDir>', '.'));
    return (stem ? SHARED_FILES : []).flatMap((ending) => {
      const path = stem + ending;
      const own = seen.has(path) ? undefined : readSource(path)?.text;
      seen.add(path);
      return own === undefined
        ? []
        : [own, ...(isOwn ? sharedBy(own, posix.dirname(path), seen) : [])];
    });
  });
}

function versionAt(directory: string, name: string): string | undefined {
  const home = installedAt(directory, name);
  return home && readManifest(home)?.version;
}

function compare(a: string, b: string): number {
  return a.localeCompare(b, 'en', { numeric: true });
}
