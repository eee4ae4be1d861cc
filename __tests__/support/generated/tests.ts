import { asNumber, pickRecent, withNumber, withPresent, type Scope, type Subject } from './scope';

/** A condition both ways round, with what may be used when it holds. */
export interface Test {
  holds: string;
  fails: string;
  inside: Scope;
  /** The value that the test is about, as a number. */
  value: string;
}

/** Each way to say that `$` is there, and that it is not. */
const COMPLETE = [
  ['$ != null', '$ == null'],
  ['null != $', '!($ != undefined)'],
  ['$ !== null && $ !== undefined', '$ === undefined || $ === null'],
  ['$', '!$'],
  ['$', '!$'],
  ['!!$', '!$'],
];

/** These let one of null and undefined through. */
const PARTIAL = [
  ['$ !== undefined', '$ === undefined'],
  ['$ !== null', 'null === $'],
  ["typeof $ !== 'undefined'", "typeof $ === 'undefined'"],
  ['$ !== void 0', '$ === void 0'],
];

/** An array `$` has the element. */
const BOUNDS = [
  ['$.length > 0', '$.length === 0', '$[0]'],
  ['$.length', '!$.length', '$[0]'],
  ['$.length !== 0', '$.length < 1', '$[0]'],
  ['$.length >= 1', '$.length <= 0', '$[$.length - 1]'],
  ['$.length > 1', '$.length < 2', '$[1]'],
  ['$.length > 1', '$.length !== 1', '$[0]'],
  ['i >= 0 && i < $.length', 'i < 0 || i >= $.length', '$[i]'],
  ['i < $.length', '$.length <= i', '$[i]'],
];

const fill = (forms: string[], code: string) => forms.map((form) => form.replaceAll('$', code));

export function nullTest(scope: Scope, subject: Subject): Test {
  const isPartial = subject.holds === 'number' && scope.choose.pick([true, false]);
  const [holds, fails] = fill(scope.choose.pick(isPartial ? PARTIAL : COMPLETE), subject.code);
  if (!isPartial) {
    return { holds, fails, inside: withPresent(scope, subject), value: asNumber(subject) };
  }
  const value = `(${subject.code} ?? -1)`;
  const inside = { ...withNumber(scope, value), others: [...scope.others, subject.code] };
  return { holds, fails, inside, value };
}

function boundsTest(scope: Scope): Test {
  const list = scope.choose.pick(['xs', 'xs', 'xs', 'box.parts', 'box.parts', 'liar.parts']);
  const [holds, fails, value] = fill(scope.choose.pick(BOUNDS), list);
  const inside = { ...withNumber(scope, value), others: [...scope.others, value] };
  return { holds, fails, inside, value };
}

function both(first: Test, second: Test): Test {
  return {
    ...second,
    holds: `${first.holds} && ${second.holds}`,
    fails: `${first.fails} || ${second.fails}`,
  };
}

export function plainTest(scope: Scope): Test {
  const value = pickRecent(scope, scope.numbers);
  return { holds: `${value} > 0`, fails: `!(${value} > 0)`, inside: scope, value };
}

export const anyNullTest = (scope: Scope) => nullTest(scope, pickRecent(scope, scope.subjects));

const watched = (scope: Scope, key: string) =>
  nullTest(scope, { code: `watched.${key}`, holds: 'number' });

export function anyTest(scope: Scope): Test {
  const first = () => nullTest(scope, scope.choose.pick(scope.subjects));
  const andThen = (test: Test, next: (scope: Scope) => Test) => both(test, next(test.inside));
  return scope.choose.weighted(
    [6, first],
    [3, () => anyNullTest(scope)],
    [3, () => boundsTest(scope)],
    [2, () => andThen(first(), anyNullTest)],
    [1, () => andThen(watched(scope, 'size'), (inside) => watched(inside, 'rank'))],
    [1, () => andThen(first(), plainTest)],
  );
}
