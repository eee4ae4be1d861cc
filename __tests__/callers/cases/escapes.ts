import { type Case, CLASS, LOOK } from '../families';

const KIT =
  "import { Cache, container, define, expose, Injectable, isEqual, logger, Module, observe, wrap } from 'kit';\n";

/** The code starts on line 5. */
const escapes = (code: string, what: string, line = 5): Case => ({
  files: KIT + CLASS + code,
  obstacle: new RegExp(`^dynamic-caller: .*a\\.ts:${line}\\b.*${what}`),
});
const stays = (code: string): Case => ({ files: KIT + CLASS + code });
const decorated = (decorator: string) =>
  `${decorator}\n@marked export class A { ${LOOK} }\nnew A().look('a');`;
const TRACING = {
  'node_modules/tracing/index.d.ts': ['traced', 'listed']
    .map((name) => `export function ${name}(target: Function, context: unknown): void;`)
    .join('\n'),
  'node_modules/tracing/index.js': `const methodsOf = (target) => Object.getOwnPropertyNames(target.prototype);
export function traced(target) { methodsOf(target).forEach(console.log); }
export function listed(target) { console.log(target.name); }`,
};

export const ESCAPES: Record<string, Case> = {
  'a proxy': escapes('new Proxy(store, {});', 'Proxy'),
  'a proxy two generic helpers away': escapes(
    'const inner = <T extends object>(x: T) => new Proxy(x, {});\nconst outer = <T extends object>(x: T) => inner(x);\nouter(store);',
    'Proxy',
  ),
  'Reflect.get in a helper': escapes(
    "const call = (x: object, key: string) => Reflect.get(x, key).call(x);\ncall(store, 'a');",
    'Reflect.get',
  ),
  'a computed name': escapes(
    "export const run = (key: string) => (store as any)[key]('a');",
    'computed',
  ),
  'a computed name of its own keys': escapes(
    "export const run = (key: keyof Store) => store[key]('a');",
    'computed',
  ),
  'a computed name in a helper': escapes(
    "function call(x: any, key: string) { const f = x[key]; return f.call(x); }\ncall(store, 'a');",
    'computed',
  ),
  'a computed name with a fallback': escapes(
    "function call(x: any, key: string) { const f = x[key] ?? x.other; return f(); }\ncall(store, 'a');",
    'computed',
  ),
  'a computed member that a callback is given': escapes(
    "function each(x: any, key: string, use: (member: any) => void) { use(x[key]); }\neach(store, 'a', (f) => f());",
    'computed',
  ),
  'a computed member that a helper calls': escapes(
    "const call = (x: any, key: string) => invoke(x[key], x);\nfunction invoke(f: Function, self: unknown) { f.call(self); }\ncall(store, 'a');",
    'computed',
  ),
  'a computed member that is queued': escapes(
    "function queue(x: any, key: string) { due.push(x[key]); }\nconst due: (() => void)[] = [];\nqueue(store, 'a');\nfor (const f of due) f();",
    'computed',
  ),
  'a computed member that a timer calls': escapes(
    "const defer = (x: any, key: string) => Promise.resolve().then(x[key]);\ndefer(store, 'a');",
    'computed',
  ),
  'a member at the end of a path': escapes(
    "const at = (x: any, path: string[]) => path.reduce((inner, key) => inner[key], x);\nat(store, ['a'])();",
    'computed',
  ),
  'an heir that Object.create makes': escapes(
    'export const run = (key: string) => heir[key]();\nconst heir = Object.create(store);',
    'computed',
  ),
  'an untyped promise of it': escapes(
    'export const run = (key: string) => Promise.resolve(store as unknown).then((x: any) => x[key]());',
    'computed',
  ),
  'computed members that are only read': stays(
    `const at = (x: any, key: string) => x[key] ?? '';
    function show(x: any, keys: string[]) { return keys.map((key) => at(x, key)).join(); }\nshow(store, ['a']);`,
  ),
  'a helper that gives a callback each element': stays(
    `function each<T>(all: T[], use: (one: T) => void) { for (let i = 0; i < all.length; i++) use(all[i]); }
    function named<T>(all: Record<string, T>, use: (one: T) => void) { for (const key in all) use(all[key]); }
    each([store], (one) => one.look('b'));\nnamed({ store }, (one) => one.look('c'));`,
  ),
  'a key of a table of untyped values': stays(
    'const notes = new WeakMap<object, any>();\nexpose(notes.get(store));',
  ),
  'a registry of untyped objects': escapes(
    `export const run = (a: string, b: string) => all.get(a)[b]();
    const all = new Map<string, any>();\nconst add = (x: unknown) => all.set('a', x);\nadd(store);`,
    'computed',
  ),
  'a table of untyped objects': escapes(
    'export const run = (a: string, b: string) => all[a][b]();\nconst all: Record<string, any> = { store };',
    'computed',
  ),
  'a helper that wraps every method': escapes(
    'function timed(x: any, f: any) { for (const key in x) x[key] = f(x[key]); }\ntimed(Store.prototype, 1);',
    'computed',
  ),
  'a helper that wraps every method through a variable': escapes(
    `function guard(x: any, key: string) { const old = x[key]; x[key] = twice(old); }
    function twice(f: Function) { return (...all: unknown[]) => f(...all) ?? f(...all); }\nguard(store, 'a');`,
    'computed',
  ),
  'a helper that redefines every method of a class': escapes(
    `function guard(kind: Function, key: string) { const old = kind.prototype[key]; Object.defineProperty(kind.prototype, key, { value: () => old() }); }\nguard(Store, 'a');`,
    'computed',
  ),
  'a proxy of what a class makes': escapes(
    'const make = <T extends object>(Kind: new () => T) => new Proxy(new Kind(), {});\nmake(Store);',
    'Proxy',
  ),
  'a proxy of what a thunk gives': escapes(
    'const lazy = (make: () => object) => new Proxy(make(), {});\nlazy(() => new Store());',
    'Proxy',
  ),
  'a proxy behind an interface': escapes(
    `class Tracer implements Wrapper { around<T extends object>(x: T) { return new Proxy(x, {}); } }
    interface Wrapper { around<T extends object>(x: T): T }\nexport const run = (wrapper: Wrapper) => wrapper.around(store);`,
    'Proxy',
  ),
  'a proxy behind an overload': escapes(
    'function spied<T extends object>(x: T): T; function spied(x: object) { return new Proxy(x, {}); }\nspied(store);',
    'Proxy',
  ),
  'a proxy in a function that is given to map': escapes(
    'const spied = <T extends object>(x: T) => new Proxy(x, {});\n[store].map(spied);',
    'Proxy',
  ),
  "an injector of the project's own": stays(
    `const made = new Map<unknown, unknown>();
    function provide<T>(token: unknown, make: () => T) { made.set(token, make()); }
    function build<T>(Kind: new () => T): T { const one = new Kind(); made.set(Kind, one); return one; }
    provide('a', () => new Store());\nbuild(Store).look('b');`,
  ),
  "a base class's proxy": {
    files: `class Base { constructor() { return new Proxy(this, {}); } }\nexport class A extends Base { ${LOOK} }\nnew A().look('a');`,
    obstacle: /^dynamic-caller.*a\.ts:1.*Proxy/,
  },
  'a proxy of a type that shows less': escapes(
    'new Proxy<{ name?: string }>(Object.assign(store, { name: "a" }), {});',
    'Proxy',
  ),
  'a dependency that takes anything': escapes('expose(store, 1);', '`expose`'),
  'a dependency that takes it inside an object': escapes(
    'expose({ stores: [store] });',
    '`expose`',
  ),
  'a generic dependency': escapes('observe(store);', '`observe`'),
  'a dependency without types': escapes(
    "import { serve } from 'missing'; serve(store);",
    '`serve`',
  ),
  "an object's methods as a dependency's options": {
    files: `${KIT}const methods = { ${LOOK} };\nmethods.look('a');\ndefine({ methods });`,
    obstacle: /^dynamic-caller.*a\.ts:4.*`define`/,
  },
  "all of an object's values": {
    files: `const checks = { ${LOOK} };\nchecks.look('a');\nexport const all = Object.values(checks).map((check) => check('b'));`,
    obstacle: /a\.ts:3/,
  },
  'a helper that redefines what is on a prototype': escapes(
    "function trace(x: Function) { for (const key of ['a']) Object.getOwnPropertyDescriptor(x.prototype, key); }\ntrace(Store);",
    'members',
  ),
  'a computed key in a pattern': escapes(
    'export const pick = (key: keyof Store) => { const { [key]: f } = store; return f; };',
    'computed',
  ),
  'an object that a callback gives to a dependency': {
    files: `${KIT}observe(() => { const own = { ${LOOK} }; own.look('a'); return { own }; });`,
    obstacle: /^dynamic-caller.*a\.ts:2.*`observe`/,
  },
  'an instance that a resolver in a table gives to a dependency': escapes(
    'expose({ user: () => new Store() });',
    '`expose`',
  ),
  'an object that is made global': {
    files: `export const api = { ${LOOK} };\napi.look('a');\n(globalThis as any).api = api;`,
    obstacle: /^dynamic-caller.*a\.ts:3 makes its object global/,
  },
  'a call through a mapped type': escapes("wrap<Store>().look('a');", 'computed from its own'),
  'a private method through a cast to another shape': {
    files: {
      'src/a.ts': `export class A { private ${LOOK} x = this.look('a'); }`,
      'test/a.test.ts':
        "import { A } from '../src/a';\n(new A() as unknown as { look(id: string): string | null }).look('');",
    },
    obstacle: /^dynamic-caller.*a\.test\.ts:2 casts its object/,
  },
  'a call through any': escapes("(store as any).look('a');", 'no type'),
  'a call through any, deep in what lost its type': escapes(
    "const run = (x: any) => x.store.look('a');\nclass App { store = store; }\nrun(new App());",
    'no type',
  ),
  'a mixin whose base has no type': {
    files: `const mix = <T extends new (...all: any[]) => any>(Base: T) =>
  class extends Base { size = (this as any)['lo' + 'ok']('a'); };
class A { ${LOOK} }
new (mix(A))(); new A().look('a');`,
    obstacle: /^dynamic-caller.*a\.ts:2 extends its class/,
  },
  "a static method through an object's constructor": {
    files: `class Base { copy() { return (this.constructor as any).look('a'); } }
export class A extends Base { static ${LOOK} }
A.look('a');`,
    obstacle: /^dynamic-caller.*a\.ts:1 .*no type/,
  },
  'a method of an error that is caught as any': {
    files: `class Slow extends Error { ${LOOK} }\nnew Slow().look('a');
export function run(task = () => { throw new Slow(); }) { try { task(); } catch (error: any) { error.look('a'); } }`,
    obstacle: /^dynamic-caller.*a\.ts:3 .*no type/,
  },
  'an object beside an untyped spread': escapes(
    "export const run = (more: any) => ({ store, ...more }).store.look('a');",
    'no type',
  ),
  'an object after an untyped &&': escapes(
    "export function run(isOn: any) { const own = isOn && store; return own.look('a'); }",
    'no type',
  ),
  'an object in a tagged template': escapes(
    "const tag = (_: unknown, one: any) => one.look('a');\ntag`${store}`;",
    'no type',
  ),
  'a call through any, on what a method of it returns': escapes(
    "const run = (x: any) => x.open().look('a');\nclass App { open() { return store; } }\nrun(new App());",
    'no type',
  ),
  'a method that is wrapped through any': escapes(
    'function guard(x: any) { const old = x.look; return () => old.apply(x, []); }\nguard(store);',
    'no type',
  ),
  'a method that is replaced through any': escapes(
    'function mute(x: any) { x.look = () => null; }\nmute(store);',
    'no type',
  ),
  'a field of its name in untyped data': stays(
    'logger.info(store);\nexport const run = (body: any) => { body.look = 1; return { text: `${body.look}` }; };',
  ),
  'untyped options that replace a method': {
    files: `export class A { constructor(options: any) { Object.assign(this, options); } ${LOOK} }
new A({ look: () => null }).look('a');`,
    obstacle: /^fixed-signature.*a\.ts:1 may put/,
  },
  'untyped fields that a constructor copies': {
    files: `export class A { constructor(row: any) { Object.assign(this, row); } ${LOOK} }
new A({ id: 1 }).look('a');`,
  },
  'a call through any, on what a generic helper keeps': escapes(
    "export const run = () => all.store.look('a');\nconst all: Record<string, any> = {};\nfunction keep<T>(key: string, one: T) { all[key] = one; }\nkeep('store', store);",
    'no type',
  ),
  'a call through any, on a field that an interface hides': escapes(
    "const run = (x: Named) => (x as any).store.look('a');\ninterface Named { name: string }\nclass App { name = ''; store = store; }\nrun(new App());",
    'no type',
  ),
  'a call through a field that a base class has as any': escapes(
    "class Base { protected items: any; size() { return this.items.look('a'); } }\nexport class Own extends Base { protected items = store; }",
    'no type',
  ),
  'a call through a `this` that is typed any': escapes(
    "function run(this: any) { return this.look('a'); }\nrun.call(store);",
    'no type',
  ),
  'a call through such a `this`, on what holds the function': escapes(
    "function run(this: any) { return this.store.look('a'); }\nconst app = { store, run };\napp.run();",
    'no type',
  ),
  'a call through `arguments`': escapes(
    "function run(_: Store) { return arguments[0].look('a'); }\nrun(store);",
    'no type',
  ),
  'a call on what an overload gives as any': escapes(
    "export const run = () => make().look('a');\nfunction make(): any;\nfunction make(): Store { return store; }",
    'no type',
  ),
  'a call on what an overload hands to its implementation as any': escapes(
    "function run(x: any) { return x.look('a'); }\nfunction use(x: Store): void;\nfunction use(x: any) { run(x); }\nuse(store);",
    'no type',
  ),
  'a call on an object that is made from its prototype': escapes(
    "export const run = () => Object.create(Store.prototype).look('a');",
    'no type',
  ),
  'a class that others are mixed into': escapes(
    'function mix(kind: any, key: string, value: object) { Object.defineProperty(kind.prototype, key, value); }\nmix(Store, String(1), {});',
    'computed',
  ),
  ...Object.fromEntries(
    Object.entries({
      'a spread': ['Record<string, unknown>', '{ ...own, ...more }'],
      'Object.assign': ['object', 'Object.assign({}, own, more)'],
    }).map(([how, [type, merged]]) => [
      `options that ${how} lays over defaults`,
      {
        files: `const own = { ${LOOK} };\nconst make = (more: ${type}) => (${merged}).look('a');\nexport const made = make({ look: () => 'b' });`,
        obstacle: /^fixed-signature.*a\.ts:2 may put/,
      },
    ]),
  ),
  'its name as a string': escapes(
    "declare function retry(x: Store, key: string): void; retry(store, 'look');",
    'by name',
  ),
  'a namesake on an untyped value': stays("export const run = (x: any) => x.look('a');"),
  injection: stays(
    `@Injectable() class User { constructor(readonly store: Store) {} }
    @Module({ providers: [Store, User, { provide: 'a', useValue: store }] }) class App {}
    container.set(Store, store);\ncontainer.get(Store).look('b');`,
  ),
  'logging, comparing and collecting': stays(
    "logger.info({ store }); isEqual(store, 1); JSON.stringify(store); new Map([['a', store]]); new Cache<Store>().put('a', store); Object.freeze(store);",
  ),
  "the project's own generic helpers": stays(
    'function present<T>(x: T | null): T { if (!x) throw new Error(); return x; }\nconst size = (x: object) => Object.keys(x).length;\nsize(present(store));',
  ),
  'a helper that hands on only a field of it': stays(
    'function show<T extends { at?: Date }>({ item }: { item: T }) { expose(item.at); }\nshow({ item: Object.assign(store, { at: new Date() }) });',
  ),
  'a class decorator that wraps methods': {
    files: decorated(
      'const each = (x: Function) => Object.getOwnPropertyNames(x.prototype);\nfunction marked(x: Function, _: unknown) { each(x); }',
    ),
    obstacle: /^called-by-platform.*@marked/,
  },
  'such a decorator under other names': {
    files: decorated(
      'function each(x: Function, _: unknown) { Object.keys(x.prototype); }\nconst tools = { each };\nconst marked = tools.each;',
    ),
    obstacle: /^called-by-platform.*@marked/,
  },
  'a class decorator that makes a subclass': {
    files: decorated('const marked = (x: any, _: unknown): any => class extends x {};'),
    obstacle: /^called-by-platform.*@marked/,
  },
  "a dependency's class decorator that wraps methods": {
    files: { ...TRACING, 'src/a.ts': decorated("import { traced as marked } from 'tracing';") },
    obstacle: /^called-by-platform.*@marked/,
  },
  'one beside it that only registers': {
    files: { ...TRACING, 'src/a.ts': decorated("import { listed as marked } from 'tracing';") },
  },
  'a class decorator that only registers': {
    files: decorated(
      'const all: Function[] = [];\nfunction marked(x: Function, _: unknown) { all.push(x); }',
    ),
  },
};
