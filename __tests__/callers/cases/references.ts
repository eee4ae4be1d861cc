import { type Case, CLASS, FUNCTION, LOOK } from '../families';

const beside = (text: string, own = FUNCTION) => ({ 'src/a.ts': own, 'src/b.ts': text });
const tested = (text: string, own: string) => ({
  'src/a.ts': own,
  'test/a.test.ts': `declare const vi: any, expect: any;\n${text}`,
});

export const REFERENCES: Record<string, Case> = {
  'optional chains': {
    files: `${CLASS}export const run = (x?: Store) => [x?.look('a'), x?.look?.('b'), x!['look']('c')];`,
    calls: 4,
  },
  'an optional method that is tested first': {
    files: `interface Hooks { look?(id: string): string | null }\nexport const hooks: Hooks = { ${LOOK} };\nif (hooks.look) hooks.look('a');`,
    members: 2,
    calls: 1,
  },
  'barrels, renames and namespaces': {
    files: {
      ...beside(
        "export { look as seek, look as default } from './a';\nexport * as all from './a';",
      ),
      'src/c.ts':
        "import any, { all, seek } from './b';\nimport * as b from './b';\nany(''); all.look(''); seek(''); b.seek('');",
    },
    calls: 5,
  },
  'dynamic imports that name it': {
    files: beside(`const { look: seek } = await import('./a');\nseek('');
      (await import('./a')).look('');
      import('./a').then(({ look }) => look(''));
      import('./a').then((all) => all.look(''));
      const [both] = await Promise.all([import('./a')]);\nboth.look('');\nexport {};`),
    calls: 6,
  },
  'a typed require': {
    files: beside(
      "declare const require: any;\nconst { look } = require('./a') as typeof import('./a');\nlook('');\nexport {};",
    ),
    calls: 2,
  },
  'an untyped require of another export': {
    files: beside("declare const require: any;\nexport const { name } = require('./a');"),
  },
  'an untyped require': {
    files: beside("declare const require: any;\nrequire('./a').look('');\nexport {};"),
    obstacle: /^dynamic-caller.*b\.ts:2/,
  },
  'a module that is handed on': {
    files: beside("import * as all from './a';\nexport const api = { all };"),
    obstacle: /^dynamic-caller.*b\.ts:2 uses its whole module/,
  },
  'an import that cannot be resolved': {
    files: beside("import { look } from '~/a';\nlook('');"),
    obstacle: /^dynamic-caller.*b\.ts:1/,
  },
  'a require of output that is not built': {
    files: { 'src/a.ts': FUNCTION, 'scripts/b.js': "const { look } = require('../dist/a');" },
    obstacle: /^dynamic-caller.*b\.js:1/,
  },
  'a method of a class whose import cannot be resolved': {
    files: beside("import { Store } from '@/a';\nnew Store().look('');", CLASS),
    obstacle: /^dynamic-caller.*b\.ts:2/,
  },
  'a callback': { files: `${FUNCTION}['a'].map(look);`, obstacle: /^used-as-value.*a\.ts:3/ },
  'a method that is replaced': {
    files: `${CLASS}store.look = () => null;`,
    obstacle: /^used-as-value: It is replaced at .*a\.ts:4/,
  },
  'a method that is taken by an assignment': {
    files: `${CLASS}let look: any;\n({ look } = store);`,
    obstacle: /^used-as-value.*a\.ts:5/,
  },
  'types that do not depend on its result': {
    files: `${CLASS}type A = Parameters<typeof store.look>;\ntype B = Pick<Store, 'look'>;\ntype C = Parameters<Store['look']>;`,
  },
  'ReturnType of a function': {
    files: `${FUNCTION}type A = ReturnType<typeof look>;`,
    obstacle: /^derived-type.*a\.ts:3/,
  },
  'ReturnType of a method': {
    files: `${CLASS}type A = ReturnType<Store['look']>;`,
    obstacle: /^derived-type.*a\.ts:4/,
  },
  'spies and assertions': {
    files: tested(
      "import * as all from '../src/a';\nvi.spyOn(all, 'look');\nvi.mocked(all.look);\nexpect(all.look).toHaveBeenCalled();",
      FUNCTION,
    ),
    mocks: 3,
  },
  "a test's call of a private method": {
    files: tested(
      "import { A } from '../src/a';\nexpect((new A() as any).look('')).toBe(null);\nexpect(new A());",
      `export class A { private ${LOOK} x = this.look('a'); }`,
    ),
    calls: 2,
  },
  'an export that only tests call': {
    files: tested("import { look } from '../src/a';\nlook('');", `export function ${LOOK}`),
    obstacle: /^entry-point: Only tests call it, as at .*a\.test\.ts:3/,
  },
  'an export that only calls itself': {
    files: 'export function look(n: number): null { return n > 0 ? look(n - 1) : null; }',
    obstacle: /^entry-point: Nothing/,
  },
  'a default export that nothing imports': {
    files: `export default function ${LOOK}\nlook('a');`,
    obstacle: /^entry-point.*default export/,
  },
  'a function in an object that nothing calls it on': {
    files: `${FUNCTION}export const actions = { look };`,
    obstacle: /^used-as-value.*a\.ts:3/,
  },
  'a helper that is exported for its test': {
    files: tested("import { look } from '../src/a';\nlook('');", FUNCTION),
    calls: 2,
  },
  'an ordinary method named next': {
    files: 'export class Queue { next(): string | null { return null; } }\nnew Queue().next();',
  },
  "an iterator's next": {
    files:
      'export class Count { next() { return { done: false, value: 1 }; } }\nnew Count().next();',
    obstacle: /^called-by-platform/,
  },
};
