import { type Case, CLASS, FUNCTION, LOOK } from '../families';

const USED = "import { look } from './a';\nlook('b');";
const imported = (files: Record<string, string>) => ({
  'src/a.ts': FUNCTION,
  'src/use.ts': USED,
  ...files,
});
const alone = (files: Record<string, string>) => ({ 'src/a.ts': FUNCTION, ...files });
const component = (options: string) =>
  `import { Component } from 'kit';\n@Component({ ${options} })\nexport class A { ${LOOK} x = this.look('a'); }`;

export const UNSEEN: Record<string, Case> = {
  'an inline template': {
    files: component('template: `@if (look("a"); as x) {Hello}`'),
    obstacle: /^unread-caller.*a\.ts:2/,
  },
  'a require under another name': {
    files: imported({
      'scripts/seed.mjs':
        "const load = createRequire(import.meta.url);\nload('../dist/a.js').look('a');",
    }),
    obstacle: /^entry-point.*seed\.mjs:2/,
  },
  'code in a script of package.json': {
    files: imported({
      'package.json': JSON.stringify({
        private: true,
        scripts: { seed: `node -e "require('./dist/a').look('a')"` },
      }),
    }),
    obstacle: /^entry-point.*package\.json:1/,
  },
  'a host binding': {
    files: component("host: { '[title]': 'look(id)' }"),
    obstacle: /^unread-caller.*a\.ts:2/,
  },
  'a template in its own file': {
    files: {
      'src/a.ts': component("templateUrl: '../views/main.html'"),
      'views/main.html': '<p>\n<b *ngIf="a > 1 && look(id)"></b>',
    },
    obstacle: /^unread-caller.*main\.html:2/,
  },
  "a service in another component's template": {
    files: {
      'src/a.ts': CLASS,
      'src/b.ts': "import { store } from './a';\nexport class B { store = store; }",
      'src/b.html': '{{ store?.look(id) }}',
    },
    obstacle: /^unread-caller.*b\.html:1/,
  },
  "a server's template": {
    files: { 'src/a.ts': CLASS, 'views/page.ejs': '<%= user.store.look(id) %>' },
    obstacle: /^unread-caller.*page\.ejs:1/,
  },
  "a server's template that is named as HTML": {
    files: { 'src/a.ts': CLASS, 'views/page.html': '<p><%= store.look(id) %></p>' },
    obstacle: /^unread-caller.*page\.html:1/,
  },
  "a server's template in another package": {
    files: { 'src/a.ts': CLASS, 'web/package.json': '{}', 'web/page.ejs': '<%= store.look(id) %>' },
    obstacle: /^unread-caller.*page\.ejs:1/,
  },
  "a server's template that calls a common name on it": {
    files: {
      'src/a.ts':
        "export class Themes { at(id: string): string | null { return id || null; } }\nnew Themes().at('a');",
      'views/page.ejs': '<%= themes.at(id) %>',
    },
    obstacle: /^unread-caller.*page\.ejs:1/,
  },
  'a name in the prose of its template': {
    files: component(
      "selector: 'look', template: '<p class=\"look\">Have a look (now)<!-- look() --></p>'",
    ),
  },
  'a name in documents': {
    files: imported({
      'README.md': "Call `look()` from src/a.ts.\n```ts\nimport { look } from './src/a';\n```",
      'docs/a.mdx': 'Have a look() at it.',
      'docs/a.html': '<p>look() is in src/a.ts</p>',
      'src/Page.vue': '<template><p>Have a look</p></template>',
      'locales/en.json': '{ "hint": "look", "a.look": "Look" }',
    }),
  },
  'a component that imports it': {
    files: alone({ 'src/B.svelte': "<script>\nimport { look as seek } from '$lib/a';\n</script>" }),
    obstacle: /^unread-caller.*B\.svelte:2/,
  },
  'a component that is its only caller': {
    files: {
      'src/a.ts': `export function ${LOOK}`,
      'src/B.astro': "---\nimport * as all from './a';\n---",
    },
    obstacle: /^unread-caller.*B\.astro:2/,
  },
  'a default export under another name, through a barrel': {
    files: {
      'src/a.ts': `export default function ${LOOK}\nlook('a');`,
      'src/index.ts': "export { default } from './a';",
      'src/B.vue': "<script setup>import other from '.';</script>",
    },
    obstacle: /^unread-caller.*B\.vue:1/,
  },
  'a component that has it imported for it': {
    files: alone({ 'src/B.vue': '<template>{{ look(id) }}</template>' }),
    obstacle: /^unread-caller.*B\.vue:1/,
  },
  'a component that imports another export, and has a namesake': {
    files: alone({
      'src/B.vue':
        "<script setup>import { name } from './a';\nconst look = () => name; look();</script>",
    }),
  },
  'a script in a page': {
    files: alone({
      'index.html': "<script type=module>\nconst all = await import('/src/a.ts');</script>",
    }),
    obstacle: /^unread-caller.*index\.html:2/,
  },
  'a page that only runs it': {
    files: alone({ 'index.html': '<script type="module" src="/src/a.ts"></script>' }),
  },
  'a caller in a hidden folder': {
    files: alone({ '.storybook/preview.ts': "import { look } from '../src/a';\n[''].map(look);" }),
    obstacle: /preview\.ts:2/,
  },

  'a handler in YAML': {
    files: imported({ 'serverless.yml': 'functions:\n  one:\n    handler: dist/a.look' }),
    obstacle: /^entry-point.*serverless\.yml:3 names it/,
  },
  'a handler in a Dockerfile': {
    files: imported({ Dockerfile: 'FROM node\nCMD ["a.look"]' }),
    obstacle: /^entry-point.*Dockerfile:2/,
  },
  'a handler in code that deploys it': {
    files: imported({
      'infra/stack.ts':
        "export const options = { entry: join(__dirname, '..', 'src', 'a.ts'), handler: 'look' };",
    }),
    obstacle: /^entry-point.*stack\.ts:1/,
  },
  'a handler by its name alone': {
    files: imported({ 'main.tf': 'resource "f" "g" {\n  entry_point = "look"\n}' }),
    obstacle: /^entry-point.*main\.tf:2/,
  },
  "a worker's module": {
    files: alone({ 'src/pool.ts': "export const file = new URL('./a.js', import.meta.url);" }),
    obstacle: /^entry-point.*pool\.ts:1 names its module/,
  },
  'another handler of its module': { files: imported({ 'serverless.yml': 'handler: src/a.name' }) },
  'scripts and tools that list its file': {
    files: alone({
      'package.json': '{ "private": true, "scripts": { "start": "tsx src/a.ts" } }',
      'jest.config.js':
        "module.exports = { collectCoverageFrom: ['src/**/*.ts'], roots: ['./src'] };",
      'src/b.ts': "// See ./a.ts\nexport const event = 'a.look';",
    }),
  },
  "a bundler's glob": {
    files: imported({
      'src/all/b.ts': "export const all = import.meta.glob(['../none/*.ts', '../*.{ts,tsx}']);",
    }),
    obstacle: /^entry-point.*b\.ts:1 names a pattern/,
  },
  'require.context': {
    files: imported({ 'src/b.ts': "export const all = require.context('./', true);" }),
    obstacle: /^entry-point.*b\.ts:1/,
  },
  'a path that is put together': {
    files: imported({ 'tools/b.js': "export const load = (name) => require('../dist/' + name);" }),
    obstacle: /^entry-point.*b\.js:1/,
  },
  'a glob of other modules': {
    files: imported({
      'src/b.ts': 'export const load = (name: string) => import(`./locales/${name}.js`);',
    }),
  },
  'a loader, where nothing imports its module': {
    files: alone({ 'src/b.ts': 'export const load = (path: string) => import(path);' }),
    obstacle: /^entry-point: Nothing imports its module, and .*b\.ts:1/,
  },
  'a loader, where its module is imported': {
    files: imported({ 'src/b.ts': 'export const load = (path: string) => import(path);' }),
  },
  'a folder that is read and loaded': {
    files: {
      'src/a.ts': "export * from './jobs/mail';",
      'src/jobs/mail.ts': FUNCTION,
      'src/b.ts':
        "export const all = readdirSync(join(__dirname, 'jobs')).map((path) => require(path));",
    },
    in: 'src/jobs/mail.ts',
    obstacle: /^entry-point.*b\.ts:1 names a folder/,
  },
  'a folder that loads its own modules': {
    files: imported({
      'src/index.ts': 'export const all = readdirSync(__dirname).map((path) => require(path));',
    }),
    obstacle: /^entry-point.*index\.ts:1/,
  },
  'a method of a class that is loaded by its path': {
    files: {
      'src/a.ts': CLASS,
      'src/b.ts':
        "export const run = async (path: string) => new (await import(path)).Store().look('');",
    },
    obstacle: /^dynamic-caller.*b\.ts:1/,
  },
  'a folder that a dependency loads': {
    files: { 'src/jobs/mail.ts': FUNCTION, 'orm.json': '{ "migrations": ["dist/jobs/*.js"] }' },
    in: 'src/jobs/mail.ts',
    obstacle: /^entry-point.*orm\.json:1/,
  },

  'a twin for a platform': {
    files: imported({ 'src/a.ios.ts': FUNCTION }),
    obstacle: /^stand-in-module.*a\.ios\.ts/,
  },
  'a twin with a suffix of its own': {
    files: imported({ 'src/a.kiosk.ts': FUNCTION }),
    obstacle: /^stand-in-module.*a\.kiosk\.ts/,
  },
  'the twin itself': {
    files: imported({ 'src/a.kiosk.ts': FUNCTION }),
    in: 'src/a.kiosk.ts',
    obstacle: /^stand-in-module.*src\/a\.ts/,
  },
  "a class's twin in another folder": {
    files: { 'src/a.ts': CLASS, 'src/use.ts': "import './a';", 'overrides/a.ts': CLASS },
    obstacle: /^stand-in-module.*overrides\/a\.ts/,
  },
  'layers that share a name': {
    files: imported({ 'src/a.service.ts': FUNCTION, 'src/b.ts': "import './a.service';" }),
  },
  'conditional imports': {
    files: imported({
      'package.json':
        '{ "private": true, "imports": { "#db": { "node": "./src/a.ts", "default": "./src/web.ts" } } }',
      'src/web.ts': FUNCTION,
    }),
    obstacle: /^stand-in-module.*package\.json:1 may put .*web\.ts/,
  },
  'a test that imports it afresh, with a query': {
    files: imported({
      'test/a.test.ts': "(await import(`../src/a.ts?at=${Date.now()}`)).look('');",
    }),
    obstacle: /^entry-point.*a\.test\.ts:1/,
  },
  'a test that imports it by a URL': {
    files: imported({
      'test/a.test.ts':
        "const url = new URL('../src/a.ts', import.meta.url);\n(await import(url.href)).look('');",
    }),
    obstacle: /^entry-point.*a\.test\.ts:1/,
  },
  "an alias in Vitest's config": {
    files: imported({
      'vitest.config.ts':
        "export default { test: { alias: [{ find: /.*\\/a$/, replacement: './test/double.ts' }] } };",
      'test/double.ts': 'export const look = () => null;',
    }),
    obstacle: /^stand-in-module.*vitest\.config\.ts:1/,
  },
  "a mapping in Jest's config, to a module with no named exports": {
    files: imported({
      'jest.config.json': '{ "moduleNameMapper": { "^@/a$": "<rootDir>/test/any.js" } }',
      'test/any.js': 'module.exports = new Proxy({}, { get: () => () => null });',
    }),
    obstacle: /^stand-in-module.*jest\.config\.json:1/,
  },
  "a mapping in Jest's config, as code": {
    files: imported({
      'jest.config.cjs':
        "module.exports = { moduleNameMapper: { '^@/a$': '<rootDir>/test/any.js' } };",
      'test/any.js': 'module.exports = new Proxy({}, { get: () => () => null });',
    }),
    obstacle: /^stand-in-module.*jest\.config\.cjs:1/,
  },
  'a mapping of a whole folder': {
    files: imported({
      'jest.config.json': '{ "moduleNameMapper": { "^@/(.*)$": "<rootDir>/test/stubs/$1" } }',
      'test/stubs/a.ts': 'export const look = () => null;',
    }),
    obstacle: /^stand-in-module.*jest\.config\.json:1/,
  },
  "a path in another build's tsconfig": {
    files: imported({
      'tsconfig.demo.json':
        '{ "files": [], "compilerOptions": { "paths": { "@a": ["./src/demo.ts"] } } }',
      'src/demo.ts': 'export const look = () => null;',
    }),
    obstacle: /^stand-in-module.*tsconfig\.demo\.json:1/,
  },
  'a mapping that takes in both it and a namesake': {
    files: imported({
      'jest.config.json': '{ "moduleNameMapper": { "^@/(.*)$": "<rootDir>/src/$1" } }',
      'src/other.ts': 'export const look = () => null;',
    }),
  },
  'a server that imports a bundle': {
    files: imported({ 'server.js': "const { look } = await import('./dist/server/entry.js');" }),
    obstacle: /^unread-caller.*server\.js:1/,
  },
  "a page's script that calls a bundle's global": {
    files: imported({ 'public/site.js': "Widget.look('a');" }),
    obstacle: /^unread-caller.*site\.js:1/,
  },
  'a copied library with a function of that name': {
    files: imported({ 'public/vendor.js': "var lib = { look: function () {} }; lib.look('a');" }),
  },
  'a script behind its own declarations': {
    files: {
      'src/a.ts': CLASS,
      'src/old.js': "export const who = (store) => store.look('a');",
      'src/old.d.ts': 'export function who(store: object): string;',
    },
    obstacle: /^unread-caller.*old\.js:1/,
  },
  'code that a test in another language evaluates': {
    files: { 'src/a.ts': CLASS, 'e2e/app.py': `page.evaluate("store.look('a')")` },
    obstacle: /^unread-caller.*app\.py:1/,
  },
  'a template in any string': {
    files: `${CLASS}export const mail = 'Dear <%= store.look("a") %>';`,
    obstacle: /^unread-caller.*a\.ts:4/,
  },
  'a handler in markup that is put together': {
    files: `${CLASS}export const row = (id: string) => \`<b onclick="store.look('\${id}')">\`;`,
    obstacle: /^unread-caller.*a\.ts:4/,
  },
  'a message that names a call': { files: `${CLASS}export const text = 'store.look() failed';` },
  'a barrel that a config exposes': {
    files: imported({
      'src/shared/index.ts': "export * from '../a';",
      'vite.config.ts': "export default { exposes: { './shared': './src/shared' } };",
    }),
    obstacle: /^entry-point.*vite\.config\.ts:1/,
  },
  'an alias that leads to it, and a set-up file that calls it': {
    files: imported({
      'vitest.config.ts':
        "export default { alias: { '@/a': './src/a.ts' }, setupFiles: ['./test/setup.ts'] };",
      'test/setup.ts': "import { look } from '../src/a';\nlook('');",
    }),
    calls: 3,
  },
};
