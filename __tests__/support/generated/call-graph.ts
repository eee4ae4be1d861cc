import fc from 'fast-check';
import { createChooser } from './program';
import type { Chooser } from './scope';
import { braces } from './statements';

interface Callee {
  name: string;
  isAsync: boolean;
  /** What it returns when it has no value. Undefined for one that throws instead. */
  empty: 'null' | 'undefined' | undefined;
}

interface Body {
  choose: Chooser;
  callees: Callee[];
  isAsync: boolean;
  /** Ways to leave the function early. */
  exits: string[];
  freshName(): string;
}

const PRELUDE = `declare function work(n: number): number;
class Low extends Error { readonly low = true; }
class High extends Error { readonly high = true; }
const table: Record<number, number> = { 0: 0, 1: 5, 2: 1 };
/** Stands for a dependency, which has to see what its callback throws. */
declare function each(run: (n: number) => unknown): void;
function transaction<T>(trace: unknown[], run: () => T): T {
  try {
    return run();
  } catch (error) {
    trace.push('rolled back');
    throw error;
  }
}
`;

const CONDITIONS = ['n === 0', 'n > 1', 'n < 0', 'n % 2 === 1', 'trace.length > 2', '!(n > 0)'];

function call({ choose, callees, isAsync }: Body, throws: boolean) {
  const fitting = callees.filter((each) => !each.empty === throws && (isAsync || !each.isAsync));
  if (fitting.length === 0) return undefined;
  const callee = choose.pick(fitting);
  const code = `${callee.name}(${choose.pick(['n', 'n', 'n - 1', '0', 'trace.push(n)'])}, trace)`;
  return { ...callee, code: callee.isAsync ? `await ${code}` : code };
}

const tight = (code: string) => (code.startsWith('await') ? `(${code})` : code);

function usesOption(body: Body): string[] {
  const { choose, exits } = body;
  const first = call(body, false);
  if (!first) return ['trace.push(n);'];
  const [value, other] = [tight(first.code), tight(call(body, false)!.code)];
  const name = body.freshName();
  const isMissing = choose.pick([`!${name}`, `${name} == null`, `${name} === ${first.empty}`]);
  const isThere = choose.pick([name, `${name} != null`, `${name} !== ${first.empty}`]);
  const declaration = `const ${name} = ${first.code};`;
  return choose.pick([
    [`${first.code};`],
    [`trace.push(${first.code});`],
    [`trace.push(${value} ${choose.pick(['??', '||'])} trace.push(7));`],
    [`trace.push(${value} ?? ${other} ?? -1);`],
    [`trace.push(${value} ?? ${other});`],
    [`trace.push(${value}?.toFixed(1)${choose.pick(['', " ?? 'none'", ' === undefined'])});`],
    [
      `if (${choose.pick([value, `!${value}`, `${value} === null`, `${value} != null`])}) trace.push('t');`,
    ],
    [declaration, `if (${isMissing}) ${choose.pick(exits)}`, `trace.push(${name} + 1);`],
    [declaration, `if (${isThere}) trace.push(${name} * 2);`],
    [declaration, `trace.push(${isThere} ? ${name} + 1 : trace.length);`],
    [declaration, `trace.push(${name});`, `if (${isThere}) trace.push(${name} * 2);`],
    [declaration, `trace.push(${name} ?? 3, ${isMissing});`],
    first.isAsync
      ? [`await ${first.code.replace('await ', '')}.then((${name}) => trace.push(${isMissing}));`]
      : [`each((n) => trace.push(${value} ?? 4));`],
  ]);
}

function usesResult(body: Body): string[] {
  const { choose, exits } = body;
  const first = call(body, true);
  if (!first) return ['trace.push(n);'];
  const name = body.freshName();
  const promise = first.code.replace('await ', '');
  const plain = () =>
    choose.pick([
      [`${first.code};`],
      [`trace.push(${first.code});`],
      [`const ${name} = ${first.code};`, `trace.push(${name} + 1);`],
      [`trace.push(trace.length, ${first.code});`],
      [`trace.push(${tight(first.code)} + ${tight(call(body, true)!.code)});`],
      [`if (n > 0 && ${tight(first.code)} > 1) trace.push('big');`],
      ["trace.push('before');", `trace.push(${first.code});`],
      [`const ${name} = n > 1 ? ${first.code} : 0;`, `trace.push(${name});`],
      [`for (const ${name} of [1, 2]) trace.push(${first.code} + ${name});`],
      first.isAsync
        ? [`trace.push(await Promise.all([${promise}, ${promise}]));`]
        : [`trace.push(transaction(trace, () => ${first.code}));`],
      first.isAsync
        ? [`await ${promise}.then((${name}) => trace.push(${name}), () => trace.push('rejected'));`]
        : [`each((n) => ${first.code});`],
      first.isAsync
        ? [`trace.push(await ${promise}.catch(() => -1));`]
        : [`[n, 0].forEach((n) => { trace.push(${first.code}); });`],
    ]);
  const handler = choose.pick([
    [],
    ["trace.push('caught');"],
    ['trace.push(error);', choose.pick(exits)],
    [`if (error instanceof Low) ${choose.pick(exits)}`, 'throw error;'],
    [
      `if (error instanceof Low) { trace.push('low'); } else if (error instanceof High) { trace.push('high'); } else { throw error; }`,
    ],
    ['if (!(error instanceof High)) throw error;', "trace.push('high');"],
    ['throw new High();'],
  ]);
  const extra = choose.pick([[], [], [], [], ['work(n);']]);
  const ending = choose.pick(['', '', '', " finally { trace.push('finally'); }"]);
  return choose.weighted(
    [1, plain],
    [2, () => [`try ${braces([...plain(), ...extra])} catch (error) ${braces(handler)}${ending}`]],
  );
}

function statementsOf(body: Body, count: number): string[] {
  const { choose, exits } = body;
  return Array.from({ length: count }).flatMap(() =>
    choose.weighted(
      [3, () => usesOption(body)],
      [3, () => usesResult(body)],
      [1, () => [`if (${choose.pick(CONDITIONS)}) ${choose.pick(exits)}`]],
    ),
  );
}

function writeFunction(choose: Chooser, callees: Callee[], freshName: () => string) {
  const empty = choose.pick(['null', 'undefined', undefined, undefined] as const);
  const isAsync = choose.pick([false, false, false, true]);
  const failures = empty
    ? [`return ${empty};`]
    : ['throw new Low();', 'throw new High();', "throw 'text';"];
  const body: Body = { choose, callees, isAsync, exits: [...failures, 'return 2;'], freshName };
  const onward = call(body, !empty);
  const isSame = onward?.empty === empty;
  const values = [
    'n',
    'n + 1',
    '0',
    'work(n)',
    ...(empty ? ['table[n]', `n > 0 ? n : ${empty}`] : []),
  ];
  const last =
    onward && choose.pick([true, false])
      ? choose.pick([
          isSame ? onward.code : `${tight(onward.code)} ?? ${empty}`,
          ...(isSame ? [onward.code.replace('await ', '')] : []),
        ])
      : choose.pick(values);
  const lines = [
    `if (${choose.pick(CONDITIONS)}) ${choose.pick(failures)}`,
    ...statementsOf(body, choose.pick([0, 0, 1])),
    `return ${last};`,
  ];
  const name = `f${callees.length}`;
  const value = empty ? `number | ${empty}` : 'number';
  const type = choose.pick(['', isAsync ? `: Promise<${value}>` : `: ${value}`]);
  const [keyword, head] = [isAsync ? 'async ' : '', `(n: number, trace: unknown[])${type}`];
  const shape = choose.pick(['function', 'function', 'const', 'object', 'field', 'interface']);
  const holder = `o${callees.length}`;
  const isMember = !['function', 'const'].includes(shape);
  callees.push({ name: isMember ? `${holder}.${name}` : name, isAsync, empty });
  const code = braces(lines);
  if (shape === 'function') return `${keyword}function ${name}${head} ${code}`;
  if (shape === 'const') return `const ${name} = ${keyword}${head} => ${code};`;
  if (shape === 'object')
    return `const ${holder} = ${braces([`${keyword}${name}${head} ${code},`])};`;
  if (shape === 'field')
    return `class C${holder} ${braces([`${name} = ${keyword}${head} => ${code};`])}\nconst ${holder} = new C${holder}();`;
  const typed = `${name}(n: number, trace: unknown[]): ${isAsync ? `Promise<${value}>` : value}`;
  const other = braces([`if (n > 2) ${choose.pick([...failures, 'return 1;'])}`, 'return 9;']);
  return [
    `interface I${holder} { ${typed}; }`,
    `class A${holder} implements I${holder} ${braces([`${keyword}${name}${head} ${code}`])}`,
    `class B${holder} implements I${holder} ${braces([`${keyword}${typed} ${other}`])}`,
    `const all${holder}: I${holder}[] = [new A${holder}(), new B${holder}()];`,
    `const ${holder} = all${holder}[${choose.pick([0, 0, 1])}];`,
  ].join('\n');
}

function write(choose: Chooser) {
  let names = 0;
  const freshName = () => `v${++names}`;
  const callees: Callee[] = [];
  const functions = Array.from({ length: choose.pick([2, 3, 4]) }, () =>
    writeFunction(choose, callees, freshName),
  );
  const isAsync = callees.some((each) => each.isAsync);
  const lines = statementsOf({ choose, callees, isAsync, exits: ['return -1;'], freshName }, 3);
  const type = isAsync ? 'Promise<number>' : 'number';
  const run = `export ${isAsync ? 'async ' : ''}function run(n: number, trace: unknown[]): ${type} ${braces([...lines, 'return 0;'])}`;
  return [PRELUDE, ...functions, run, ''].join('\n');
}

/** A module of functions that return nothing, throw and call each other, behind one export. */
export const callGraph = fc.noBias(fc.gen()).map((draw) => write(createChooser(draw)));
