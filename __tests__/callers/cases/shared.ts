import { type Case, CLASS, LOOK } from '../families';

const SHELF = `export interface Shelf { look(id: string): string | null }
export const use = (shelf: Shelf) => shelf.look('a');\n`;
const MEMORY = `${SHELF}export class Memory implements Shelf { ${LOOK} }\n`;
const KIT = "import { connect, container, Injectable, Module } from 'kit';\n";

export const SHARED: Record<string, Case> = {
  'an interface with two implementations': {
    files: `${MEMORY}class Disk implements Shelf { look = (id: string) => id; }`,
    members: 3,
    calls: 1,
  },
  'an abstract method and its overrides': {
    files: `abstract class Base { abstract look(id: string): string | null; show() { return this.look('a'); } }
      class One extends Base { ${LOOK} }
      export class Two extends One { look(id: string) { return super.look(id); } }`,
    members: 3,
    calls: 2,
  },
  'a class that never says implements': {
    files: `${SHELF}${CLASS}use(store);`,
    members: 2,
    calls: 2,
  },
  'a class that fits, though no conversion shows': { files: SHELF + CLASS, members: 2 },
  'a class that lacks one of its members': {
    files: `export interface Shelf { size: number; look(id: string): string | null }\n${CLASS}`,
    members: 1,
  },
  'a class inside a list inside an object': {
    files: `${SHELF}${CLASS}export const all: { shelves: Promise<Shelf[]> } = { shelves: Promise.resolve([store]) };`,
    members: 2,
  },
  'a class given for a bound type parameter': {
    files: `${SHELF}${CLASS}const first = <T extends Shelf>(shelf: T) => shelf.look('b');\nfirst(store);`,
    members: 2,
    calls: 3,
  },
  'a factory given as a function': {
    files: `${SHELF}${CLASS}const make = () => store;\nexport const factory: () => Shelf = make;`,
    members: 2,
  },
  'an inherited method that implements it for a subclass': {
    files: `${SHELF}${CLASS}export class Sub extends Store implements Shelf {}`,
    members: 2,
  },
  'an interface that ignores the result': {
    files: `${CLASS}const quiet: { look(id: string): void } = store;\nquiet.look('b');`,
    members: 2,
    calls: 2,
  },
  'a function-typed property and object literals': {
    files: `type Deps = { look: (id: string) => string | null };
      export const run = ({ look }: Deps) => look('a');
      run({ look: (id) => id });
      export const make = (): Deps => ({ ${LOOK} });`,
    members: 3,
    calls: 1,
  },
  'a function that a factory puts in an object': {
    files: `${SHELF}export function make(): Shelf { function ${LOOK} return { look }; }`,
    members: 2,
    calls: 1,
  },
  'two classes of a union': {
    files: `class A { a = 1; ${LOOK} } class B { b = 1; ${LOOK} }\nexport const run = (x: A | B) => x.look('a');`,
    members: 2,
    calls: 1,
  },
  'two classes so alike that the compiler keeps one': {
    files: `class A { ${LOOK} } class B { ${LOOK} }\nexport const all = [new A(), new B()].map((x) => x.look('a'));`,
    members: 2,
  },
  'a class that an injector gives for an interface': {
    files: `${KIT}${SHELF}@Injectable() class Memory { ${LOOK} }
      @Module({ providers: [{ provide: 'shelf', useClass: Memory }] }) class App {}
      use(container.get<Shelf>('shelf'));`,
    members: 2,
  },
  "a test's class that an injector gives for another": {
    files: {
      'src/a.ts': CLASS,
      'test/a.test.ts': `import { Store } from '../src/a';\nclass Fake { ${LOOK} }\nexport const all = [{ provide: Store, useClass: Fake }];`,
    },
    members: 2,
  },
  'typed fakes in a test outside the tsconfig': {
    files: {
      'src/a.ts': MEMORY,
      'test/a.test.ts': `import { type Shelf, use } from '../src/a';\ndeclare const vi: { fn(): any };
        use({ look: () => null });\nuse({ look: vi.fn() });\nuse({ look: 1 } as unknown as Shelf);`,
    },
    members: 3,
    fakes: 1,
  },
  "a dependency's interface": {
    files: {
      'node_modules/shelves/index.d.ts':
        'export interface Theirs { look(id: string): unknown }\nexport function use(x: Theirs): void;',
      'src/a.ts': `import { use } from 'shelves';\n${CLASS}use(store);`,
    },
    obstacle: /^fixed-signature.*`Theirs`/,
  },
  "a dependency's object that implements the interface": {
    files: {
      'node_modules/disks/index.d.ts': 'export class Disk { look(id: string): string }',
      'src/a.ts': `import { Disk } from 'disks';\n${MEMORY}use(new Disk());`,
    },
    obstacle: /^fixed-signature.*`Disk`/,
  },
  'a base class without types': {
    files: `import { Base } from 'missing';\nexport class A extends Base { ${LOOK} x = this.look('a'); }`,
    obstacle: /^fixed-signature.*`Base`/,
  },
  'an implementation that is made elsewhere': {
    files: `${MEMORY}declare function memo<F>(f: F): F;\nuse({ look: memo((id: string) => id) });`,
    obstacle: /^fixed-signature.*a\.ts:5/,
  },
  'an implementation that a proxy plays': {
    files: `${MEMORY}use(new Proxy({}, { get: () => () => null }) as Shelf);`,
    obstacle: /^fixed-signature.*a\.ts:4 makes an object/,
  },
  'an implementation that a dependency makes up': {
    files: `${KIT}${MEMORY}const remote: Shelf = connect(80);`,
    obstacle: /^fixed-signature.*a\.ts:5 makes an object/,
  },
  'an implementation from a function that gives any': {
    files: `${MEMORY}async function plugin(name: string) { return (await import(name)).default; }
      export const run = async () => use(await plugin('disk'));`,
    obstacle: /^fixed-signature.*a\.ts:5 makes an object/,
  },
  'an implementation inside a configuration that is loaded': {
    files: `${MEMORY}declare function load(): any;\nconst config: { shelf: Shelf } = load();`,
    obstacle: /^fixed-signature.*a\.ts:5 makes an object/,
  },
  'an implementation that a guard lets in': {
    files: `${MEMORY}export const isShelf = (value: unknown): value is Shelf => !!value;`,
    obstacle: /^fixed-signature.*a\.ts:4 makes an object/,
  },
  'one that a guard of any object lets in': {
    files: `${MEMORY}export const isShelf = (value: object): value is Shelf => 'id' in value;`,
    obstacle: /^fixed-signature.*a\.ts:4 makes an object/,
  },
  'an implementation that is a global': {
    files: `${MEMORY}declare global { var bridge: Shelf }`,
    obstacle: /^fixed-signature.*a\.ts:4 makes an object/,
  },
  'an implementation in a component': {
    files: {
      'src/a.ts': `${MEMORY}use(new Memory());`,
      'src/App.vue':
        "<script setup>\nimport { use } from './a';\nuse({ look: (id) => id });\n</script>",
    },
    obstacle: /^unread-caller.*App\.vue:3/,
  },
  'an implementation that is loaded by name': {
    files: `${MEMORY}export const load = async (name: string) => use((await import(name)).default);`,
    obstacle: /^fixed-signature.*a\.ts:4 makes an object/,
  },
  'an implementation in JavaScript': {
    files: {
      'src/a.ts': MEMORY,
      'scripts/b.js': "import { use } from '../src/a';\nuse({ look: () => null });",
    },
    obstacle: /^untyped-function.*b\.js:2/,
  },
  'a decorated implementation': {
    files: `import { Get } from 'kit';\n${MEMORY}class Web implements Shelf { @Get() ${LOOK} }`,
    obstacle: /^called-by-platform.*a\.ts:5.*@Get/,
  },
  'a module as an implementation': {
    files: {
      'src/a.ts': `import * as disk from './disk';\n${MEMORY}use(disk);`,
      'src/disk.ts': `export function ${LOOK}`,
    },
    obstacle: /^fixed-signature.*a\.ts:5 has a whole module/,
  },
  'a table of functions': {
    files: `const own = { ${LOOK} };\nown.look('a');\nexport const all: Record<string, (id: string) => unknown> = own;`,
    obstacle: /^fixed-signature.*a\.ts:3/,
  },
};
