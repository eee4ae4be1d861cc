import { anything, number, ternary } from './expressions';
import { alwaysLeaves } from './leaves';
import { deeper, pickRecent, withNumber, type Scope, type Subject } from './scope';
import { anyNullTest, anyTest, nullTest, plainTest, type Test } from './tests';

const MUTATIONS = [
  'n = 3;',
  'm = work(0);',
  'box.size = 4;',
  'box = { ...box, size: 6 };',
  'item = box;',
  'xs.shift();',
  'xs[0] = 8;',
  'box.parts.reverse();',
  'i++;',
  'disturb();',
  'gauge.level = 2;',
  '{ const [tick] = gauge.ticks; log(tick); }',
  '{ const { reading } = gauge.dial; log(reading); }',
  'log(`${gauge.label}`);',
];

export const braces = (lines: string[]) => `{\n${lines.join('\n').replace(/^/gm, '  ')}\n}`;

function exit(scope: Scope) {
  return scope.choose.weighted(
    [5, () => `return ${number(scope)};`],
    [1, () => `throw new Error(String(${number(scope)}));`],
    [scope.kind === 'async' && 2, () => 'return load();'],
    [scope.jumps.length > 0 && 6, () => scope.choose.pick(scope.jumps)],
  );
}

function simple(scope: Scope) {
  return scope.choose.weighted(
    [7, () => `log(${anything(scope)});`],
    [3, () => `total ${scope.choose.pick(['=', '+='])} ${number(scope)};`],
    [2, () => scope.choose.pick(MUTATIONS)],
    [1, () => `later(() => ${pickRecent(scope, scope.others)});`],
    [
      1,
      () =>
        `log(xs.map((${scope.choose.pick(['n', 'size', 'first', 'value'])}) => ${pickRecent(scope, scope.others)}));`,
    ],
    [scope.kind === 'async' && 2, () => scope.choose.pick(['await load();', 'load();'])],
    [scope.kind === 'generator' && 2, () => `yield ${number(scope)};`],
  );
}

/** A block that leaves always, never or as chance has it. */
function block(scope: Scope, exits = scope.choose.pick([true, false, false])) {
  const inner = deeper(scope);
  const count = scope.choose.pick(exits ? [0, 0, 1] : [1, 1, 2]);
  return braces(statements(inner, count, (last) => (exits ? [exit(last)] : [])));
}

function branches(scope: Scope, test: Test, make: (scope: Scope) => string) {
  const [present, absent] = [make(test.inside), make(scope)];
  return scope.choose.pick([
    `if (${test.holds}) ${present} else ${absent}`,
    `if (${test.fails}) ${absent} else ${present}`,
  ]);
}

/** Reads the tested value after something that may have changed it. */
function staleRead(scope: Scope) {
  const { holds, value } = anyTest(scope);
  const related = MUTATIONS.filter((each) => value.includes(/\w+/.exec(each)![0]));
  const change = scope.choose.pick([...related, 'disturb();']);
  return scope.choose.pick([
    [`if (${holds}) ${braces([change, `log(${value});`])}`],
    [`if (${holds}) ${braces([`log(${value});`, change])}`],
    [`if (${holds}) later(() => ${value});`, change],
    [`log(${holds} ? disturb() + ${value} : 0);`],
  ]);
}

function ifStatement(scope: Scope) {
  const test = anyTest(scope);
  const exits = scope.choose.pick([true, false, false, undefined]);
  return scope.choose.weighted(
    [4, () => `if (${test.holds}) ${block(test.inside)}`],
    [2, () => `if (${test.holds}) ${simple(deeper(test.inside))}`],
    [1, () => `if (${test.holds}) return ${test.value};`],
    [3, () => branches(scope, test, (each) => block(each, exits))],
    [1, () => `if (${test.holds}) ${block(test.inside)} else if (i > 0) ${block(scope)}`],
  );
}

function tryStatement(scope: Scope, tried: string, handle: (scope: Scope) => string) {
  const caught = { ...scope, others: [...scope.others, 'error'] };
  const handler = scope.choose.weighted(
    [3, () => `catch ${handle(scope)}`],
    [3, () => `catch (error) ${handle(caught)}`],
    [1, () => `catch (error) ${braces(['log(error);', 'throw error;'])}`],
  );
  const cleanUp = scope.choose.weighted(
    [5, () => ''],
    [1, () => ` finally ${braces([simple(deeper(scope))])}`],
  );
  return `try ${tried} ${handler}${cleanUp}`;
}

const risky = (scope: Scope) =>
  scope.choose.weighted(
    [2, () => `work(${number(deeper(scope))})`],
    [scope.kind === 'async' && 3, () => 'await load()'],
  );

function anyTry(scope: Scope) {
  const tried = scope.choose.weighted(
    [3, () => block(scope)],
    [
      scope.kind === 'async' && 3,
      () => braces(['await load();', scope.choose.pick(['return load();', 'load();'])]),
    ],
    [2, () => braces([`return ${risky(scope)};`])],
    [1, () => braces([`return firstOf(${scope.choose.pick(['xs', 'box.parts', 'liar.parts'])});`])],
    [2, () => braces([`${risky(scope)};`, exit(deeper(scope))])],
    [2, () => braces([`total = ${risky(scope)};`, ...statements(deeper(scope), 1)])],
  );
  return tryStatement(scope, tried, (each) => scope.choose.pick([block(each), block(each), '{}']));
}

function loop(scope: Scope) {
  const [name, label] = [scope.freshName('x'), scope.freshName('loop')];
  const jumps = [...scope.jumps, 'break;', 'continue;', `continue ${label};`];
  const head = scope.choose.pick([
    `for (const ${name} of [...xs])`,
    `for (let ${name} = 0; ${name} < 2; ${name}++)`,
  ]);
  const body = block({ ...withNumber(scope, name), jumps, depth: scope.depth + 0.5 }, false);
  return `${body.includes(label) ? `${label}: ` : ''}${head} ${body}`;
}

/** Its cases may fall through, and may read a constant that another case declares. */
function switchStatement(scope: Scope) {
  const { choose } = scope;
  const name = scope.freshName('early');
  const inner = { ...scope, jumps: [...scope.jumps, 'break;'], depth: scope.depth - 0.5 };
  const [first, ...others] = choose.pick([
    ["case 'a':", "case 'b':"],
    ["case 'a':", 'default:'],
    ["case 'a':", "case 'b':", "case 'c':"],
  ]);
  const clause = (head: string, opening: string[]) => [
    head,
    ...[...opening, ...statements(inner, 1, () => choose.pick([['break;'], ['break;'], []]))].map(
      (line) => line.replace(/^/gm, '  '),
    ),
  ];
  const read = `log((() => (m != null && ${name} != null ? m + ${name} : 0))());`;
  return `switch (mode) ${braces([
    ...clause(first, [`const ${name} = maybe();`]),
    ...others.flatMap((head) => clause(head, choose.pick([[], [], [read]]))),
  ])}`;
}

/** A value that is a promise as well, though its type does not say so. */
function hiddenPromise(scope: Scope): Step {
  const name = scope.freshName('handle');
  const tried = braces(['await load();', `${name} = handleOf(load());`]);
  const statement = tryStatement(scope, tried, (each) => block(each, true));
  return [[`let ${name}: { id: number };`, statement], withNumber(scope, `${name}.id`)];
}

/** Some lines, and the scope of what follows them. */
type Step = [lines: string[], next: Scope];

function guards(scope: Scope, first: Test, declaration: string[] = []): Step {
  const leave = scope.choose.pick([exit(deeper(scope)), block(scope, true)]);
  const tests = scope.choose.pick([[first], [first], [first, anyNullTest(first.inside)]]);
  const lines = tests.map((test) => `if (${test.fails}) ${leave}`);
  return [[...declaration, ...lines], tests.at(-1)!.inside];
}

function bornAndTested(scope: Scope): Step {
  const [holds, source] = scope.choose.pick([
    ['number', 'maybe()'],
    ['number', 'box.size'],
    ['item', 'find()'],
    ['item', scope.kind === 'async' ? 'await Promise.resolve(find())' : 'box.next'],
  ] satisfies [Subject['holds'], string][]);
  const code = scope.freshName('found');
  const declaration = `${scope.choose.pick(['const', 'const', 'let'])} ${code} = ${source};`;
  const test = nullTest(scope, { code, holds });
  const after = { ...scope, others: [...scope.others, code] };
  return scope.choose.weighted<Step>(
    [2, () => guards(scope.choose.pick([scope, after]), test, [declaration])],
    [1, () => [[declaration, `if (${test.holds}) ${block(test.inside)}`], after]],
  );
}

function assignedInBranches(scope: Scope): Step {
  const name = scope.freshName('chosen');
  const assign = (each: Scope) => braces([`${name} = ${number(deeper(each))};`]);
  const statement = scope.choose.weighted(
    [1, () => branches(scope, anyTest(scope), assign)],
    [
      1,
      () =>
        tryStatement(scope, braces([`${name} = ${risky(scope)};`]), (each) =>
          scope.choose.pick([assign(each), block(each, true)]),
        ),
    ],
  );
  const declaration = scope.choose.pick([`let ${name}: number;`, `let ${name} = 2;`]);
  return [[declaration, statement], withNumber(scope, name)];
}

function declared(scope: Scope): Step {
  const name = scope.freshName('local');
  const keyword = scope.choose.pick(['const', 'const', 'const', 'let', 'var']);
  return [[`${keyword} ${name} = ${ternary(scope)};`], withNumber(scope, name)];
}

function step(scope: Scope): Step {
  const only = (make: (scope: Scope) => string) => (): Step => [[make(scope)], scope];
  if (scope.depth < 1) return only(simple)();
  return scope.choose.weighted<Step>(
    [scope.depth < 2 ? 20 : 2, only(simple)],
    [6, only(ifStatement)],
    [scope.kind === 'async' ? 8 : 4, only(anyTry)],
    [3, () => [staleRead(scope), scope]],
    [2, only(loop)],
    [2, only(switchStatement)],
    [scope.kind === 'async' && 1, () => hiddenPromise(scope)],
    [1, only(() => `if (${plainTest(scope).holds}) ${exit(scope)}`)],
    [3, () => guards(scope, anyTest(scope))],
    [2, () => bornAndTested(scope)],
    [3, () => assignedInBranches(scope)],
    [2, () => declared(scope)],
  );
}

export function statements(
  scope: Scope,
  count: number,
  end?: (scope: Scope) => string[],
): string[] {
  if (count === 0) return end?.(scope) ?? [];
  const [lines, next] = step(scope);
  return alwaysLeaves(lines) ? lines : [...lines, ...statements(next, count - 1, end)];
}
