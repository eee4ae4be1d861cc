import { ts } from 'ts-morph';
import { returnsIn } from '../../../analysis/jumps';
import { basesOf } from './failures';

const SETS_PROTOTYPE = /setPrototypeOf\(\s*this\s*,\s*([^)]*)\)|__proto__\s*=\s*([^;\n]*)/;

/**
 * Whether `instanceof` holds for what the class makes, as its type says. It does not when a base's
 * constructor puts its own prototype on the instance, nor for an `Error` compiled to ES5.
 */
export function makesOwnInstances(type: ts.Type, options: ts.CompilerOptions): boolean {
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
