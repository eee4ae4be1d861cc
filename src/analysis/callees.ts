import { ts } from 'ts-morph';
import { isConst, originOf } from './bindings';
import type { FileContext } from './context';
import { mentionsNamed } from './mentions';
import { isFunction, withoutTypes } from './tree';

/** The one function or class that a name can stand for when it is called. */
export function codeBehind(
  callee: ts.Expression,
  file: FileContext,
): ts.FunctionLikeDeclaration | ts.ClassLikeDeclaration | undefined {
  const origin = originOf(callee, file);
  if (!origin || origin.getSourceFile().isDeclarationFile) return undefined;
  if (ts.isVariableDeclaration(origin)) {
    const value = isConst(origin) && origin.initializer && withoutTypes(origin.initializer);
    return value && isFunction(value) ? value : undefined;
  }
  if (ts.isClassDeclaration(origin))
    return ts.getCombinedModifierFlags(origin) & ts.ModifierFlags.Ambient ? undefined : origin;
  if (!isFunction(origin)) return undefined;
  if (!ts.isMethodDeclaration(origin)) return ts.isAccessor(origin) ? undefined : origin;
  const isOverride = ({ parent }: ts.Node): boolean =>
    parent !== origin &&
    ts.isClassElement(parent) &&
    ts.isClassLike(parent.parent) &&
    !!parent.parent.heritageClauses;
  return mentionsNamed(origin.name.getText(), file.program).some(isOverride) ? undefined : origin;
}
