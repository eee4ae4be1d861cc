import { expect, test } from 'vitest';
import { TRANSFORM_NAMES } from '../../src/catalog/transforms';
import { migrate } from '../support/migration/migrate';
import { setUp, type Settings } from '../support/migration/set-up';

const FINDERS = `interface User { name: string }
declare const table: Record<string, User>;
declare function greet(name: string): void;
function listed(id: string): User | null {
  if (id === '') return null;
  return table[id];
}
function guest(id: string): User | null {
  return id === 'guest' ? { name: id } : null;
}
export const both = (id: string) => [listed(id) ?? 1, listed(id) ?? 2, guest(id) ?? 3, guest(id) ?? 4];
`;

test.each<[string, string, Settings, RegExp]>([
  [
    "a module's let that becomes a const",
    `let user = guest('a');
if (user === null) user = guest('b');
if (user !== null) greet(user.name);
export { user };`,
    {},
    /const user = [^]*forEach/,
  ],
  [
    'a lift that the library can only spell once its caller is rewritten',
    `export function find(id: string) {
  let user = listed(id);
  if (!user) user = guest(id);
  if (user === null) return 'nobody';
  return [user];
}`,
    { target: 'true-myth' },
    /function listed\(id: string\): Maybe<User>/,
  ],
  [
    'a site whose function shows a lifted method in its inferred type',
    `const store = {
  find(id: string): User | null {
    return id === '' ? null : { name: id };
  },
};
function wire(port: number | null) {
  return { store, port: port !== null ? port : 80 };
}
export const start = (id: string) => [wire(null).port, store.find(id)?.name ?? 'nobody'];`,
    {},
    /find\(id: string\): Option<User>[^]*getOrElse\(\(\) => 80\)/,
  ],
])('the first run goes on from %s', async (_, code, settings, wanted) => {
  const run = (sources: Record<string, string>) =>
    migrate(setUp(sources, { ...settings, transforms: TRANSFORM_NAMES }).options);
  const first = await run({ 'src/main.ts': `${FINDERS}${code}\n` });
  expect(first.texts.get('src/main.ts')).toMatch(wanted);
  expect((await run(Object.fromEntries(first.texts))).texts.size).toBe(0);
});
