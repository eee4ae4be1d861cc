import { ts } from 'ts-morph';
import { identifiersNamed, isWritten } from '../../analysis/bindings';
import { type FileContext, isJavaScript } from '../../analysis/context';
import { escapesFrom, firstEscape, type Handled, only } from '../../analysis/escapes';
import { alwaysExits } from '../../analysis/jumps';
import { contains, ownerOf, rangeOf } from '../../analysis/tree';
import { type Code, slice } from '../../code/code';
import { onResult } from '../../code/operations';
import { block, statement } from '../../code/syntax';
import { blockOf, renamed, spanOf } from '../bodies';
import { contentsOf, unwrapAt, unwrapsOwnCall } from '../existing';
import { replaceTry, type TrySite, trySiteOf } from '../result/attempt';
import { emptyHandlerComments, errorUses, ignoresError, onlyRethrows } from '../result/handler';
import type { LocalTransform, Rewrite } from '../site';
import { hoist, isWholeStatement, leadingCalls } from './hoisting';
import { exhaustiveEnd, ladderOf, letsThrough } from './ladder';
import { substitutionsOf } from './patches';
import type { Opening, ProgramContext } from './program';

/** A catch is written out once for each call, so with several it has to be short. */
const MAX_REPEATED_STATEMENTS = 2;

/** The `try` whose catch would get what this node throws. */
export function tryAround(node: ts.Node): TrySite | undefined {
  const owner = ownerOf(node);
  const tried = ts.findAncestor(node, (at) =>
    at === owner
      ? 'quit'
      : ts.isTryStatement(at.parent) && at.parent.tryBlock === at && !!at.parent.catchClause,
  );
  return tried && trySiteOf(tried.parent as ts.TryStatement);
}

export type CatchPlan =
  /** For each statement of the `try`, the calls that move in front of it. */
  | { readonly calls: readonly (readonly ts.Expression[])[] }
  | { readonly calls?: undefined; readonly escape?: ts.Node };

/** How a catch can become tests of the Results of these calls, or else what stands in the way. */
export function planCatch(
  site: TrySite,
  isFallible: (node: ts.Expression) => boolean,
  handledBy: (calls: readonly ts.Expression[]) => Handled,
  context: ProgramContext,
): CatchPlan {
  const file = context.fileOf(site.statement);
  const { tried, clause, handler } = site;
  const calls = tried.map((each) => leadingCalls(each, isFallible, file));
  const all = calls.flat();
  if (all.length === 0 || onlyRethrows(site, file)) return {};
  const escapes = escapesFrom(tried, file, handledBy(all));
  const escape = firstEscape(escapes);
  const ladder = ladderOf(clause);
  if (escape && !(ladder && letsThrough(ladder, escapes, file, context))) return { escape };

  const isRepeatable =
    alwaysExits(handler) &&
    handler.length <= MAX_REPEATED_STATEMENTS + (ladder?.classes.length ?? 0);
  const lastAt = calls.findLastIndex(({ length }) => length > 0);
  const isPlaced = (all.length === 1 || isRepeatable) && !clashes(tried.slice(0, lastAt), site);
  return isPlaced ? { calls } : {};
}

/** Whether a name that the statements declare would mean something else outside the `try`. */
function clashes(statements: readonly ts.Statement[], { statement: node }: TrySite): boolean {
  const namesIn = (name: ts.BindingName): ts.Identifier[] =>
    ts.isIdentifier(name)
      ? [name]
      : name.elements.flatMap((each) => (ts.isBindingElement(each) ? namesIn(each.name) : []));
  const scope =
    ts.isBlock(node.parent) && !ts.isFunctionLike(node.parent.parent) ? node.parent : ownerOf(node);
  return statements.some((each) => {
    if (!ts.isVariableStatement(each)) return ts.isDeclarationStatement(each);
    return each.declarationList.declarations
      .flatMap(({ name }) => namesIn(name))
      .some(({ text }) =>
        identifiersNamed(text, scope).some((use) => !contains(node.tryBlock, use)),
      );
  });
}

/** Catches that only an unwrapped Result can reach. */
export function catchOpenings(
  file: FileContext,
  context: ProgramContext,
  tryCatch: LocalTransform,
): Opening[] {
  const unwraps = file.spellings.unwraps('getOrThrow').filter((each) => unwrapsOwnCall(each, file));
  const sites = new Map(
    unwraps.flatMap(({ node }) => tryAround(node) ?? []).map((site) => [site.statement, site]),
  );
  // Each form has a place of its own, so that the next is tried if one does not compile.
  return [...sites.values()].flatMap((site) => [
    ...(ladderOf(site.clause)
      ? []
      : [{ node: site.statement.tryBlock, examine: () => tryCatch.examine(site.statement, file) }]),
    { node: site.statement, examine: () => testResults(site, true, context) },
    { node: site.clause, examine: () => testResults(site, false, context) },
  ]);
}

/** `isTyped`: the catch sees the error as the type that it has, and not as `unknown`. */
function testResults(
  site: TrySite,
  isTyped: boolean,
  context: ProgramContext,
): Rewrite | undefined {
  const { statement: node, tried, handler } = site;
  const file = context.fileOf(node);
  const isFallible = (each: ts.Expression): boolean => unwrapAt(each, file)?.op === 'getOrThrow';
  const { calls } = planCatch(site, isFallible, (all) => only(...all), context);
  if (!calls) return undefined;

  const lastAt = calls.findLastIndex(({ length }) => length > 0);
  const statements: Code[] = [];
  let from = 0;
  for (const [at, own] of calls.entries()) {
    if (own.length === 0) continue;
    const unwraps = own.flatMap((each) => unwrapAt(each, file) ?? []);
    const hoisted = unwraps.map((unwrap) => hoist(unwrap, node, file));
    const values = substitutionsOf(hoisted.map(({ patch }) => patch));
    const before = tried.slice(from, at);
    if (!before.every(ts.isEmptyStatement)) statements.push(slice(spanOf(before)));
    const tests = hoisted.map(({ name }, index): Code => [
      'if (',
      onResult(name, { op: 'isErr' }),
      ') ',
      handlerFor(
        site,
        onResult(name, { op: 'error' }),
        isTyped ? contentsOf(unwraps[index], file)?.error : undefined,
        file,
      ),
    ]);
    const isSpent = isWholeStatement(tried[at], own[own.length - 1]);
    const kept = tried.slice(isSpent ? at + 1 : at, at === lastAt ? undefined : at + 1);
    const rest = kept.length === 0 ? [] : [slice(spanOf(kept), values)];
    const staysFlat = at !== lastAt || (alwaysExits(handler) && !clashes(kept, site));
    for (const [index, { name, declaration }] of hoisted.entries()) {
      statements.push(declaration());
      if (index < hoisted.length - 1 || staysFlat || rest.length === 0)
        statements.push(tests[index]);
      else if (ignoresError(site, file))
        statements.push(...emptyHandlerComments(site).map((each) => slice(each)), [
          'if (',
          onResult(name, { op: 'isOk' }),
          ') ',
          block(...rest),
        ]);
      else statements.push([tests[index], ' else ', block(...rest)]);
    }
    if (staysFlat) statements.push(...rest);
    from = at + 1;
  }
  return {
    message: 'A catch becomes a test of the Result.',
    edits: [replaceTry(site, statements)],
  };
}

function handlerFor(
  site: TrySite,
  error: Code,
  type: ts.Type | undefined,
  file: FileContext,
): Code {
  const { clause, handler } = site;
  const variable = clause.variableDeclaration;
  const uses = errorUses(site, file);
  if (!variable || uses.length === 0) return blockOf(handler);
  const [use] = uses;
  if (
    type &&
    uses.length === 1 &&
    ts.isIdentifier(use) &&
    ownerOf(use) === ownerOf(clause) &&
    !isWritten(use) &&
    !ladderOf(clause)
  )
    return blockOf(handler, [renamed(use, error)]);
  const ladder = type && !isJavaScript(file) ? ladderOf(clause) : undefined;
  const written = variable.type ? slice(rangeOf(variable.type)) : 'unknown';
  const annotation = type || isJavaScript(file) ? '' : [': ', written];
  const keyword = uses.some(isWritten) ? 'let ' : 'const ';
  const declaration = statement(keyword, slice(rangeOf(variable.name)), annotation, ' = ', error);
  if (handler.length === 0) return block(declaration);
  return block(
    declaration,
    slice(spanOf(handler), ladder && type ? exhaustiveEnd(ladder, type, file) : []),
  );
}
