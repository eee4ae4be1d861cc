import { ts } from 'ts-morph';
import { identifiersNamed, isWritten } from '../../../analysis/bindings';
import { isJavaScript } from '../../../analysis/context';
import { alwaysExits, awaits, disposesAtEnd, jumpsOut } from '../../../analysis/jumps';
import {
  contains,
  isFunction,
  ownerOf,
  siblingsOf,
  withoutParentheses,
} from '../../../analysis/tree';
import type { Substitution } from '../../../code/code';
import { groupBy } from '../../../code/memo';
import { type TrySite, trySiteOf } from '../../result/attempt';
import { errorUses } from '../../result/handler';
import { tryAround } from '../body';
import type { Link } from '../graph';
import { canMove } from '../movable';
import type { Writing } from '../writing';
import { throwsNoneOf } from './dead-catch';
import { derivesFrom } from './failures';
import { callOf, type Fallible, unwrapped } from './fallible';
import { leadingCalls } from './hoisting';
import { classesOf, ladderOf, rethrowOf, tagTests } from './ladder';
import { mayBeOneOf } from './outlook';
import { originOfErrors } from './prototypes';

export interface SortedCatch {
  readonly site: TrySite;
  readonly error: string;
  readonly rethrow: ts.ThrowStatement;
  readonly byTag: readonly Substitution[];
  /** For each statement of the `try`, the calls that are tested above it. */
  readonly tested: readonly (readonly Fallible[])[];
  readonly errors: readonly ts.Type[];
  /** Those that no rung is for. */
  readonly others: readonly ts.Type[];
  /** Every error is of its type at run time, and not only by the word of an existing Result. */
  readonly isProved: boolean;
}

/** The catches that only sort lifted errors by class, and are proved to get nothing else of them. */
export function sortedCatchesIn(writing: Writing): SortedCatch[] {
  const open = writing.links.flatMap((link) =>
    writing.finished.has(link) ? [] : (fallibleOf(link, writing) ?? []),
  );
  return [...groupBy(open, (each) => tryAround(each.node))].flatMap(
    ([node, own]) =>
      (node && sortedCatch(node, [...own, ...unwrapsBeside(own, node, writing)], writing)) ?? [],
  );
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
  const callees = all.flatMap(({ links }) => links.map(({ callee }) => callee));
  const origin = originOfErrors(errors, callees, flow);
  if (origin === 'unknown') return undefined;
  const isProved = origin === 'new' && all.every((each) => each.errors.length === 0);
  const others = errors.filter((type) => !classes.some((each) => derivesFrom(type, each)));
  return {
    site,
    error: ladder.error,
    rethrow,
    tested,
    errors,
    others,
    isProved,
    byTag: isProved ? tagTests(ladder, errors, file) : [],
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
