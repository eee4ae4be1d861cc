import { setImmediate } from 'node:timers/promises';
import { inspect } from 'node:util';
import { createRandom } from './random';
import type { Shape, Signature } from './shapes';

const MAX_DEPTH = 4;
const MAX_TASKS = 200;

// These messages of V8's quote the source text, which a rewrite is bound to change.
const QUOTES_SOURCE =
  /TypeError: (Cannot destructure .*? as it is \w+|.*? is not (a \w+|iterable))/g;

export const show = (value: unknown) =>
  inspect(value, { depth: 8, breakLength: Infinity, compact: true }).replace(
    QUOTES_SOURCE,
    'TypeError',
  );

/**
 * Everything around the code under test. It makes up values of any shape, and writes down each
 * call that the code makes to one of them.
 */
export function createWorld(seed: number) {
  const random = createRandom(seed);
  const trace: string[] = [];
  const tasks: (() => void)[] = [];

  let threwForPromise = false;

  const failure = (source: string): unknown =>
    random.oneIn(4)
      ? random.pick([`${source} failed`, undefined, null, 0])
      : new (random.pick([Error, RangeError, SyntaxError]))(`${source} failed`);

  /** Calls a function that the code handed over, once the code has moved on. */
  function callLater(name: string, callback: unknown, shape: Shape | undefined) {
    if (typeof callback !== 'function') return;
    const options = shape?.kind === 'union' ? shape.members : [shape];
    const signature = options.find((option) => option?.kind === 'function')?.signature();
    tasks.push(() => {
      const args = signature?.parameters.map((parameter) => make(parameter, name)) ?? [];
      observe(name, () => callback(...args), signature?.returns);
    });
  }

  function observe(name: string, run: () => unknown, returns?: Shape) {
    try {
      const result = run();
      if (result instanceof Promise) {
        trace.push(`${name} returned a promise`);
        result.then(
          (value) => tasks.push(() => trace.push(`${name} resolved ${show(value)}`)),
          (error) => tasks.push(() => trace.push(`${name} rejected ${show(error)}`)),
        );
      } else if (/^\[object (Async)?Generator]$/.test(Object.prototype.toString.call(result))) {
        for (let step = 0; step < 6; step++) {
          callLater(`${name}.next`, () => (result as Generator).next(), undefined);
        }
      } else {
        trace.push(`${name} returned ${show(result)}`);
        callLater(`${name}()`, result, returns);
      }
    } catch (error) {
      trace.push(`${name} threw ${show(error)}`);
    }
  }

  function spy(name: string, { parameters, returns }: Signature, owner: unknown) {
    return function (this: unknown, ...args: unknown[]) {
      const detached = owner !== undefined && this !== owner;
      trace.push(`${name}(${args.map(show).join(', ')})${detached ? ' without its this' : ''}`);
      args.forEach((arg, index) => callLater(`${name}'s callback`, arg, parameters[index]));
      if (returns.kind === 'never' || random.oneIn(7)) {
        threwForPromise ||= returns.kind === 'promise';
        throw failure(name);
      }
      return make(returns, name);
    };
  }

  function makeObject(shape: Shape & { kind: 'object' }, name: string, depth: number) {
    const object: Record<string, unknown> = {};
    for (const property of shape.properties()) {
      const path = `${name}.${property.name}`;
      const value = () => make(property.shape, path, depth + 1, object);
      if (property.access === 'getter') {
        Object.defineProperty(object, property.name, {
          get: () => (trace.push(`read ${path}`), value()),
          set: (next) => trace.push(`set ${path} to ${show(next)}`),
        });
      } else if (property.access === 'required' || !random.oneIn(8)) {
        object[property.name] = value();
      }
    }
    for (const key of shape.keys) {
      if (shape.item && !random.oneIn(3)) object[key] = make(shape.item(), name, depth + 1);
    }
    return object;
  }

  function make(shape: Shape, name: string, depth = 0, owner?: unknown): unknown {
    const inner = (part: Shape) => make(part, name, depth + 1);
    const several = <T>(item: () => T, most: number) =>
      Array.from({ length: depth > MAX_DEPTH ? 0 : random.below(most + 1) }, item);

    switch (shape.kind) {
      case 'never':
        return undefined;
      case 'oneOf':
        return random.pick(shape.values);
      case 'made':
        return shape.make();
      case 'union': {
        const leaves = shape.members.filter((member) => member.kind === 'oneOf');
        // Lean to the last member, which is never null or undefined, so that long chains get through.
        const usual = random.oneIn(3) ? shape.members.slice(-1) : shape.members;
        const members = depth > MAX_DEPTH && leaves.length > 0 ? leaves : usual;
        return make(random.pick(members), name, depth, owner);
      }
      case 'array':
        return several(() => inner(shape.item()), 3);
      case 'set':
        return new Set(several(() => inner(shape.item()), 3));
      case 'map':
        return new Map(several(() => [inner(shape.key()), inner(shape.item())] as const, 8));
      case 'tuple':
        return shape.items().map(inner);
      case 'function':
        return spy(name, shape.signature(), owner);
      case 'object':
        return depth > MAX_DEPTH * 2 ? {} : makeObject(shape, name, depth);
      case 'promise':
        return new Promise((resolve, reject) => {
          tasks.push(() => {
            trace.push(`${name} settles`);
            if (random.oneIn(4)) reject(failure(name));
            else resolve(inner(shape.item()));
          });
        });
    }
  }

  /** Each task waits for all microtasks, so a few turns more or less do not reorder the trace. */
  async function settle() {
    for (let count = 0; count < MAX_TASKS; count++) {
      await setImmediate();
      const task = tasks.shift();
      if (!task) return;
      task();
    }
  }

  return { trace, make, observe, settle, threwForPromise: () => threwForPromise };
}

export type World = ReturnType<typeof createWorld>;
