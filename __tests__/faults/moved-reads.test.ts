import { describeFaults } from '../support/faults';

/** Gives the keys that `use` reads of an object. */
function keysRead(target: object, use: (watched: object) => unknown) {
  const keys: unknown[] = [];
  use(new Proxy(target, { get: (_, key) => (keys.push(key), Reflect.get(target, key)) }));
  return keys;
}

const chain = (length: number, link: (next: unknown) => unknown) =>
  Array.from({ length }).reduce(link, null);

/** How deep the stack is at the end of a recursion, which is what decides when it overflows. */
function framesOf(recurse: (probe: () => number) => number) {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = Infinity;
  const frames = recurse(() => new Error().stack!.split('\n').length);
  Error.stackTraceLimit = stackTraceLimit;
  return frames;
}

/** The frames that each level of a recursion takes. */
const framesPerLevel = (recurse: (levels: number, probe: () => number) => number) =>
  (framesOf((probe) => recurse(11, probe)) - framesOf((probe) => recurse(1, probe))) / 10;

const framesPerLink = (main) =>
  framesPerLevel((levels, probe) =>
    main.last(
      chain(levels, (next) => ({ next })),
      probe,
    ),
  );

/** Each read of `clock.tick` gives the next number. */
const readTwice = (clock: string) => ({
  program: `let ticks = 0;
const clock: { tick?: number } = ${clock};
export const run = () => (clock.tick !== undefined ? clock.tick * 10 : 0);`,
  run: (main) => main.run(),
  right: 20,
});

describeFaults({
  'a getter that defineProperties makes': readTwice(
    'Object.defineProperties({}, { tick: { get: () => ++ticks } })',
  ),
  'a constant that holds a Proxy': {
    ...readTwice(''),
    program: {
      'package.json': '{ "private": true }',
      'src/main.ts': readTwice('new Proxy({}, { get: () => ++ticks })').program,
    },
  },
  'a parameter that a CommonJS script assigns through arguments': {
    program: {
      'package.json': '{ "private": true }',
      'tsconfig.json': '{ "compilerOptions": { "allowJs": true, "module": "nodenext" } }',
      'src/main.js': `function size(n) { if (n != null) { arguments[0] = 5; return n; } return 0; }
module.exports = size;`,
    },
    // The loader would run it in strict mode.
    run(_, { text }) {
      const module = { exports: (n: number) => n };
      new Function('module', text('src/main.js'))(module);
      return module.exports(1);
    },
    right: 5,
    skipped: 'stale',
  },
  'a value that a call replaces between the test and the read': {
    program: `
      export class Queue {
        job: { id: number } | null = { id: 1 };
        advance(): void { this.job = { id: 2 }; }
        current(): number {
          if (this.job !== null) {
            this.advance();
            return this.job.id;
          }
          return 0;
        }
      }`,
    run: (main) => new main.Queue().current(),
    right: 2,
    skipped: 'stale',
  },

  'a setter behind an interface': {
    program: `
      export function retype(model: { query: string; hit: { title: string } | null }): string {
        if (model.hit !== null) {
          model.query = 'pens';
          return model.hit.title;
        }
        return 'nothing';
      }`,
    run: (main) =>
      main.retype({
        hit: { title: 'old' },
        set query(next: string) {
          this.hit = { title: next };
        },
      }),
    right: 'pens',
    skipped: 'stale',
  },
  'an accessor of the platform': {
    program: `
      export function grow(url: { href: string; search: string }): string {
        if (url.search.length > 0) {
          url.href = 'https://shop.example/b';
          return 'starts with ' + url.search[0];
        }
        return 'no query';
      }`,
    run: (main) => main.grow(new URL('https://shop.example/a?x=1')),
    right: 'starts with undefined',
  },
  'an iterator that a pattern advances': {
    program: `
      export class Lexer {
        token: { text: string } | null = { text: 'a' };
        private rest = this.scan();
        *scan(): Generator<string> { this.token = { text: 'b' }; yield 'b'; }
        skip(): string {
          if (this.token !== null) {
            const [skipped] = this.rest;
            return skipped + this.token.text;
          }
          return '';
        }
      }`,
    run: (main) => new main.Lexer().skip(),
    right: 'bb',
    skipped: 'stale',
  },
  'a getter that a pattern or a spread reads': {
    program: `
      export class Feed {
        last: { id: number } | null = { id: 1 };
        source = { owner: this as Feed, get next() { this.owner.last = { id: this.owner.last!.id + 1 }; return 0; } };
        take(): number {
          if (this.last !== null) {
            const { next } = this.source;
            return next + this.last.id;
          }
          return 0;
        }
        copy(): number { return this.last !== null ? { ...this.source }.next + this.last.id : 0; }
      }`,
    run: (main) => [new main.Feed().take(), new main.Feed().copy()],
    right: [2, 2],
  },
  'a conversion that the type does not mention': {
    program: `
      export function line(page: { title: string | null }, stamp: { id: number }): string {
        return page.title !== null ? \`\${stamp} \${page.title}\` : '';
      }`,
    run(main) {
      const page = { title: 'old' };
      return main.line(page, { toString: () => ((page.title = 'new'), '#1') });
    },
    right: '#1 new',
  },
  'but a write to a plain field changes nothing else': {
    program: `
      export class Cart {
        views = 0;
        owner: { name: string } | null = { name: 'Ann' };
        title(): string {
          if (this.owner !== null) {
            this.views++;
            return this.owner.name;
          }
          return '';
        }
      }`,
    run: (main) => new main.Cart().title(),
    right: 'Ann',
    rewritten: 'null-check',
  },
  'a second property that && did not reach': {
    program: `
      export function full(form: { first: string | null; last: string | null }): string {
        if (form.first !== null && form.last !== null) return form.first + form.last;
        return '';
      }`,
    run: (main) => keysRead({ first: null, last: 'b' }, main.full),
    right: ['first'],
  },
  'a second field of a watched instance': {
    program: `
      export class Range {
        from: Date | null = null;
        to: Date | null = null;
        days(): number { return this.from && this.to ? this.to.getDate() - this.from.getDate() : 0; }
      }`,
    run: (main) => keysRead(new main.Range(), (range) => main.Range.prototype.days.call(range)),
    right: ['from'],
  },
  'a constant that is not there yet when a hoisted function runs': {
    program: `
      export const early = pair(null);
      const limit: number | null = Number('4');
      export function pair(a: number | null) {
        if (a != null && limit != null) return a + limit;
        return -1;
      }`,
    run: (main) => [main.early, main.pair(1)],
    right: [-1, 5],
  },
  'a constant of another case': {
    program: `
      export function kind(k: string, a: number | null, b: number | null) {
        switch (k) {
          case 'a':
            const extra = b;
            return extra;
          default:
            return (() => (a != null && extra != null ? a + extra : 0))();
        }
      }`,
    run: (main) => main.kind('b', null, 1),
    right: 0,
  },
  'a list that a reply lacks, and a catch that covered for it': {
    program: `
      function firstOf<T>(xs: T[]): T {
        if (xs.length === 0) throw new Error('empty');
        return xs[0];
      }
      export function best(reply: { hits: string[] }): string {
        try { return firstOf(reply.hits); } catch { return 'no match'; }
      }
      export function unpacked({ hits }: { hits: string[] }): string {
        try { return firstOf(hits); } catch { return 'no match'; }
      }
      function pick(hits: string[]): string {
        try { return firstOf(hits); } catch { return 'no match'; }
      }
      export const passedOn = (text: string) => pick(JSON.parse(text).hits);
      export function word(text: string): string {
        const words = text.split(' ');
        try { return firstOf(words); } catch { return 'no match'; }
      }`,
    run: (main) => [main.best({}), main.unpacked({}), main.passedOn('{}'), main.word('a b')],
    right: ['no match', 'no match', 'no match', 'a'],
    rewritten: 'head',
  },
  'a function that calls itself': {
    program: `
      interface Link { next: Link | null }
      export function last(link: Link | null, probe: () => number): number {
        if (link === null) return probe();
        return last(link.next, probe);
      }`,
    run: framesPerLink,
    right: 1,
    skipped: 'recursive',
  },
  'a recursion through an interface, another file and a try': {
    program: {
      'main.ts': `
        import { weigh, type Part } from './scale';
        export class Box implements Part {
          constructor(private readonly inner: Part | null) {}
          weight(probe: () => number): number { return this.inner ? weigh(this.inner, probe) : probe(); }
        }`,
      'scale.ts': `
        export interface Part { weight(probe: () => number): number }
        export function weigh(part: Part, probe: () => number): number {
          try { return part.weight(probe); } catch { return 0; }
        }`,
    },
    run: (main) =>
      framesPerLevel((levels, probe) =>
        (chain(levels, (inner) => new main.Box(inner)) as typeof main).weight(probe),
      ),
    right: 2,
  },
  'a recursion through a namespace and a shorthand property': {
    program: {
      'main.ts': `
        import * as steps from './steps';
        export interface Link { next: Link | null }
        export function last(link: Link | null, probe: () => number): number {
          if (link === null) return probe();
          return steps.onward(link.next, probe);
        }`,
      'steps.ts': `
        import { last as finish, type Link } from './main';
        export function onward(link: Link | null, probe: () => number): number {
          const table = { finish };
          return table.finish(link, probe);
        }`,
    },
    run: framesPerLink,
    right: 2,
    skipped: 'recursive',
  },
  'a recursion through a callback': {
    program: `
      interface Link { next: Link | null }
      function onNext(link: Link, then: (next: Link) => number, end: () => number): number {
        return link.next !== null ? then(link.next) : end();
      }
      export function last(link: Link, probe: () => number): number {
        return onNext(link, (next) => last(next, probe), probe);
      }`,
    run: framesPerLink,
    right: 3,
  },
  'but a method that calls its namesake in another class is no recursion': {
    program: `
      class Store { find(id: number): string { return 'row ' + id; } }
      export class Service {
        private readonly store = new Store();
        find(id: number | null): string { return id !== null ? this.store.find(id) : 'none'; }
      }`,
    run: (main) => new main.Service().find(1),
    right: 'row 1',
    rewritten: 'get-or-else',
  },
});

describeFaults({
  'a getter in a file that the tsconfig leaves out': {
    program: {
      'package.json': '{ "name": "sample", "private": true }',
      'src/take.ts': `export interface Feed { next: string | null }
export const take = (feed: Feed) => (feed.next != null ? feed.next.toUpperCase() : 'none');`,
      'scripts/main.ts': `import { take } from '../src/take';
let count = 0;
export const run = () => take({ get next() { return 'v' + count++; } });`,
    },
    run: (_, { load }) => load('scripts/main.ts').run(),
    right: 'V1',
  },
});
