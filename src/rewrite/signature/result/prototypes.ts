import { ts } from 'ts-morph';
import { isNewOfClass } from '../../../analysis/escapes';
import { returnsIn } from '../../../analysis/jumps';
import { isProjectFile } from '../../../analysis/mentions';
import { thrownByMocks } from '../../../analysis/mocks';
import { walk } from '../../../analysis/tree';
import { remember } from '../../../code/memo';
import { branchesOf } from '../body';
import type { Flow } from '../flow';
import type { Signature } from '../graph';
import { basesOf, derivesFrom, liftedThrows, returnsError } from './failures';
import { spelledIn } from './fallible';

const subclasses = new WeakMap<ts.TypeChecker, ts.Type[]>();
/** A helper that is given the instance may set its prototype. */
const GIVES_THIS_AWAY =
  /(?<!\b(Object|Reflect|Error)\.\w+|[sS]etPrototypeOf|captureStackTrace|\?\.)\(\s*this\s*[,)]/;
const SETS_PROTOTYPE = /setPrototypeOf\(\s*this\s*,\s*([^)]*)\)|__proto__\s*=\s*([^;\n]*)/;

/**
 * Where the errors of these types that these functions come to return are made. `instanceof` is sure
 * to hold only for a `new`. The error type of a `result` that exists already may be a cast.
 */
export function originOfErrors(
  errors: readonly ts.Type[],
  callees: readonly Signature[],
  flow: Flow,
): 'new' | 'result' | 'unknown' {
  const { context } = flow;
  const options = context.program.getCompilerOptions();
  if (!errors.every((type) => makesOwnInstances(type, options))) return 'unknown';
  const counts = (types: readonly ts.Type[]): boolean =>
    types.some((type) => errors.includes(type));
  const signatures = withLiftedCallees(callees, flow);
  const bodies = signatures.flatMap((each) => each.bodies);
  const spelled = bodies.flatMap(spelledIn).filter((each) => counts(each.errors));
  const made = [
    ...bodies
      .flatMap((body) => liftedThrows(body, flow))
      .flatMap(({ types, error }) => (counts(types) ? error : [])),
    ...spelled.flatMap(({ thrown }) => thrown ?? []),
    ...signatures.flatMap((signature) =>
      thrownByMocks(flow.mocksOf(signature))
        .filter(ts.isExpression)
        .filter((error) => returnsError(signature, error, flow)),
    ),
  ];
  if (!made.flatMap(branchesOf).every((error) => isNewOfClass(error, context.fileOf(error))))
    return 'unknown';
  return spelled.every(({ thrown }) => thrown) ? 'new' : 'result';
}

export function withLiftedCallees(
  start: readonly Signature[],
  { graph, results }: Flow,
): Signature[] {
  const found = new Set(start);
  for (const { bodies } of found)
    for (const { callee } of bodies.flatMap(({ fn }) => graph.linksIn(fn)))
      if (results.has(callee)) found.add(callee);
  return [...found];
}

/**
 * Whether `instanceof` holds for what the class makes, as its type says. It does not when a base's
 * constructor puts its own prototype on the instance, nor for an `Error` compiled to ES5.
 */
function makesOwnInstances(type: ts.Type, options: ts.CompilerOptions): boolean {
  const name = type.getSymbol()?.name;
  let isOwn = false;
  for (let each: ts.Type | undefined = type; each; each = basesOf(each).at(0)) {
    const declaration = each.getSymbol()?.valueDeclaration;
    if (!declaration || !ts.isClassLike(declaration)) continue;
    isOwn ||= !declaration.getSourceFile().isDeclarationFile;
    const body = declaration.members.filter(ts.isConstructorDeclaration).at(-1)?.body;
    if (!body) continue;
    if (returnsIn([body]).some(({ expression }) => expression)) return false;
    if (GIVES_THIS_AWAY.test(body.getText())) return false;
    const [, given, assigned] = SETS_PROTOTYPE.exec(body.getText()) ?? [];
    const prototype = (given ?? assigned)?.trim();
    if (prototype) return [`${name}.prototype`, 'new.target.prototype'].includes(prototype);
  }
  return !isOwn || (options.target ?? ts.ScriptTarget.Latest) >= ts.ScriptTarget.ES2015;
}

export function heirsOf(base: ts.Type, { context: { program, checker } }: Flow): ts.Type[] {
  const all = remember(subclasses, checker, () => {
    const found: ts.Type[] = [];
    walk(program.getSourceFiles().filter(isProjectFile), (node) => {
      if (ts.isClassDeclaration(node) && node.heritageClauses)
        found.push(checker.getTypeAtLocation(node));
      return !ts.isExpression(node);
    });
    return found;
  });
  return all.filter((each) => derivesFrom(each, base));
}
