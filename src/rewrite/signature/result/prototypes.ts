import { ts } from 'ts-morph';
import { isNewOfClass } from '../../../analysis/escapes';
import { returnsIn } from '../../../analysis/jumps';
import { isProjectFile } from '../../../analysis/mentions';
import { walk } from '../../../analysis/tree';
import { remember } from '../../../code/memo';
import { branchesOf } from '../body';
import type { Flow } from '../flow';
import { basesOf, derivesFrom, liftedThrows } from './failures';

const subclasses = new WeakMap<ts.TypeChecker, ts.Type[]>();
const SETS_PROTOTYPE = /setPrototypeOf\(\s*this\s*,\s*([^)]*)\)|__proto__\s*=\s*([^;\n]*)/;

/** Whether `instanceof` is true of every lifted error of these types. Only a `new` shows its class. */
export function areOwnInstances(errors: readonly ts.Type[], flow: Flow): boolean {
  const { program } = flow.context;
  if (!errors.every((type) => makesOwnInstances(type, program.getCompilerOptions()))) return false;
  return [...flow.results.keys()]
    .flatMap(({ bodies }) => bodies.flatMap((body) => liftedThrows(body, flow)))
    .filter(({ types }) => types.some((type) => errors.includes(type)))
    .flatMap(({ error }) => branchesOf(error))
    .every((error) => isNewOfClass(error, flow.context.fileOf(error)));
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
