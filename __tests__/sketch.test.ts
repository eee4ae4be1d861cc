import { expect, test, vi } from 'vitest';
import { Ledger } from '../src/plan/ledger';
import { propose } from '../src/plan/propose';
import { settingOf } from '../src/plan/setting';
import { Stage } from '../src/plan/stage';
import { Sources } from '../src/project/sources';
import { local } from '../src/targets/local';
import { getOrElse } from '../transforms/get-or-else';
import { head } from '../transforms/head';
import { nullCheck } from '../transforms/null-check';
import { tryCatch } from '../transforms/try-catch';
import { openNew } from './project/workspace';

const PRELUDE = `
interface User { name: string; age: number; isAdmin: boolean; boss?: User; nick?: string }
declare function find(id: string): User | undefined;
declare function save(user?: User): Promise<void>;
declare function log(text: string): void;
`;

/** What a pass makes of a function's body, and how often it asks for a type. */
function look(body: string, eager = false) {
  const text = `${PRELUDE}export async function f(id: string, me: User, maybe?: User) {\n${body}\n}\n`;
  const { root, options, projectOf } = openNew({ 'src/a.ts': text }, { eager });
  const transforms = { local: [head, nullCheck, getOrElse, tryCatch], program: [] };
  const session = { root, options, transforms, targetFor: () => local };
  const stage = new Stage(settingOf(projectOf('src/a.ts'), session, new Sources()));
  const checker = stage.program.getTypeChecker();
  const spies = (
    ['getTypeAtLocation', 'getTypeOfSymbol', 'getContextualType', 'getResolvedSignature'] as const
  ).map((question) => vi.spyOn(checker, question));
  const { proposals, skips } = propose(stage, `${root}/src/a.ts`, undefined, new Ledger());
  return {
    found: [...proposals.map(() => 'rewritten'), ...skips.map(({ why }) => why.reason)],
    questions: spies.flatMap(({ mock }) => mock.calls).length,
  };
}

test.each([
  ['throw-in-callback', `const user = find(id); if (!user) throw new Error(id); log(user.name);`],
  ['round-trip', `const user = find(id); log(id); return user ? user.name : undefined;`],
  ['suspends', `if (me.boss) await save(me.boss);`],
  ['assigns-in-callback', `if (me.boss !== undefined) me.nick = me.boss.name;`],
  ['in-condition', `if (maybe && maybe.age > 17) log(id);`],
  ['value-unused', `if (maybe) log(id);`],
  ['mixed-condition', `if (me.age > 17 || maybe === undefined) log(id);`],
  ['caught-to-be-thrown', `try { return JSON.parse(id); } catch { throw new Error(id); }`],
  ['nothing-to-give', `try { await save(me); } catch (error) { log(String(error)); }`],
  ['ignored', `// adtshift-ignore\nif (me.boss !== undefined) me.nick = me.boss.name;`],
])('%s is told without a type', (reason, body) => {
  expect(look(body)).toEqual({ found: [reason], questions: 0 });
});

test.each([
  `if (me.isAdmin) log(id);`,
  `if (!id) throw new Error('none'); log(id);`,
  `if (me.isAdmin) return; me.isAdmin = true;`,
  `let isDone = false; if (!isDone) isDone = me.age > 3;`,
  `return find(id) ? 1 : 2;`,
])('a test of a flag, or of a value that nothing uses, is no site: %s', (body) => {
  expect(look(body)).toEqual({ found: [], questions: 0 });
});

test('a chain that is left counts once, and a site inside it still counts', () => {
  const chain = `if (maybe) { if (maybe.boss) { me.age = Math.max(maybe.boss.age, me.boss ? me.boss.age : 0); } }`;
  expect(look(chain).found).toEqual(['rewritten', 'assigns-in-callback']);
});

test.each([
  [['rewritten'], `const user = find(id); log(id); return user ? user.name : 'guest';`],
  [['truthy-effect'], `if (me.nick) log(me.nick);`],
  [[], `return me.age ? me.age : 18;`],
])('types have the last word on what a sketch lets through: %j', (found, body) => {
  const result = look(body);
  expect(result.found).toEqual(found);
  expect(result.questions).toBeGreaterThan(0);
});

test('--eager goes by types alone', () => {
  expect(look(`if (me.boss) log(id);`).found).toEqual([]);
  expect(look(`if (me.boss) log(id);`, true).found).toEqual(['value-unused']);
});
