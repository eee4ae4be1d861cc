import { runInNewContext } from 'node:vm';
import { describeFaults } from '../support/faults';

const THEME = `(stored: string | null): string => (stored !== null ? stored.trim() : 'light')`;
const runText = (code: unknown) => runInNewContext(`(${code})(null)`);

describeFaults({
  'a function that another file turns into a script': {
    program: {
      'theme.ts': `export const applyTheme = ${THEME};`,
      'main.ts': `
        import { applyTheme as apply } from './theme';
        export const script = apply.toString();`,
    },
    run: (main) => runText(main.script),
    right: 'light',
    skipped: 'serialised',
  },
  'a default export that a barrel renames, and another file turns into a script': {
    program: {
      'theme.ts': `const theme = ${THEME};\nexport default theme;`,
      'index.ts': `export { default as pick } from './theme';`,
      'main.ts': `
        import * as all from './index';
        export const script = String(all.pick);`,
    },
    run: (main) => runText(main.script),
    right: 'light',
    skipped: 'serialised',
  },
  'a default export whose neighbour in a barrel has a namesake that is written out': {
    program: {
      'theme.ts': `export default ${THEME};`,
      'other.ts': `export default () => 0;`,
      'index.ts': `export { default as theme } from './theme';\nexport { default as lt } from './other';`,
      'main.ts': `
        import { theme } from './index';
        interface Bounds { lt: () => number; theme: () => number }
        export const show = (bounds: Bounds) => \`\${bounds.lt} \${bounds.theme}\`;
        export const picked = theme(null);`,
    },
    run: (main) => main.picked,
    right: 'light',
    rewritten: 'get-or-else',
  },
  'a table of functions, behind a default export, that is written out': {
    program: {
      'helpers.ts': `export default { theme: ${THEME} };`,
      'main.ts': `
        import helpers from './helpers';
        export const scripts = Object.entries(helpers).map(([, helper]) => \`\${helper}\`);`,
    },
    run: (main) => runText(main.scripts[0]),
    right: 'light',
  },
  'a callback that a runner of the project rebuilds from its text': {
    program: `
      function inSandbox<T>(code: (arg: string | null) => T): T {
        return new Function('return (' + code.toString() + ')(null)')();
      }
      export const theme = () => inSandbox(${THEME});`,
    run: (main) => main.theme(),
    right: 'light',
    skipped: 'serialised',
  },
  'a function that a factory makes and a pool keeps in a field': {
    program: {
      'pool.ts': `
        export class Pool {
          private readonly tasks: Function[] = [];
          add({ task }: { task: Function }): void { this.tasks.push(task); }
          script(): string { return this.tasks.map(String).join(); }
        }`,
      'main.ts': `
        import { Pool } from './pool';
        const make = () => ${THEME};
        export const pool = new Pool();
        pool.add({ task: make() });`,
    },
    run: (main) => runText(main.pool.script()),
    right: 'light',
  },
  'a callback for a dependency that also takes a script': {
    program: `
      declare const browser: { perform<T>(script: string | ((arg: null) => T)): T };
      export const theme = () => browser.perform(${THEME});`,
    run: (_, { load }) => load('main.ts', { browser: { perform: runText } }).theme(),
    right: 'light',
  },
  "but a query builder's execute only calls its callback": {
    program: `
      declare const db: { transaction(): { execute<T>(work: (row: string | null) => Promise<T>): Promise<T> } };
      export const name = () => db.transaction().execute(async (row) => (row !== null ? row.trim() : 'none'));`,
    run(_, { load }) {
      const execute = (work: (row: string) => unknown) => work(' a ');
      return load('main.ts', { db: { transaction: () => ({ execute }) } }).name();
    },
    right: 'a',
    rewritten: 'get-or-else',
  },
  'the files that a bundler finds in a specifier': {
    program: `
      declare const require: (id: string) => unknown;
      export const page = (user: { admin: boolean } | null) =>
        import(user ? (user.admin ? './admin' : './guest') : './guest');
      export const words = (user: { fr: boolean } | null) =>
        require(user ? (user.fr ? './fr' : './en') : './en');`,
    run: (_, { text }) =>
      text('main.ts').match(/(import|require)\(user \? \(user\.\w+ \? '/g)?.length,
    right: 2,
    skipped: 'compile-time',
  },
  'a module that may be missing, loaded in a branch of a try': {
    program: `
      declare const require: (id: string) => { watch(path: string): string };
      export function watch(path: string | null): string {
        try {
          return path !== null ? require('./native').watch(path) : '';
        } catch {
          return 'polling';
        }
      }`,
    run: (_, { text }) => /try \{[^>]*require\('\.\/native'\)/.test(text('main.ts')),
    right: true,
    skipped: 'optional-import',
  },
  'a macro that must be the whole value of a declaration': {
    program: `
      declare function $derived<T>(value: T): T;
      export function selected(products: { name: string }[]): string {
        const product = $derived(products.at(0));
        if (!product) throw new Error('no such product');
        return product.name;
      }`,
    run: (_, { text }) => text('main.ts').includes('const product = $derived('),
    right: true,
    skipped: 'compile-time',
  },
  'a variable that a macro makes reactive, read by a closure': {
    program: `
      declare function $computed<T>(get: () => T): T;
      export function namer(find: () => { name: string } | undefined) {
        const user = $computed(find);
        return user ? () => user.name : () => 'guest';
      }`,
    run(_, { text, load }) {
      // What the macro's compiler does with the one name.
      const body = text('main.ts')
        .split('$computed(find);')[1]
        .replace(/\}\s*$/, '');
      let name = 'Ann';
      const scope = Object.defineProperty({}, 'user', { get: () => ({ name }) });
      const adt = text('main.ts').includes('Option') ? load('../adt.ts') : {};
      const namer = runInNewContext(`with (scope) (() => {${body}})()`, { scope, ...adt });
      name = 'Anne';
      return namer();
    },
    right: 'Anne',
  },
  'JSX that a compiler makes reactive': {
    program: {
      'main.tsx': `/** @jsxImportSource solid-js */
        type User = { name: string };
        declare function Editor(props: { user: User }): JSX.Element;
        export const Profile = (props: { user?: User }) => (
          <div>{props.user ? <Editor user={props.user} /> : <p>Signed out</p>}</div>
        );
        export function Card(props: { user?: User }) {
          if (props.user) return <Editor user={props.user} />;
          return <p />;
        }`,
    },
    run: (_, { text }) => text('main.tsx').match(/\{props\.user( \?|\})/g),
    right: ['{props.user ?', '{props.user}', '{props.user}'],
    skipped: 'compile-time',
  },
});
