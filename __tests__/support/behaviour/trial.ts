import { STEP, type Step } from './instrument';
import type { Exports, Load } from './loader';
import type { Signature } from './shapes';
import type { Ambient, Entry } from './surface';
import { createWorld, show, type World } from './world';

const MAX_STEPS = 20_000;

export interface Trial {
  file: string;
  entry: Entry;
  seed: number;
  ambientsOf: (file: string) => Ambient[];
}

function makeScope(world: World, ambients: Ambient[]) {
  const scope = Object.create(null);
  for (const { name, shape, mayBeUndeclared } of ambients) {
    const value = world.make(shape, name);
    if (value !== undefined || !mayBeUndeclared) scope[name] = value;
  }
  return scope;
}

function call(world: World, exports: Exports, { exported, method, signature, label }: Entry) {
  const argumentsFor = ({ parameters }: Signature) =>
    parameters.map((shape, index) => world.make(shape, `argument ${index + 1}`));
  const target = exports[exported] as () => unknown;
  const setUp = method ? argumentsFor(method.construct) : [];
  const args = argumentsFor(signature);
  const state: unknown[] = [...setUp, ...args];

  world.trace.push(`given ${show(state)}`);
  world.observe(
    label,
    () => {
      if (!method) return Reflect.apply(target, undefined, args);
      const instance = Reflect.construct(target, setUp);
      state.push(instance);
      return instance[method.name](...args);
    },
    signature.returns,
  );
  return state;
}

/** Lends the process to the code under test, whose stray rejections are results, not failures. */
async function isolated<T>(step: Step, onStray: (error: unknown) => void, run: () => Promise<T>) {
  const listeners = process.listeners('unhandledRejection');
  const { stackTraceLimit } = Error;
  process.removeAllListeners('unhandledRejection').on('unhandledRejection', onStray);
  Object.assign(globalThis, { [STEP]: step });
  Error.stackTraceLimit = 0;
  try {
    return await run();
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
    process.off('unhandledRejection', onStray);
    for (const listener of listeners) process.on('unhandledRejection', listener);
  }
}

const ignore = () => {};

/** Calls one export of a freshly loaded module, and returns all that could be seen to happen. */
export async function runTrial(load: Load, { file, entry, seed, ambientsOf }: Trial) {
  const world = createWorld(seed);
  const reached = new Set<string>();
  const strays: string[] = [];
  let steps = 0;

  const step: Step = (file, position) => {
    if (++steps > MAX_STEPS) throw new Error('The code does not stop');
    reached.add(`${file}:${position}`);
  };

  // Node warns of a rejection that is handled late, unless somebody listens.
  process.on('rejectionHandled', ignore);
  return isolated(
    step,
    (error) => strays.push(`unhandled ${show(error)}`),
    async () => {
      const exports = load(file, (each) => makeScope(world, ambientsOf(each)));
      const state = call(world, exports, entry);
      const mayResumeLater = world.threwForPromise();
      await world.settle();
      const trace = [...world.trace, ...strays.sort(), `left ${show(state)}`];
      return { trace, reached, mayResumeLater };
    },
  ).finally(() => process.off('rejectionHandled', ignore));
}
