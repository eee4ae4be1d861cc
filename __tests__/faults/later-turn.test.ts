import { AsyncLocalStorage } from 'node:async_hooks';
import { describe } from 'vitest';
import { describeFaults, later } from '../support/faults';

const thenable = (extra: object) => Object.assign(later('done'), extra);

/** Node 22 and older keep a context on until it is disabled. */
async function inContext(run: (storage: AsyncLocalStorage<string>) => Promise<string>) {
  const storage = new AsyncLocalStorage<string>();
  await later();
  return storage.run('public', () => run(storage)).finally(() => storage.disable());
}

describeFaults({
  'a captured variable that the try assigns': {
    program: `
      export function connect(open: () => Promise<{ rows: number }>) {
        let db = { rows: -1 };
        const opening = open();
        async function start(): Promise<void> {
          try { db = await opening; } catch { return; }
        }
        void start();
        return async () => { await opening; return db.rows; };
      }`,
    run: (main) => main.connect(() => later({ rows: 3 }))(),
    right: 3,
    skipped: 'later-turn',
  },
  'a cache that a helper fills after the try': {
    program: `
      const cache = new Map<string, number>();
      function keep(key: string, value: number): void { cache.set(key, value); }
      async function warm(price: Promise<number>): Promise<void> {
        let value: number;
        try { value = await price; } catch { return; }
        keep('pen', value);
      }
      export async function show(price: Promise<number>) {
        void warm(price);
        await price;
        return cache.get('pen');
      }`,
    run: (main) => main.show(later(4)),
    right: 4,
    skipped: 'later-turn',
  },
  'a callback that is told after the try': {
    program: `
      export async function watch(job: Promise<number>, done: (n: number) => void) {
        let n = 0;
        try { n = await job; } catch {}
        done(n);
      }`,
    async run(main) {
      const job = later(2);
      let told;
      void main.watch(job, (n: number) => (told = n));
      await job;
      return told;
    },
    right: 2,
  },
  'a field that two calls write and read back': {
    program: `
      export class Viewer {
        page = '';
        async open(loading: Promise<string>): Promise<string> {
          try { this.page = await loading; } catch { return 'failed'; }
          return this.page;
        }
      }`,
    run(main) {
      const viewer = new main.Viewer();
      return Promise.all(['a', 'b'].map((page) => viewer.open(Promise.resolve(page))));
    },
    right: ['a', 'b'],
  },
  'a flag that a finally clears': {
    program: `
      export class Outbox {
        waiting: string[] = [];
        private draining = false;
        constructor(private readonly send: (s: string) => Promise<void>) {}
        post(message: string): void { this.waiting.push(message); void this.drain(); }
        async drain(): Promise<void> {
          if (this.draining) return;
          this.draining = true;
          try {
            while (this.waiting.length > 0) await this.send(this.waiting.shift()!);
          } catch {
          } finally {
            this.draining = false;
          }
        }
      }`,
    async run(main) {
      const sent: string[] = [];
      const box = new main.Outbox(async (message: string) => sent.push(message));
      void box.drain();
      box.post('a');
      await later();
      return sent;
    },
    right: ['a'],
    skipped: 'later-turn',
  },
  'a lock that an outer finally releases': {
    program: `
      export let locked = false;
      export async function guarded(work: Promise<number>): Promise<number> {
        locked = true;
        try {
          try { return await work; } catch { return 0; }
        } finally {
          locked = false;
        }
      }`,
    async run(main) {
      const work = later(1);
      void main.guarded(work);
      await work;
      return main.locked;
    },
    right: false,
  },
  'a catch that ran before the first await': {
    program: `
      export async function submit(event: { cancel(): void }, name: string, save: () => Promise<void>) {
        try {
          if (name === '') throw new Error('name is required');
          await save();
        } catch {
          event.cancel();
        }
      }`,
    run(main) {
      let cancelled = false;
      void main.submit({ cancel: () => (cancelled = true) }, '', later);
      return cancelled;
    },
    right: true,
  },
  'a report of what an argument throws before the await': {
    program: `
      export async function send(text: string, post: (body: unknown) => Promise<void>, warn: (e: unknown) => void) {
        try { await post(JSON.parse(text)); } catch (error) { warn(error); }
      }`,
    run(main) {
      const warnings: unknown[] = [];
      void main.send('{', later, (error: Error) => warnings.push(error.name));
      return [...warnings];
    },
    right: ['SyntaxError'],
  },
  'a read after a try that did not await this time': {
    program: `
      export async function label(form: { name: string }, refresh: (() => Promise<void>) | false) {
        try { if (refresh !== false) await refresh(); } catch {}
        return form.name;
      }`,
    run(main) {
      const form = { name: 'first' };
      const label = main.label(form, false);
      form.name = 'second';
      return label;
    },
    right: 'first',
  },
  'an async context that the try enters': {
    program: `
      interface Scope { enterWith(tenant: string): void; getStore(): string | undefined }
      export async function job(scope: Scope, tenantOf: () => Promise<string>) {
        try { scope.enterWith(await tenantOf()); } catch {}
        await null;
        return scope.getStore();
      }`,
    run: (main) => inContext((storage) => main.job(storage, () => later('acme'))),
    right: 'acme',
  },
  'an async context that a helper enters for a dependency to read': {
    program: `
      declare const storage: { enterWith(tenant: string): void };
      declare function tenant(): string;
      async function adopt(name: string): Promise<void> { storage.enterWith(name); }
      export async function job(name: Promise<string>) {
        try { await adopt(await name); } catch {}
        return tenant();
      }`,
    run: (_, { load }) =>
      inContext((storage) =>
        load('main.ts', { storage, tenant: () => storage.getStore() }).job(later('acme')),
      ),
    right: 'acme',
  },
  'a handle that is also a promise': {
    program: `
      export async function begin(start: () => { cancel(): string }): Promise<string> {
        let handle: { cancel(): string };
        try { await null; handle = start(); } catch { return 'not started'; }
        return typeof handle.cancel;
      }`,
    run: (main) => main.begin(() => thenable({ cancel: () => 'cancelled' })),
    right: 'function',
  },
  'a property that is a failing promise behind its type': {
    program: `
      export async function open(connect: () => Promise<{ cursor: { id: number } }>) {
        try {
          const session = await connect();
          return session.cursor;
        } catch {
          return null;
        }
      }`,
    run: (main) =>
      main
        .open(async () => ({
          cursor: { then: (_: unknown, fail: (e: string) => void) => fail('closed') },
        }))
        .catch(String),
    right: 'closed',
    skipped: 'unawaited-promise',
  },
  'a trap that throws before the first await': {
    program: `
      const strict = <T extends object>(target: T): T =>
        new Proxy(target, { get(_, key) { throw new Error(String(key)); } });
      const settings = strict({ url: '' });
      export async function load(get: (url: string) => Promise<number>, state: { page: number }) {
        let size = 0;
        try { size = await get(settings.url); } catch { size = -1; }
        return size + state.page;
      }`,
    run(main) {
      const state = { page: 10 };
      const loading = main.load(() => later(1), state);
      state.page = 20;
      return loading;
    },
    right: 9,
    skipped: 'later-turn',
  },
  'but a try that only reports and returns is rewritten': {
    program: `
      export async function port(load: () => Promise<{ port: number }>, warn: (e: unknown) => void) {
        let config: { port: number };
        try { config = await load(); } catch (error) { warn(error); return 0; }
        const ports = [config.port];
        ports.push(80);
        return ports.length;
      }`,
    run: (main) => main.port(() => later({ port: 1 }), String),
    right: 2,
    rewritten: 'try-catch',
  },
});

/** `save` is not async. A second call of `submit` is dropped while the first is busy. */
const submits = (save: string) => ({
  program: `declare const disk: { write(text: string): Promise<string> };
${save}
let isBusy = false;
export async function submit(text: string) {
  if (isBusy) return 'dropped';
  isBusy = true;
  try { return (await save(text)) ?? 'nothing'; } catch { return 'refused'; } finally { isBusy = false; }
}`,
  run(_, version) {
    const { submit } = version.load('main.ts', { disk: { write: later } });
    return Promise.all([submit(''), submit('1')]);
  },
  right: ['refused', '1'],
});

describe('a throw that a caller handles at once does not become a rejection', () =>
  describeFaults(
    {
      'its own throw': submits(`function save(text: string): Promise<string> {
  if (text === '') throw new Error('empty');
  return disk.write(text);
}`),
      'a throw of what it calls': submits(`function save(text: string): Promise<string | null> {
  if (JSON.parse(text) === 0) return Promise.resolve(null);
  return disk.write(text);
}`),
    },
    { transforms: ['return-option', 'return-result'] },
  ));
