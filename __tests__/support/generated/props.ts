/** Things that do more than their types say. A program gets those that it names. */
export const PROPS = {
  /** Declared in the function, since they use its parameters. */
  local: {
    // Its list is missing and its size null, for some arguments.
    liar: `const liar: { size?: number; parts: number[] } = JSON.parse(i > 0 ? '{ "size": null }' : '{ "size": 2, "parts": [3] }');`,
    gauge: 'const gauge = gaugeAt(i);',
    // Like reactive state, it notes which keys are read, but not how often.
    watched: 'const watched = watch({ size: n, rank: m }, log);',
  },
  shared: {
    firstOf: `function firstOf<T>(list: T[]): T {
  if (list.length === 0) throw new Error('empty');
  return list[0];
}`,
    handleOf: `function handleOf(work: Promise<number>): { id: number } {
  return Object.assign(work, { id: 1 });
}`,
    gaugeAt: `interface Gauge {
  size?: number | null;
  level: number;
  ticks: Iterable<number>;
  dial: { reading: number };
  label: object;
}
function gaugeAt(start: number): Gauge {
  const gauge = {
    size: start,
    set level(next: number) { gauge.size += next; },
    ticks: { *[Symbol.iterator](): Generator<number> { yield ++gauge.size; } },
    dial: { get reading(): number { return ++gauge.size; } },
    label: { toString: (): string => String(++gauge.size) },
  };
  return gauge;
}`,
    watch: `function watch<T extends object>(target: T, track: (key: unknown) => void): T {
  const seen = new Set<unknown>();
  return new Proxy(target, {
    get(_, key) {
      if (seen.size < seen.add(key).size) track(key);
      return Reflect.get(target, key);
    },
  });
}`,
    // The stack that a recursion has taken, counted from its first call.
    frames: `let fuel = 2;
let floor = 0;
function frames(): number {
  Object.assign(Error, { stackTraceLimit: 200 });
  const { length } = String(new Error().stack).split('\\n');
  Object.assign(Error, { stackTraceLimit: 0 });
  return length - (floor ||= length);
}`,
  },
};
