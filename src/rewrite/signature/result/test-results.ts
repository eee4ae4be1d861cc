// try { return reply(await lend(isbn)); }        const lent = await lend(isbn);
// catch (error) {                           →    if (lent.isErr()) {
//   if (error instanceof Gone) return 404;         const error = lent.error;
//   throw error;                                   if (error instanceof Gone) return 404;
// }                                                return error satisfies never;
//                                                }
import { ts } from 'ts-morph';
import { alwaysExits, returnsIn } from '../../../analysis/jumps';
import { isFunction, rangeOf, siblingsOf } from '../../../analysis/tree';
import { type Code, slice } from '../../../code/code';
import { onResult } from '../../../code/operations';
import { arrow, block, ifThen, lines, returnOf, statement } from '../../../code/syntax';
import { commentsAbove, spanOf } from '../../bodies';
import { statementRange } from '../../edits';
import { replaceTry } from '../../result/attempt';
import { unlessSkipped } from '../../site';
import type { Inner } from '../calls';
import { TypeWriter } from '../return-type';
import type { Writing } from '../writing';
import { bind, type Bound } from './guards';
import { type SortedCatch, sortedCatchesIn } from './sorted-catch';

/** Turns each catch that only sorts lifted errors into a test of the Results. */
export function replaceSortedCatches(writing: Writing): void {
  for (const sorted of sortedCatchesIn(writing)) unlessSkipped(() => replace(sorted, writing));
}

function replace(sorted: SortedCatch, writing: Writing): void {
  const { site, error, tested, errors } = sorted;
  const { statement: node, tried, handler } = site;
  const all = tested.flat();
  // All that may skip comes before anything is noted in `writing`.
  const writer = new TypeWriter(node, writing.flow.context);
  const union = (types: readonly ts.Type[]): Code =>
    writer.code([...new Set(types.map((each) => writer.errorText(each)))].join(' | '));
  const end = { ...statementRange(sorted.rethrow), code: exhaustiveEnd(sorted, union, writing) };
  const parameter = all.length > 1 ? [error, ': ', union(errors)] : undefined;
  const comments = tried.map(commentsAbove);

  const shared = parameter && writing.names.claim(['handleError', 'recover'], node);
  const bindings = tested.map((own, at) =>
    own.length > 0 ? bind(own, tried[at], writing, node) : undefined,
  );
  const build = (inner: Inner): Code => {
    const rungs = slice(spanOf(handler), [...inner, ...sorted.byTag, end]);
    const test = ({ name }: Bound): Code => {
      const [isErr, own] = [onResult(name, { op: 'isErr' }), onResult(name, { op: 'error' })];
      return shared
        ? ifThen(isErr, returnOf([shared, '(', own, ')']))
        : ['if (', isErr, ') ', block(statement('const ', error, ' = ', own), rungs)];
    };
    const stepsFrom = (from: number): Code[] => {
      const at = bindings.findIndex((each, index) => each && index >= from);
      const plain = tried.slice(from, at < 0 ? undefined : at);
      const before = plain.length > 0 ? [slice(spanOf(plain), inner)] : [];
      const binding = bindings[at];
      if (!binding) return before;
      const tests = binding.bound.flatMap((each) => [each.declaration(inner), test(each)]);
      const own = binding.isSpent ? [] : [slice(statementRange(tried[at]), inner)];
      const rest = [...own, ...stepsFrom(at + 1)];
      const above = [...before, ...comments[at].map((each) => slice(each))];
      if (rest.length === 0 || alwaysExits(handler)) return [...above, ...tests, ...rest];
      return [...above, ...tests.slice(0, -1), [tests[tests.length - 1], ' else ', block(...rest)]];
    };
    const body = { kind: 'block', code: block(rungs) } as const;
    const declaration = shared
      ? [statement('const ', shared, ' = ', arrow({ parameter, body }))]
      : [];
    return replaceTry(site, [...declaration, ...stepsFrom(0)]).code;
  };
  const { source, range } = replaceTry(site, []);
  const { imports } = writer;
  writing.add('statement', [{ source, range, build, imports, replacesStatements: true }]);
  writing.isElaborate = true;
  for (const link of all.flatMap(({ links }) => links)) writing.uses.set(link, 'handles');
  // No other form may join statements of the `try` that tests now stand between.
  for (const each of tried) writing.preceded.add(each);
}

/** What takes the place of the rethrow, so that a new error does not compile unhandled. */
function exhaustiveEnd(
  { site, error, rethrow, errors, others, byTag, isProved }: SortedCatch,
  union: (types: readonly ts.Type[]) => Code,
  { file, owner, names }: Writing,
): Code {
  const canReturn =
    isFunction(owner) && !ts.isConstructorDeclaration(owner) && !ts.isSetAccessor(owner);
  if (!file.hasTypeScript(4, 9)) return slice(rangeOf(rethrow));
  if (others.length > 0) return statement('throw ', error, ' satisfies ', union(others));
  const inPlace = (...all: Code[]): Code => (siblingsOf(rethrow) ? lines(all) : block(...all));
  if (!isProved) {
    // Linters object to throwing what is typed `never`.
    const name = names.claim(['unexpected'], rethrow);
    return inPlace(
      statement('const ', name, ': Error = ', error, ' satisfies never'),
      statement('throw ', name),
    );
  }
  // A tag narrows its object only within a union.
  const never = [error, byTag.length > 0 && errors.length === 1 ? '._tag' : '', ' satisfies never'];
  if (!canReturn) return statement(never);
  if (returnsIn([owner.body ?? owner]).some(({ expression }) => expression)) return returnOf(never);
  // Linters object to a value in the `return` of a function that has none.
  return alwaysExits(site.handler)
    ? inPlace(statement(never), statement('return'))
    : statement(never);
}
