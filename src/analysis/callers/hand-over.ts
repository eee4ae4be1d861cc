// What a call may do with an object, where only the callee's declaration can be read.
import { ts } from 'ts-morph';
import { calleeName } from '../references';
import { count } from '../tree';
import { parameterAt } from './conversions';
import { instanceOf } from './members';

const LOGS = /^(log|trace|debug|verbose|info|warn|error|fatal|child|captureException)$/;

/** A logger, a test of the value, or an injector that is told what to give for a token. */
export function onlyLooksOrHolds(
  call: ts.CallExpression | ts.NewExpression,
  index: number,
  checker: ts.TypeChecker,
): boolean {
  const name = calleeName(call) ?? '';
  if (LOGS.test(name) || /^(use|as|to\w*)Value$|^registerInstance$/.test(name)) return true;
  const signature = checker.getResolvedSignature(call);
  if (signature && checker.getTypePredicateOfSignature(signature)) return true;
  if (signature && signature.getReturnType().flags & ts.TypeFlags.Boolean) return true;
  const values = call.arguments ?? [];
  if (/\buse(Value|Class|Factory|Existing)\b/.test(values[index].getText())) return true;
  return index > 0 && !!instanceOf(checker.getTypeAtLocation(values[0]), checker);
}

/** Whether a result may be made of an argument: it has no type, or shares a type parameter with it. */
export function mayGiveBack(signature: ts.SignatureDeclaration, index: number): boolean {
  const { type: result, parent, typeParameters = [] } = signature;
  const given = parameterAt(signature, index)?.type;
  if (!result || !given) return false;
  if (result.kind === ts.SyntaxKind.AnyKeyword) return true;
  const outer = ts.isInterfaceDeclaration(parent) ? (parent.typeParameters ?? []) : [];
  return [...typeParameters, ...outer].some(({ name }) =>
    [given, result].every(
      (type) => count([type], (node) => ts.isIdentifier(node) && node.text === name.text) > 0,
    ),
  );
}
