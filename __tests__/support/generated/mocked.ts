/** Call graphs with a Vitest suite: every kind of function, under every way to mock it. */
const KINDS = {
  finds: { isAsync: false, type: 'string | null', miss: 'return null;' },
  findsLater: { isAsync: true, type: 'string | undefined', miss: 'return undefined;' },
  loads: { isAsync: false, type: 'string', miss: 'throw new Missing();' },
  loadsLater: { isAsync: true, type: 'string', miss: 'throw new Missing();' },
};

type Kind = (typeof KINDS)[keyof typeof KINDS];

/** How a test gets its `mock`, and the `store` that it gives the service. */
const WIRINGS = {
  spy: { top: '', each: "const store = new Store();\n  const mock = vi.spyOn(store, 'get');" },
  prototype: {
    top: 'afterEach(() => void vi.restoreAllMocks());',
    each: "const store = new Store();\n  const mock = vi.spyOn(Store.prototype, 'get');",
  },
  fake: {
    top: '',
    each: "const mock = vi.fn<Store['get']>();\n  const store: Store = { get: mock };",
  },
  cast: {
    top: '',
    each: 'const mock = vi.fn();\n  const store = { get: mock } as unknown as Store;',
  },
  automock: {
    top: "vi.mock('./store');\nafterEach(() => void vi.resetAllMocks());",
    each: 'const store = new Store();\n  const mock = vi.mocked(store.get);',
  },
};

/** Each stub, and what the service then says. */
function stubsOf({ isAsync, type, miss }: Kind) {
  const gives = isAsync ? 'mockResolvedValue' : 'mockReturnValue';
  const fn = (body: string) =>
    `mockImplementation(${isAsync ? 'async ' : ''}(id: string) => ${body})`;
  const fails = (error: string) =>
    isAsync ? `mockRejectedValue(${error})` : fn(`{ throw ${error}; }`);
  const empty = type.split(' | ')[1];
  return [
    [`${gives}('a')`, 'A'],
    [`${gives}('a').${gives}Once('b')`, 'B'],
    [fn('`${id}!`'), 'X!'],
    [fn(`{ if (id === 'x') ${miss} return id; }`), 'missing'],
    [empty ? `${gives}(${empty})` : fails('new Missing()'), 'missing'],
    [fails("new TypeError('down')"), 'down'],
  ];
}

function filesOf(kind: Kind, { top, each }: { top: string; each: string }) {
  const { isAsync, type, miss } = kind;
  const signature = `get(id: string): ${isAsync ? `Promise<${type}>` : type}`;
  const tests = stubsOf(kind).map(
    ([stub, right], index) => `test('${index}', async () => {
  ${each}
  mock.${stub};
  expect(await handle(store, 'x').catch((error: Error) => error.message)).toBe('${right}');
  expect(mock).toHaveBeenCalledWith('x');
});`,
  );
  return {
    'errors.ts': 'export class Missing extends Error {}\n',
    'store.ts': `import { Missing } from './errors';

export class Store {
  ${isAsync ? 'async ' : ''}${signature} {
    if (id === '') ${miss}
    return id.trim();
  }
}
`,
    'service.ts': `import { Missing } from './errors';
import type { Store } from './store';

async function shout(store: Store, id: string): Promise<string> {
  const text = ${isAsync ? 'await ' : ''}store.get(id);
  if (!text) throw new Missing();
  return text.toUpperCase();
}

export async function handle(store: Store, id: string): Promise<string> {
  try {
    return await shout(store, id);
  } catch (error) {
    if (error instanceof Missing) return 'missing';
    throw error;
  }
}
`,
    'service.test.ts': `import { afterEach, expect, test, vi } from 'vitest';
import { Missing } from './errors';
import { handle } from './service';
import { Store } from './store';

${[top, ...tests].join('\n\n')}
`,
  };
}

export const mockedPrograms = Object.entries(KINDS).flatMap(([name, kind]) =>
  Object.entries(WIRINGS).map(([way, wiring]) => ({
    folder: `src/${name}-${way}`,
    files: filesOf(kind, wiring),
  })),
);
