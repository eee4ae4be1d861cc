import { ts } from 'ts-morph';
import { declarationOf } from '../../../analysis/bindings';
import type { Implementation } from '../../../analysis/callers/subject';
import type { FileContext } from '../../../analysis/context';
import { walkOwn, withoutTypes } from '../../../analysis/tree';
import { isPrimitive, membersOf, typeOf } from '../../../analysis/types';
import { remember } from '../../../code/memo';
import { branchesOf, leavesFunction, returnedValues, tryAround } from '../body';
import type { Flow } from '../flow';
import type { Signature } from '../graph';
import { mustThrowAtOnce } from '../promises';
import { isBug } from './bugs';

const UNTYPED = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Never;

/** A `throw`, or a returned `Promise.reject`, that no catch of its function's own gets. */
export interface Throw {
  readonly node: ts.ThrowStatement | ts.CallExpression;
  readonly error: ts.Expression;
  readonly types: readonly ts.Type[];
  /** Only an expected failure can become a returned error. A clean-up would tell a `held` one apart. */
  readonly kind: 'expected' | 'bug' | 'rethrow' | 'held';
}

const throwsBySubject = new WeakMap<Implementation, readonly Throw[]>();

export function throwsIn(subject: Implementation): readonly Throw[] {
  return remember(throwsBySubject, subject, () => {
    const { body } = subject.fn;
    if (!/\b(throw|reject)\b/.test(body.getText())) return [];
    const found: Throw[] = [];
    walkOwn([body], (node) => {
      if (!ts.isThrowStatement(node) || tryAround(node)) return;
      const own = describeThrow(node.expression, subject);
      const isHeld = own.kind === 'expected' && !leavesFunction(node, subject);
      found.push({ node, ...own, ...(isHeld && { kind: 'held' }) });
    });
    for (const node of returnedValues(subject).flatMap(branchesOf)) {
      const isRejection =
        ts.isCallExpression(node) && node.expression.getText() === 'Promise.reject';
      if (isRejection && node.arguments.length === 1)
        found.push({ node, ...describeThrow(node.arguments[0], subject) });
    }
    return found.sort((a, b) => a.node.pos - b.node.pos);
  });
}

export function describeThrow(error: ts.Expression, subject: Implementation): Omit<Throw, 'node'> {
  const types = isCaught(error, subject.file)
    ? []
    : errorTypes(typeThrown(error, subject.file), subject.file);
  if (types.length === 0) return { error, types, kind: 'rethrow' };
  const kind = types.some((type) => isBug(error, type, subject)) ? 'bug' : 'expected';
  return { error, types, kind };
}

/** None if nothing is known of the error. */
export function errorTypes(type: ts.Type, file: FileContext): ts.Type[] {
  const { checker } = file;
  const members = membersOf(type);
  // `{}` is what a test leaves of `unknown`.
  if (members.some((each) => each.flags & UNTYPED || checker.typeToString(each) === '{}'))
    return [];
  return members.map((each) =>
    isPrimitive(each, file) ? checker.getBaseTypeOfLiteralType(each) : checker.getWidenedType(each),
  );
}

/** To type `new Failure(…)`, the compiler would check its arguments, which can take seconds. */
function typeThrown(error: ts.Expression, file: FileContext): ts.Type {
  const makers = ts.isNewExpression(error)
    ? typeOf(error.expression, file).getConstructSignatures()
    : [];
  const [made, ...others] = new Set(makers.map((each) => each.getReturnType()));
  const isFixed = made && others.length === 0 && makers.every((each) => !each.typeParameters);
  return isFixed ? made : typeOf(error, file);
}

function isCaught(error: ts.Expression, file: FileContext): boolean {
  const node = withoutTypes(error);
  const declaration = ts.isIdentifier(node) ? declarationOf(node, file) : undefined;
  return !!declaration && ts.isCatchClause(declaration.parent);
}

/** Whether `--errors` names the class, or a base of it. */
export function isChosen(type: ts.Type, { choice }: Flow): boolean {
  return choice.errors.length === 0 || lineageOf(type).some((name) => choice.errors.includes(name));
}

/** The names of a class and of its bases. */
export function lineageOf(type: ts.Type): string[] {
  const symbol = type.getSymbol();
  const declared = symbol?.declarations?.[0];
  const name = (declared && ts.getNameOfDeclaration(declared)?.getText()) ?? symbol?.name;
  return [...(name ? [name] : []), ...basesOf(type).flatMap(lineageOf)];
}

export function basesOf(type: ts.Type): readonly ts.Type[] {
  return ((type as ts.TypeReference).target ?? type).getBaseTypes() ?? [];
}

export function derivesFrom(type: ts.Type, base: ts.Type): boolean {
  const isSame = type === base || (!!type.symbol && type.symbol === base.symbol);
  return isSame || basesOf(type).some((each) => derivesFrom(each, base));
}

/** The throws that become errors if the function is lifted. */
export function liftedThrows(subject: Implementation, flow: Flow): Throw[] {
  const expected = throwsIn(subject).filter(
    ({ kind, types }) => kind === 'expected' && types.every((type) => isChosen(type, flow)),
  );
  if (expected.length === 0) return [];
  const signature = flow.graph.signatureOf(subject);
  // A function that is not async throws at once, and could only return its error in a promise.
  const staysThrown =
    signature.isPromise && !subject.isAsync && mustThrowAtOnce(subject, signature);
  const own = expected.filter(({ node }) => !staysThrown || !ts.isThrowStatement(node));
  if (!flow.context.isTestFile(subject.file.source)) return own;
  // A fake fails as the real thing does, and any other error of its own stays thrown.
  return own.filter(({ types }) => types.every((type) => isReturnedBy(signature, type, flow)));
}

function isReturnedBy(signature: Signature, type: ts.Type, flow: Flow): boolean {
  const isPlain = (error: ts.Type): boolean => error.getSymbol()?.name === 'Error';
  const errors = flow.results.get(signature)?.errors ?? [];
  return errors.some((error) => (isPlain(error) ? error === type : derivesFrom(type, error)));
}

/** Whether an error that a mock fails with is one that the function comes to return. */
export function returnsError(signature: Signature, error: ts.Expression, flow: Flow): boolean {
  const file = flow.context.fileOf(error);
  const types = errorTypes(typeOf(error, file), file);
  return types.length > 0 && types.every((type) => isReturnedBy(signature, type, flow));
}
