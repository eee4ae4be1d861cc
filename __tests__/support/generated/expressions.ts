import { deeper, pickRecent, type Scope } from './scope';
import { anyTest } from './tests';

export function ternary(scope: Scope, arm: (scope: Scope) => string = number) {
  const test = anyTest(deeper(scope));
  const present =
    arm === number ? scope.choose.pick([test.value, arm(test.inside)]) : arm(test.inside);
  const absent = arm(deeper(scope));
  return scope.choose.pick([
    `${test.holds} ? ${present} : ${absent}`,
    `${test.fails} ? ${absent} : ${present}`,
  ]);
}

/** An expression whose type is number. */
export function number(scope: Scope): string {
  const nests = scope.depth > 0;
  return scope.choose.weighted(
    [8, () => pickRecent(scope, scope.numbers)],
    [2, () => scope.choose.pick(['0', '1', '5'])],
    [3, () => `work(${pickRecent(scope, scope.numbers)})`],
    [1, () => scope.choose.pick(['disturb()', 'total++'])],
    [scope.kind === 'plain' && 1, () => 'RECURSE'],
    [scope.kind === 'async' && 3, () => '(await load())'],
    [nests && 2, () => `${number(deeper(scope))} + ${number(deeper(scope))}`],
    [nests && 2, () => `(${ternary(scope)})`],
  );
}

/** An expression of any type, to show that null, undefined and the falsy values stay apart. */
export function anything(scope: Scope): string {
  return scope.choose.weighted(
    [4, () => pickRecent(scope, scope.others)],
    [3, () => number(scope)],
    [1, () => scope.choose.pick(['null', 'undefined', 'false', 'true', "''"])],
    [1, () => `${number(scope)} ${scope.choose.pick(['>', '==='])} ${number(scope)}`],
    [1, () => `{ value: ${pickRecent(scope, scope.others)} }`],
    [scope.depth > 0 && 2, () => `(${ternary(scope, anything)})`],
  );
}
