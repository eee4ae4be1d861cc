import { readFileSync } from 'node:fs';
import { describe } from 'vitest';
import { TRANSFORM_NAMES } from '../../src/catalog/transforms';
import { describeFaults } from '../support/faults';
import { REPO } from '../support/project';

const GONE = 'export class Gone extends Error {}\n';
const GET = `function get(id: number): number {
  if (id === 0) throw new Gone();
  return id;
}
`;
const ladder = (code: string, caught = 'Gone') => `
export async function run(id: number) {
  try {
    const found = get(id);
    ${code}
    return found;
  } catch (error) {
    if (error instanceof ${caught}) return 'gone';
    throw error;
  }
}`;

/** `code` throws a `Gone` that no signature shows, once the export `first` has been called. */
const stillCaught = (above: string, code: string, first?: string) => ({
  program: GONE + GET + above + ladder(code),
  run(main) {
    if (first) main[first]();
    return main.run(1);
  },
  right: 'gone',
});

describe('a ladder stays while it can fire', () => {
  describeFaults(
    {
      'a variable that holds another class of the same shape': {
        program: `export class Gone extends Error {}
const Kind: new () => Gone = RangeError;
function get(id: number): number {
  if (id === 0) throw new Gone();
  if (id === 1) throw new Kind();
  return id;
}${ladder('')}`,
        run: (main) => main.run(1).catch((error) => error.name),
        right: 'RangeError',
      },
      'shipped code that is named like a test': {
        program: {
          'store.ts': `${GONE}export ${GET}`,
          'load-test.ts': `import { get } from './store';
export const probe = () => [0].map((id) => get(id));`,
          'main.ts': `import { probe } from './load-test';
import { get, Gone } from './store';
const call = (task: () => unknown) => task();${ladder('call(() => probe());')}`,
        },
        run: (main) => main.run(1),
        right: 'gone',
      },
      'shipped code in a folder that is named tests': {
        program: {
          'store.ts': `${GONE}export ${GET}`,
          'tests/probe.ts': `import { get } from '../store';
export const probe = () => [0].map((id) => get(id));`,
          'main.ts': `import { probe } from './tests/probe';
import { get, Gone } from './store';
const call = (task: () => unknown) => task();${ladder('call(() => probe());')}`,
        },
        run: (main) => main.run(1),
        right: 'gone',
      },
      'a promise that an async generator returns': {
        program: `${GONE}${GET}async function* rest(id: number, last: Promise<number>) {
  try {
    get(id);
    return last;
  } catch (error) {
    if (error instanceof Gone) return 'gone';
    throw error;
  }
}
export const run = async () => (await rest(1, Promise.reject(new Gone())).next()).value;`,
        run: (main) => main.run(),
        right: 'gone',
      },
      'a base class whose helper sets the prototype': {
        program: `class Base extends Error { constructor() { super(); mend(this); } }
const mend = (error: Error) => void Object.setPrototypeOf(error, Base.prototype);
class Gone extends Base {}
${GET}${ladder('')}`,
        run: (main) => main.run(0).catch(() => 'thrown'),
        right: 'thrown',
      },
      'a default export that is imported under another name': {
        program: {
          'gone.ts': 'export default class GoneError extends Error {}',
          'main.ts': `import Gone from './gone';
${GET}const tasks: (() => void)[] = [() => { throw new Gone(); }];${ladder('for (const task of tasks) task();')}`,
        },
        run: (main) => main.run(1),
        right: 'gone',
      },
      'a class that puts itself in a table': {
        program: `const kinds: (new () => Error)[] = [];
class Gone extends Error { static { kinds.push(this); } }
${GET}const tasks: (() => void)[] = [() => { throw new kinds[0](); }];${ladder('for (const task of tasks) task();')}`,
        run: (main) => main.run(1),
        right: 'gone',
      },
      'a stored promise that may be missing': stillCaught(
        `const running = new Map<number, Promise<void>>();
export const start = () => running.set(1, (async () => { throw new Gone(); })());`,
        'await running.get(id);',
        'start',
      ),
      'a field that a subclass replaces': stillCaught(
        `const strict = (): void => { throw new Gone(); };
class Rules { vet = (): void => {}; }
class Strict extends Rules { override vet = strict; }
const rules: Rules = new Strict();`,
        'rules.vet();',
      ),
      'a class that is held in an option': stillCaught(
        `class Plain {}
class Picky extends Plain { constructor() { super(); throw new Gone(); } }
const usual = { Kind: Plain };
const kinds: typeof usual = { Kind: Picky };`,
        'new kinds.Kind();',
      ),
      'a subclass of Map': stillCaught(
        `class Full extends Map<number, number> { override delete(): boolean { throw new Gone(); } }
const cache: Map<number, number> = new Full();`,
        'cache.delete(id);',
      ),
      'a caught error that is swapped': stillCaught(
        `function relay(): void {
  try { JSON.parse('{'); } catch (error) { error = new Gone(); throw error; }
}`,
        'relay();',
      ),
      'a getter under a computed key': stillCaught(
        `const config: Record<string, string> = { get secret(): string { throw new Gone(); } };
const read = (key: string) => config[key];`,
        "read('secret');",
      ),
      'a generic thrower': stillCaught(
        'function raise<E extends Error>(error: E) { throw error; }',
        'raise(new Gone());',
      ),
      'a cast': stillCaught('', 'if (found > 0) throw new Gone() as Error;'),
      'a class in a variable': stillCaught(
        'const Kind: new () => Error = Gone;',
        'if (found > 0) throw new Kind();',
      ),
      'a callback that replaces a default': stillCaught(
        'function noop() {}\nfunction each({ visit = noop }: { visit?: () => void }) { visit(); }',
        'each({ visit: () => { throw new Gone(); } });',
      ),
      'a callback run through call': stillCaught(
        'const hooks: (() => void)[] = [];\nhooks.push(() => { throw new Gone(); });',
        'for (const hook of hooks) hook.call(null);',
      ),
      'an iterator': stillCaught(
        'function* rows() { throw new Gone(); }\nconst open = rows();',
        'open.next();',
      ),
      "an element's text": stillCaught(
        'const ids = [{ toString(): string { throw new Gone(); } }];',
        "ids.join(',');",
      ),
      'an error that is given the prototype': stillCaught(
        'const hooks: (() => void)[] = [];\nhooks.push(() => { throw Object.setPrototypeOf(new Error(), Gone.prototype); });',
        'for (const hook of hooks) hook();',
      ),
      'a class picked from its module': {
        ...stillCaught('', ''),
        program: {
          'errors.ts': GONE,
          'main.ts': `import * as errors from './errors';\nimport { Gone } from './errors';\n${GET}
const hooks: (() => void)[] = [];
for (const Kind of Object.values(errors)) hooks.push(() => { throw new Kind(); });
${ladder('for (const hook of hooks) hook();')}`,
        },
      },
      'a module that throws as it loads': {
        ...stillCaught('', ''),
        program: {
          'errors.ts': GONE,
          'late.ts':
            "import { Gone } from './errors';\nif (Date.now() > 0) throw new Gone();\nexport const port = 1;\n",
          'main.ts': `import { Gone } from './errors';\n${GET}${ladder("const late = await import('./late.js');\n    if (late.port) return 0;")}`,
        },
      },
      'an error from a factory that is not of its class': {
        program: `${GONE}const gone = (): Gone => new Error('other');
${GET.replace('new Gone()', 'gone()')}${ladder('')}`,
        run: (main) => main.run(0).catch((error) => `threw ${error.message}`),
        right: 'threw other',
      },
      'a rung for a class in a variable': {
        program: `${GONE}class Expired extends Gone {}\nconst Ignored: typeof Gone = Expired;
${GET}${ladder('', 'Ignored')}`,
        run: (main) => main.run(0).catch(() => 'threw'),
        right: 'threw',
      },
      'a global that is only declared': {
        program: `declare const __VERSION__: string;
class NoId extends Error {}
function version(id: number): string {
  if (id === 0) throw new NoId();
  return __VERSION__;
}
export function run(id: number) {
  try {
    return version(id);
  } catch {
    return 'dev';
  }
}`,
        run: (main) => main.run(1),
        right: 'dev',
      },
    },
    { transforms: TRANSFORM_NAMES },
  );

  // One Proxy keeps every ladder of its project, so it has a project of its own.
  describeFaults(
    {
      "a Proxy's trap": stillCaught(
        'const env = new Proxy({ port: 0 }, { get() { throw new Gone(); } });',
        'if (env.port) return 0;',
      ),
    },
    { transforms: TRANSFORM_NAMES },
  );
});

describe('a ladder stays in code that has been migrated before', () =>
  describeFaults(
    {
      'a throw in the arm of a match': stillCaught(
        `import { Maybe } from 'purify-ts';
const label = (id: number) => Maybe.fromNullable(id).caseOf({ Just: () => get(0), Nothing: () => 0 });`,
        'label(id);',
      ),
    },
    { transforms: ['return-result'], target: 'purify-ts' },
  ));

/** `parse` fails with a RangeError that is only typed as a `Gone`. */
const stillThrown = (above: string, code: string) => ({
  program: {
    'package.json': '{ "private": true }',
    'src/adt.ts': readFileSync(`${REPO}/src/runtime/adt.ts`, 'utf8'),
    'src/main.ts': `import { Result } from './adt';
class Gone extends Error {}
function parse(id: number): Result<number, Gone> {
  return id === 1 ? Result.err(new RangeError() as Gone) : Result.ok(id);
}
${above}
function status(id: number) {
  try {
    ${code}
    return found;
  } catch (error) {
    if (error instanceof Gone) return 'gone';
    throw error;
  }
}
export function run() { try { return status(1); } catch { return 'thrown'; } }`,
  },
  run: (main) => main.run(),
  right: 'thrown',
  rewritten: 'return-result',
});

describe('a ladder does not take the error type of an existing Result on trust', () =>
  describeFaults(
    {
      'one that a lifted function hands on': stillThrown(
        'function size(id: number): number { const n = parse(id).getOrThrow(); return n + 1; }',
        'const found = size(id);',
      ),
    },
    { transforms: ['return-result'] },
  ));
