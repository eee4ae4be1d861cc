import { ts } from 'ts-morph';
import { declarationOf, usesOf } from '../../analysis/bindings';
import type { FileContext } from '../../analysis/context';
import { isBinary, withoutTypes } from '../../analysis/tree';
import { hasMember, membersOf, typeOf } from '../../analysis/types';
import { isNoneWhen, mayHoldNullish, unwrapAt } from '../existing';
import { returnedValues } from './body';
import { calleeOf } from './failures';
import { isNullTest } from './null-tests';
import { isOnlyUsedLoosely } from './option-variable';
import type { Call } from './references';
import type { Subject } from './subject';

const { TypeFlags, SyntaxKind } = ts;

/** What a function's type says that it returns when it has no value. */
export type Empty = 'null' | 'undefined';

/** Whether it may return the other of null and undefined, in spite of its type or as a type argument. */
type Doubt = 'none' | 'generic' | 'always';

export function doubtsOf(subject: Subject, empty: Empty): Doubt {
  const doubts = returnedValues(subject).map((value) => doubtOf(value, empty, subject.file));
  return doubts.includes('always') ? 'always' : doubts.includes('generic') ? 'generic' : 'none';
}

export function doubtOf(value: ts.Expression, empty: Empty, file: FileContext, depth = 0): Doubt {
  const node = withoutTypes(value);
  const sides = ts.isConditionalExpression(node)
    ? [node.whenTrue, node.whenFalse]
    : isBinary(node, SyntaxKind.QuestionQuestionToken, SyntaxKind.BarBarToken)
      ? [node.right]
      : undefined;
  if (sides) {
    const doubts = sides.map((side) => doubtOf(side, empty, file, depth));
    return (
      doubts.find((each) => each === 'always') ?? doubts.find((each) => each !== 'none') ?? 'none'
    );
  }
  const unwrap = unwrapAt(node, file);
  const isOption = unwrap && unwrap.op !== 'getOrThrow' && !mayHoldNullish(unwrap, file);
  if (isOption && !isNoneWhen('nullish', unwrap, file)) return 'always';
  const type = file.checker.getAwaitedType(typeOf(node, file)) ?? typeOf(node, file);
  const other = empty === 'null' ? TypeFlags.Undefined | TypeFlags.Void : TypeFlags.Null;
  if (
    hasMember(type, other | TypeFlags.Any | TypeFlags.Unknown, file) &&
    !(type.flags & TypeFlags.Instantiable)
  )
    return 'always';
  if (empty === 'null' && isIndexRead(node, file)) return 'always';
  const callee = depth < 4 ? calleeOf(node, file) : undefined;
  const isPassedOn = (each: ts.Expression): boolean =>
    !!callee && doubtOf(each, empty, callee.file, depth + 1) === 'always';
  if (callee && returnedValues(callee).some(isPassedOn)) return 'always';
  const variable = ts.isIdentifier(node) && depth < 4 ? declarationOf(node, file) : undefined;
  const initial = variable && ts.isVariableDeclaration(variable) ? variable.initializer : undefined;
  const isTested = (name: ts.Identifier): boolean =>
    usesOf(name, file).some((use) => use.end <= name.pos && isNullTest(use, file));
  if (
    initial &&
    doubtOf(initial, empty, file, depth + 1) === 'always' &&
    !isTested(node as ts.Identifier)
  )
    return 'always';
  const admitsOther = (member: ts.Type): boolean =>
    !!(member.flags & TypeFlags.Instantiable) &&
    hasMember(
      file.checker.getBaseConstraintOfType(member) ?? file.checker.getUnknownType(),
      other | TypeFlags.Unknown | TypeFlags.Any,
      file,
    );
  return membersOf(type).some(admitsOther) ? 'generic' : 'none';
}

function isIndexRead(node: ts.Expression, file: FileContext): boolean {
  if (ts.isElementAccessExpression(node)) return true;
  if (ts.isPropertyAccessExpression(node))
    return !file.checker
      .getSymbolAtLocation(node)
      ?.declarations?.some((each) => !ts.isIndexSignatureDeclaration(each));
  const declaration = ts.isIdentifier(node) ? declarationOf(node, file) : undefined;
  return !!declaration && ts.isArrayBindingPattern(declaration.parent);
}

export function canTell({ value, file }: Call, doubt: Doubt, empty: Empty): boolean {
  if (doubt === 'generic' && value && !isOpen(value, empty, file)) return false;
  return doubt !== 'none' && !(value && isOnlyUsedLoosely(value, file));
}

/** Whether the type arguments of a call let the other of null and undefined through. */
export function isOpen(value: ts.Expression, empty: Empty, file: FileContext): boolean {
  const other = empty === 'null' ? TypeFlags.Undefined : TypeFlags.Null;
  const open = other | TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Instantiable;
  return membersOf(typeOf(value, file)).some(({ flags }) => flags & open);
}
