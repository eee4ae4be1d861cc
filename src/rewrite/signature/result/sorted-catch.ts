// try { return reply(await lend(isbn)); }        const lent = await lend(isbn);
// catch (error) {                           →    if (lent.isErr()) {
//   if (error instanceof Gone) return 404;         const error = lent.error;
//   throw error;                                   if (error instanceof Gone) return 404;
// }                                                return error satisfies never;
//                                                }
import { ts } from 'ts-morph';
import { identifiersNamed, isWritten } from '../../../analysis/bindings';
import { isJavaScript } from '../../../analysis/context';
import { alwaysExits, awaits, disposesAtEnd, jumpsOut, returnsIn } from '../../../analysis/jumps';
import {
  contains,
  isFunction,
  ownerOf,
  rangeOf,
  siblingsOf,
  withoutParentheses,
} from '../../../analysis/tree';
import { type Code, slice, type Substitution } from '../../../code/code';
import { groupBy } from '../../../code/memo';
import { onResult } from '../../../code/operations';
import { arrow, block, ifThen, lines, returnOf, statement } from '../../../code/syntax';
import { commentsAbove, spanOf } from '../../bodies';
import { statementRange } from '../../edits';
import { replaceTry, type TrySite, trySiteOf } from '../../result/attempt';
import { errorUses } from '../../result/handler';
import { unlessSkipped } from '../../site';
import { tryAround } from '../body';
import type { Inner } from '../calls';
import type { Link } from '../graph';
import { canMove } from '../movable';
import { TypeWriter } from '../return-type';
import type { Writing } from '../writing';
import { throwsNoneOf } from './dead-catch';
import { derivesFrom } from './failures';
import { callOf, type Fallible, unwrapped } from './fallible';
import { bind, type Bound } from './guards';
import { leadingCalls } from './hoisting';
import { classesOf, ladderOf, rethrowOf, tagTests } from './ladder';
import { mayBeOneOf } from './outlook';

interface SortedCatch {
  readonly site: TrySite;
  readonly error: string;
  readonly rethrow: ts.ThrowStatement;
  readonly byTag: readonly Substitution[];
  /** For each statement of the `try`, the calls that are tested above it. */
  readonly tested: readonly (readonly Fallible[])[];
  readonly errors: readonly ts.Type[];
  /** Those that no rung is for. */
  readonly others: readonly ts.Type[];
}

/** Turns each catch that only sorts lifted errors by class into a test of the Results. */
export function replaceSortedCatches(writing: Writing): void {
  const open = writing.links.flatMap((link) =>
    writing.finished.has(link) ? [] : (fallibleOf(link, writing) ?? []),
  );
  for (const [node, own] of groupBy(open, (each) => tryAround(each.node))) {
    const sorted =
      node && sortedCatch(node, [...own, ...unwrapsBeside(own, node, writing)], writing);
    if (sorted) unlessSkipped(() => replace(sorted, writing));
  }
}

function fallibleOf(link: Link, { flow, file }: Writing): Fallible | undefined {
  const lift = link.isTest ? undefined : flow.results.get(link.callee);
  if (!lift?.widens) return lift && callOf(link);
  const unwrap = file.spellings
    .unwraps('getOrThrow')
    .find(({ operand }) => withoutParentheses(operand) === link.value);
  const own = unwrap && unwrapped(unwrap.node, file);
  return own && { ...own, links: [link] };
}

/** The Results that the `try` unwraps already. */
function unwrapsBeside(
  known: readonly Fallible[],
  node: ts.TryStatement,
  { file }: Writing,
): Fallible[] {
  return file.spellings
    .unwraps('getOrThrow')
    .filter(
      (each) => tryAround(each.node) === node && !known.some((other) => other.node === each.node),
    )
    .flatMap((each) => unwrapped(each.node, file) ?? []);
}

function errorsOf({ errors, links }: Fallible, { flow }: Writing): ts.Type[] {
  return [...errors, ...links.flatMap(({ callee }) => flow.results.get(callee)?.errors ?? [])];
}

function sortedCatch(
  node: ts.TryStatement,
  fallibles: readonly Fallible[],
  writing: Writing,
): SortedCatch | undefined {
  const { file, flow } = writing;
  const site = trySiteOf(node);
  const ladder = site && ladderOf(site.clause);
  const rethrow = ladder && rethrowOf(ladder);
  if (!site || !rethrow || ladder.hasPreamble || isJavaScript(file)) return undefined;
  if (!siblingsOf(node) || errorUses(site, file).some(isWritten) || clashes(site)) return undefined;
  if (disposesAtEnd(site.tried)) return undefined;

  const classes = classesOf(ladder, file);
  const caught = fallibles.filter((each) =>
    errorsOf(each, writing).some((type) => mayBeOneOf(classes, { type }, flow)),
  );
  const at = (value: ts.Expression): Fallible | undefined =>
    caught.find(
      (each) => each.node === value && each.links.every(({ holds }) => holds === 'value'),
    );
  const tested = site.tried.map((each) =>
    leadingCalls(each, (value) => !!at(value), file).flatMap((value) => at(value) ?? []),
  );
  const all = tested.flat();
  if (all.length === 0 || all.length < caught.length || classes.length < ladder.classes.length)
    return undefined;
  if (all.length > 1 && !canShareHandler(site, writing)) return undefined;
  if (all.every(({ links }) => links.length === 0)) return undefined;
  if (!throwsNoneOf(classes, node.tryBlock, all, flow)) return undefined;
  const errors = [...new Set(all.flatMap((each) => errorsOf(each, writing)))];
  const others = errors.filter((type) => !classes.some((each) => derivesFrom(type, each)));
  return {
    site,
    error: ladder.error,
    rethrow,
    tested,
    errors,
    others,
    byTag: tagTests(ladder, errors, file),
  };
}

function canShareHandler({ handler, statement: node }: TrySite, { file }: Writing): boolean {
  const leaves = alwaysExits(handler) && !jumpsOut(handler);
  return leaves && isFunction(ownerOf(node)) && !awaits(handler) && canMove(handler, file);
}

/** Whether a name that the `try` declares would mean something else outside it. */
function clashes({ statement: node, tried }: TrySite): boolean {
  const namesIn = (name: ts.BindingName): ts.Identifier[] =>
    ts.isIdentifier(name)
      ? [name]
      : name.elements.flatMap((each) => (ts.isBindingElement(each) ? namesIn(each.name) : []));
  const scope =
    ts.isBlock(node.parent) && !ts.isFunctionLike(node.parent.parent) ? node.parent : ownerOf(node);
  return tried.some((each) => {
    if (!ts.isVariableStatement(each)) return ts.isDeclarationStatement(each);
    return each.declarationList.declarations
      .flatMap(({ name }) => namesIn(name))
      .some(({ text }) =>
        identifiersNamed(text, scope).some((use) => !contains(node.tryBlock, use)),
      );
  });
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
  { site, error, rethrow, others }: SortedCatch,
  union: (types: readonly ts.Type[]) => Code,
  { file, owner }: Writing,
): Code {
  const canReturn =
    isFunction(owner) && !ts.isConstructorDeclaration(owner) && !ts.isSetAccessor(owner);
  if (!file.hasTypeScript(4, 9)) return slice(rangeOf(rethrow));
  if (others.length > 0) return statement('throw ', error, ' satisfies ', union(others));
  const never = [error, ' satisfies never'];
  if (!canReturn) return statement(never);
  if (returnsIn([owner.body ?? owner]).some(({ expression }) => expression)) return returnOf(never);
  // Linters object to a value in the `return` of a function that has none.
  const isBraced = ts.isBlock(rethrow.parent);
  const all = [statement(never), statement('return')];
  return alwaysExits(site.handler) ? (isBraced ? lines(all) : block(...all)) : all[0];
}
