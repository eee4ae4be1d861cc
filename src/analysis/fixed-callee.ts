import { ts } from 'ts-morph';
import { originOf } from './bindings';
import { standInFor } from './callers/unseen/stand-ins';
import type { FileContext } from './context';
import { membersNamed } from './dispatch';
import { mayBeStubbed } from './mocks/replaced';
import { calleeName } from './references';
import { hasModifier, isAccess, withoutTypes } from './tree';

type Call = ts.CallExpression | ts.NewExpression;

/** Whether the callee is taken from a place that can hold any other: a field, an option, `this`. */
export function isReplaceable({ expression }: Call, file: FileContext): boolean {
  const callee = withoutTypes(expression);
  if (!isAccess(callee)) return callee.kind === ts.SyntaxKind.ThisKeyword;
  const origin = originOf(callee, file);
  const isMethod = !!origin && ts.isMethodDeclaration(origin) && ts.isClassLike(origin.parent);
  const holder = ts.isIdentifier(callee.expression) ? originOf(callee.expression, file) : undefined;
  const isOfModule = !!holder && (ts.isSourceFile(holder) || ts.isModuleDeclaration(holder));
  return !isMethod && !isOfModule;
}

/** Whether code outside the program may run in its place: an override or a mock. */
export function mayBeOverridden(call: Call, file: FileContext): boolean {
  const callee = withoutTypes(call.expression);
  const origin = originOf(callee, file);
  if (origin && ts.isMethodDeclaration(origin)) {
    const isSealed =
      hasModifier(origin, ts.SyntaxKind.PrivateKeyword) || ts.isPrivateIdentifier(origin.name);
    if (!isSealed && hasModifier(origin.parent, ts.SyntaxKind.ExportKeyword)) return true;
  }
  return ts.isCallExpression(call) && mayBeStubbed(call, file);
}

/** Whether a bundler or a test runner may take the callee from another module. */
export function hasStandIn(call: Call, file: FileContext): boolean {
  const origin = originOf(withoutTypes(call.expression), file);
  const home = origin?.getSourceFile();
  if (!origin || !home || home === call.getSourceFile()) return false;
  const exported = ts.isClassElement(origin) ? (origin.parent as ts.Declaration) : origin;
  const names = [calleeName(call), ts.getNameOfDeclaration(exported)?.getText()];
  return !!standInFor(
    home.fileName,
    names.filter((name) => name !== undefined),
    file.repositoryText(),
  );
}

/** Whether a class of the project's extends one of the language's, and has this method of its own. */
export function isOverriddenBuiltIn(call: Call, file: FileContext): boolean {
  return membersNamed(calleeName(call), file).some(({ owner }) =>
    (ts.isClassLike(owner) ? (owner.heritageClauses?.[0].types ?? []) : []).some(
      ({ expression }) => {
        const home = originOf(expression, file)?.getSourceFile();
        return !!home && file.program.isSourceFileDefaultLibrary(home);
      },
    ),
  );
}
