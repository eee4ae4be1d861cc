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
const SETS_PROTOTYPE = /setPrototypeOf\(\s*this\s*,\s*([^)]*)\)|__proto__\s*=\s*([^;\n]*)/;

/**
 * Whether `instanceof` is true of every error of these types that these functions come to return.
 * Only a `new` shows its class: the error type of a Result that exists already may be a cast.
 */
export function areOwnInstances(
  errors: readonly ts.Type[],
  callees: readonly Signature[],
  flow: Flow,
): boolean {
  const { context, graph, results } = flow;
  const options = context.program.getCompilerOptions();
  if (!errors.every((type) => makesOwnInstances(type, options))) return false;
  const isNew = (error: ts.Expression | undefined): boolean =>
    !!error && branchesOf(error).every((each) => isNewOfClass(each, context.fileOf(each)));
  const counts = (types: readonly ts.Type[]): boolean =>
    types.some((type) => errors.includes(type));
  const due = new Set(callees);
  for (const signature of due) {
    const { bodies } = signature;
    const made = [
      ...bodies
        .flatMap((body) => liftedThrows(body, flow))
        .flatMap(({ types, error }) => (counts(types) ? [error] : [])),
      ...bodies.flatMap(spelledIn).flatMap((each) => (counts(each.errors) ? [each.thrown] : [])),
      ...thrownByMocks(flow.mocksOf(signature))
        .filter(ts.isExpression)
        .filter((error) => returnsError(signature, error, flow)),
    ];
    if (!made.every(isNew)) return false;
    for (const { callee } of bodies.flatMap(({ fn }) => graph.linksIn(fn)))
      if (results.has(callee)) due.add(callee);
  }
  return true;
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
