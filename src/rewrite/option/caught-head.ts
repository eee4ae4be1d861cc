import { ts } from 'ts-morph';
import { assignmentOf } from '../../analysis/bindings';
import { type FileContext, isJavaScript } from '../../analysis/context';
import { alwaysExits } from '../../analysis/jumps';
import { isSurelyThere } from '../../analysis/origins';
import { isReference, rootOf, sameReference } from '../../analysis/references';
import { calledFunction, isThrowingHead } from '../../analysis/throwing-head';
import { bare, rangeOf } from '../../analysis/tree';
import { isArray, isArrayLike, mayBeNullish, typeOf } from '../../analysis/types';
import { type Code, slice } from '../../code/code';
import { pipeline, type Step } from '../../code/operations';
import { returnOf, statement } from '../../code/syntax';
import { expressionBody, operand, returnedBy, valueBody } from '../bodies';
import { requireImportReaches, requireMovable } from '../callbacks';
import { canDeclareLate, keepsTypeWhenInitialised, letAbove, redeclare } from '../declarations';
import { givenBy } from '../gives';
import { replaceTry, type TrySite } from '../result/attempt';
import { errorUses } from '../result/handler';
import type { Rewrite } from '../site';

/** `try { return head(xs); } catch { return d; }`, or the same with an assignment on both sides. */
export function rewriteCaughtHead(site: TrySite, file: FileContext): Rewrite | undefined {
  const { statement: node, tried, handler } = site;
  if (tried.length !== 1 || errorUses(site, file).length > 0) return undefined;
  const [first, recovery] = [tried, handler].map((code) =>
    code.length === 1 ? assignmentOf(code[0]) : undefined,
  );
  const value = returnedBy(tried) ?? first?.value;
  const call = value && bare(value);
  if (!call || !ts.isCallExpression(call) || !isHeadCall(call, file)) return undefined;
  const assigns =
    first &&
    recovery &&
    ts.isIdentifier(first.target) &&
    sameReference(first.target, recovery.target, file);
  if (first ? !assigns : !alwaysExits(handler)) return undefined;

  requireImportReaches(node, file);
  requireMovable({ code: assigns ? [recovery.value] : handler, tests: [], replaced: [] }, file);
  const step: Step = {
    op: 'getOrElse',
    callback: { body: assigns ? expressionBody(recovery.value) : valueBody(handler) },
    gives: givenBy([[call], assigns ? [recovery.value] : handler], file),
  };
  const [array] = call.arguments;
  const code = pipeline(
    { from: 'head', array: operand(array), isArray: isArray(typeOf(array, file), file) },
    step,
  );
  const rewrite = (result: Code, from?: ts.Statement): Rewrite => ({
    message: 'A caught call to a throwing head becomes Option.head.',
    edits: [replaceTry(site, [result], from)],
    releases: [rootOf(call).getText()],
  });
  if (!assigns) return rewrite(returnOf(code));

  const variable = node.finallyBlock ? undefined : letAbove(first.target, node, file);
  const declares =
    variable &&
    !variable.declaration.initializer &&
    canDeclareLate(variable, [first.target, recovery.target], node, file) &&
    keepsTypeWhenInitialised(variable, node, file);
  return declares
    ? rewrite(redeclare(variable, code, node, file), variable.statement)
    : rewrite(statement(slice(rangeOf(first.target)), ' = ', code));
}

/** The catch goes, so the empty array must be the only thing that can throw. */
function isHeadCall(call: ts.CallExpression, file: FileContext): boolean {
  const [array] = call.arguments;
  if (call.arguments.length !== 1 || isJavaScript(file) || !isReference(array)) return false;
  const callee = calledFunction(call, file);
  if (!callee || !isThrowingHead(callee, file)) return false;
  const type = typeOf(array, file);
  return isArrayLike(type, file) && !mayBeNullish(array, file) && isSurelyThere(array, file);
}
