import { expect, test } from 'vitest';
import { TRANSFORM_NAMES } from '../../src/catalog/transforms';
import { migrate } from '../support/migration/migrate';
import { setUp } from '../support/migration/set-up';

const finder = (name: string, doc: string) => `
/** ${doc} */
function ${name}(id: number | null): string | null {
  return id ? 'found' : null;
}
export const ${name}Used = (id: number) => ${name}(id) ?? 'nobody';
`;

const checker = (name: string, doc: string, more = '') => `
/** ${doc} */
function ${name}(id: number): number {
  if (id < 0) throw new Negative();${more}
  return id;
}
export const ${name}Used = (id: number) => ${name}(id) + 1;
`;

async function migrated(functions: string[]) {
  const program = `export class Negative extends Error {}\n${functions.join('')}`;
  const { options } = setUp({ 'src/main.ts': program }, { transforms: TRANSFORM_NAMES });
  const { warnings = [], texts } = await migrate(options);
  const docs = [...texts.get('src/main.ts')!.matchAll(/\/\*\* ([^]*?) \*\//g)];
  return { docs: docs.map(([, doc]) => doc), warnings: warnings.map(({ message }) => message) };
}

test('a JSDoc is reworded where it can mean one thing only', async () => {
  const options = [
    ['Finds one. @returns its name, or null', 'Finds one. @returns its name, or None'],
    ['Finds one.\n *\n * Returns null if new.', 'Finds one.\n *\n * Returns None if new.'],
    ['Returns `null` if the id is 0.', 'Returns `None` if the id is 0.'],
    ['If it is a guest, this\n * returns null.', 'If it is a guest, this\n * returns None.'],
    ['@returns the name of one or null if new', '@returns the name of one or None if new'],
    ['Finds one. @param id null for a guest', 'Finds one. @param id null for a guest'],
  ];
  const results = [
    ['@throws {Negative} If it is below 0.', 'Fails with Negative if it is below 0.'],
    ['@throws {Negative} Thrown when low.', 'Fails with Negative when low.'],
    ['@throws {Negative} `id` is low', 'Fails with Negative: `id` is low'],
    ['@throws {Negative} in-flight ids are', 'Fails with Negative: in-flight ids are'],
    [
      '@returns it\n * @throws Negative - Too low.',
      '@returns it\n * Fails with Negative: Too low.',
    ],
    [
      '@param id any\n * @throws {@link Negative} when low',
      '@param id any\n * @returns A Result that fails with Negative when low',
    ],
    [
      'Checks it, throwing a Negative if need be.',
      'Checks it, failing with a Negative if need be.',
    ],
  ];
  expect(
    await migrated([
      ...options.map(([doc], at) => finder(`find${at}`, doc)),
      ...results.map(([doc], at) => checker(`check${at}`, doc)),
    ]),
  ).toEqual({ docs: [...options, ...results].map(([, doc]) => doc), warnings: [] });
});

test('any other JSDoc that a new signature may make untrue gets a warning, and stays', async () => {
  const docs = [
    '@returns {string | null} its name, or null',
    'Returns nothing if the id is zero or null.',
    'Checks it. @throws if it is negative',
    'Throws if it is negative.',
    '@throws {Negative} if it is negative',
    '@returns it\n * @see other\n * @throws {Negative} if it is negative',
  ];
  expect(
    await migrated([
      finder('typed', docs[0]),
      finder('described', docs[1]),
      checker('declared', docs[2]),
      checker('told', docs[3]),
      checker('stillThrows', docs[4], '\n  if (id > 9) throw new RangeError();'),
      checker('apart', docs[5]),
    ]),
  ).toEqual({
    docs,
    warnings: [
      '`typed` now returns an Option: update the @returns in its JSDoc.',
      '`described` now returns an Option: update the description in its JSDoc.',
      '`declared` now returns a Result: update the @throws in its JSDoc.',
      '`told` now returns a Result: update the description in its JSDoc.',
      '`stillThrows` now returns a Result: update the @throws in its JSDoc.',
      '`apart` now returns a Result: update the @throws in its JSDoc.',
    ],
  });
});

test('words about something other than what the function gives are not reworded', async () => {
  const options = [
    'Returns the user for an empty or null key.',
    '@returns the user, given a string or null.',
    'Returns the user. The callback may return null to skip.',
    'Calls the loader, which returns null on a miss.',
    'Use as `if (!find(1)) return null;` in callers.',
    'Finds one.\n *\n *     return null;\n * Like that.',
  ];
  const results = [
    'The loader throws Negative when offline.',
    'Checks.\n * ```\n * // throws Negative if low\n * ```',
    'Throws a Negative or a TypeError if bad.',
    '@throws Negative, TypeError',
    '@throws Negative or TypeError if bad',
  ];
  const { docs, warnings } = await migrated([
    ...options.map((doc, at) => finder(`find${at}`, doc)),
    ...results.map((doc, at) => checker(`check${at}`, doc)),
  ]);
  expect(docs).toEqual([...options, ...results]);
  expect(warnings).toHaveLength(docs.length);
});

test('a @throws stays while a helper or a callback still throws its class', async () => {
  const doc = '@throws {Negative} if it is odd';
  const { docs, warnings } = await migrated([
    'function assertEven(id: number): void {\n  if (id % 2) throw new Negative();\n}\n',
    checker('helped', doc, '\n  assertEven(id);'),
    checker(
      'looped',
      doc,
      '\n  [id].forEach((n) => {\n    if (n % 2) throw new Negative();\n  });',
    ),
  ]);
  expect(docs).toEqual([doc, doc]);
  expect(warnings).toHaveLength(2);
});
