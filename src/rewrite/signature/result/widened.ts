// Calls of a function that returns a Result already, and comes to return more errors in it.
import { ts } from 'ts-morph';
import { usesOf } from '../../../analysis/bindings';
import type { Implementation } from '../../../analysis/callers/subject';
import { mentionsNamed } from '../../../analysis/mentions';
import { calleeName } from '../../../analysis/references';
import {
  contains,
  isAccess,
  isFunction,
  statementsAfter,
  statementsOf,
  walk,
  withoutTypes,
  withParentheses,
  withWrappers,
} from '../../../analysis/tree';
import { membersOf, typeOf } from '../../../analysis/types';
import { join } from '../../../code/code';
import { onResult } from '../../../code/operations';
import { block, ifThen, returnOf, statement } from '../../../code/syntax';
import { returnedBy } from '../../bodies';
import { unwrapAt } from '../../existing';
import { skip } from '../../site';
import { isReturned, leavesFunction } from '../body';
import { peeled } from '../calls';
import type { Flow, ResultLift } from '../flow';
import type { Link, Signature } from '../graph';
import { variableHolding } from '../option/holder';
import type { Patch } from '../patches';
import { TypeWriter } from '../return-type';
import { derivesFrom } from './failures';
import { canImportValue } from './loading';
import { heirsOf, originOfErrors, withLiftedCallees } from './prototypes';

/** Methods that leave an error as it is. */
const KEEPS_ERROR = /^(map|flatMap|andThen|chain)$/;

function withSteps(value: ts.Expression): ts.Expression {
  const outer = withParentheses(value);
  const call = outer.parent.parent;
  const isStep =
    ts.isPropertyAccessExpression(outer.parent) &&
    ts.isCallExpression(call) &&
    call.expression === outer.parent &&
    KEEPS_ERROR.test(calleeName(call) ?? '') &&
    // A throw kept the arguments from running, and an error does not.
    call.arguments.every((each) => isFunction(each) || ts.isIdentifier(each));
  return isStep ? withSteps(call) : outer;
}

/** Whether the caller returns whatever error the call gives, before it does anything else. */
export function isPassedOn({ value, holds, file }: Link, caller: Implementation): boolean {
  if (holds === 'chain' || !leavesFunction(value, caller)) return false;
  const whole = withSteps(value);
  if (isReturned(whole)) return true;
  const variable = holds === 'value' ? variableHolding(whole) : undefined;
  const [next] = variable ? statementsAfter(variable.statement) : [];
  if (!variable || !next) return false;
  const [first, second] = usesOf(variable.name, file);
  if (!first || !contains(next, first)) return false;
  if (!ts.isIfStatement(next)) return returnedBy([next]) === withSteps(first);
  const returned = returnedBy(statementsOf(next.thenStatement));
  if (!returned || file.spellings.failureTestOf(next.expression) !== first) return false;
  const made = file.spellings.read(returned);
  const error = made?.op === 'err' ? made.operand : undefined;
  const isOwnError = !!error && error.getText().replace(/\.\w+(\(\))?$/, '') === variable.name.text;
  return returned === second || isOwnError;
}

/** Whether the caller throws whatever error the call gives. */
export function isUnwrapped({ value, holds, file }: Link): boolean {
  const whole = withSteps(value);
  const unwrapsIt = (operand: ts.Node): boolean =>
    file.spellings.unwraps('getOrThrow').some((each) => withParentheses(each.operand) === operand);
  if (holds !== 'promise') return unwrapsIt(whole);
  const call = whole.parent.parent;
  const [callback, ...others] =
    ts.isCallExpression(call) && calleeName(call) === 'then' ? call.arguments : [];
  if (!callback || others.length > 0 || !ts.isArrowFunction(callback) || ts.isBlock(callback.body))
    return false;
  const unwrap = unwrapAt(callback.body, file);
  return (
    unwrap?.op === 'getOrThrow' && unwrap.operand.getText() === callback.parameters[0]?.getText()
  );
}

/** The types of what is cast to an error type anywhere, and of what the lifted functions give as an error. */
function typesTakenFor(error: ts.Type, callee: Signature, flow: Flow): ts.Type[] {
  const { context } = flow;
  const names = [error, ...membersOf(error)].flatMap(
    (each) => (each.aliasSymbol ?? each.getSymbol())?.name ?? [],
  );
  const values: ts.Expression[] = names
    .flatMap((name) => mentionsNamed(name, context.program))
    .flatMap((mention) => {
      const cast = ts.findAncestor(mention.parent, (at) => !ts.isTypeNode(at));
      const isShipped = !context.isTestFile(mention.getSourceFile());
      const isTarget = cast && ts.isAssertionExpression(cast) && contains(cast.type, mention);
      // `(error as ApiError).status` only looks at it.
      return isShipped && isTarget && !isAccess(withWrappers(cast).parent) ? cast : [];
    });
  for (const { fn, file } of withLiftedCallees([callee], flow).flatMap(({ bodies }) => bodies))
    walk([fn.body], (node) => {
      const made = file.spellings.read(node);
      if (made?.op === 'err') values.push(made.operand);
    });
  return values.map((each) => context.checker.getTypeAtLocation(withoutTypes(each)));
}

/** Whether `instanceof` tells the new errors from all the old ones. */
function canTellApart({ callee }: Link, { errors, widens }: ResultLift, flow: Flow): boolean {
  const { checker } = flow.context;
  const old = widens ? [widens, ...typesTakenFor(widens, callee, flow)].flatMap(membersOf) : [];
  const isOpen = ({ flags }: ts.Type): boolean =>
    !!(flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Instantiable));
  const isClass = (type: ts.Type): boolean =>
    !!((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Value & ~ts.SymbolFlags.ObjectLiteral);
  const mayBe = (type: ts.Type, error: ts.Type): boolean => {
    if (type.isIntersection()) return type.types.some((each) => mayBe(each, error));
    if (isOpen(type) || derivesFrom(type, error) || derivesFrom(error, type)) return true;
    // An interface takes an instance of any class that fits it.
    const fits = (each: ts.Type): boolean => checker.isTypeAssignableTo(each, type);
    return !isClass(type) && [error, ...heirsOf(error, flow)].some(fits);
  };
  const isNew = (error: ts.Type): boolean =>
    isClass(error) && !old.some((type) => mayBe(type, error));
  return errors.every(isNew) && originOfErrors(errors, [callee], flow) === 'new';
}

/** A plain Result may carry more than its error, which mapping it would drop. */
function hasOtherFields({ value, file }: Link): boolean {
  const type = typeOf(value, file);
  const sides = file.spellings.chains() ? [] : membersOf(file.checker.getAwaitedType(type) ?? type);
  const isData = (field: ts.Symbol): boolean =>
    !(file.checker.getTypeOfSymbol(field).flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Never));
  return sides.some((side) => side.getProperties().filter(isData).length > 2);
}

/** The edit with which a caller still throws the new errors, and handles only the old ones. */
export function rethrowing(link: Link, lift: ResultLift, flow: Flow): Patch {
  const { context } = flow;
  if (!canTellApart(link, lift, flow) || hasOtherFields(link) || link.holds === 'chain')
    skip(
      'error-handled-apart',
      `${context.placeOf(link.node)} handles the errors that it returns, and would get those that it throws as well.`,
    );
  const writer = new TypeWriter(link.node, context);
  const tests = lift.errors.map((each) => `error instanceof ${writer.text(each)}`);
  if (!writer.imports.every(({ from }) => canImportValue(from, link.file.source, context)))
    skip(
      'error-handled-apart',
      `${context.placeOf(link.node)} would have to import the classes that it throws, from a module that it does not load or that a test mocks.`,
    );
  const body = block(ifThen(join(' || ', tests), statement('throw error')), returnOf('error'));
  const callback = { parameter: 'error', body: { kind: 'block', code: body } } as const;
  return {
    ...peeled(link, [(result) => onResult(result, { op: 'mapErr', callback })], 'result'),
    imports: writer.imports.map((need) => ({ ...need, typeOnly: false })),
  };
}
