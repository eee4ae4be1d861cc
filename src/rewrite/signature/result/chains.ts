// const order = parse(text);   →   return parse(text).map((order) => order.total);
// return order.total;
import { ts } from 'ts-morph';
import { usesOf } from '../../../analysis/bindings';
import { awaits } from '../../../analysis/jumps';
import { parameterName } from '../../../analysis/names';
import { contains, rangeOf, statementsAfter, withoutParentheses } from '../../../analysis/tree';
import { slice } from '../../../code/code';
import { onResult, type Step } from '../../../code/operations';
import { lines, returnOf } from '../../../code/syntax';
import { expressionBody, returnedBy } from '../../bodies';
import { statementRange } from '../../edits';
import { branchesOf } from '../body';
import type { Inner } from '../calls';
import { canChain, hasComments, linesOf } from '../movable';
import { namesOfValue } from '../names';
import { type Patch, patch } from '../patches';
import { mayBeWaitedFor } from '../thenable';
import type { Writing } from '../writing';
import type { Fallible } from './fallible';
import { ownVariable, take } from './guards';

/** The steps that make a function's last expression of the value in a Result. */
export function continuation(
  returned: ts.Expression,
  name: ts.Identifier,
  { file, lifts, signature, done, links }: Writing,
): ((inner: Inner) => Step[]) | undefined {
  const value = withoutParentheses(returned);
  const uses = usesOf(name, file);
  const isSettled = !ts.isVariableDeclaration(name.parent) || awaitsLast(name.parent);
  if (lifts.option || lifts.result?.widens) return undefined;
  if (uses.some((use) => use === value))
    return signature?.isPromise && !isSettled && mayBeWaitedFor(value, file) ? undefined : () => [];
  if (!file.spellings.chains()) return undefined;
  const isResult = done.has(value);
  if (!isResult && branchesOf(value).some((each) => done.has(each))) return undefined;
  const waits = links.some((link) => link.value === value && link.callee.isPromise);
  if (waits || (signature?.isPromise && !isResult && mayBeWaitedFor(value, file))) return undefined;
  if (!canChain(value, file)) return undefined;
  const parameter = uses.some(({ pos }) => pos >= value.pos) ? name.text : undefined;
  return (inner) => {
    const callback = { parameter, body: expressionBody(value, inner) };
    return [isResult ? { op: 'flatMap', callback } : { op: 'map', callback, nullable: true }];
  };
}

function awaitsLast({ initializer }: ts.VariableDeclaration): boolean {
  return !!initializer && ts.isAwaitExpression(withoutParentheses(initializer));
}

/** `return total(parse(text));` becomes `return parse(text).map((order) => total(order));` */
export function chainInReturn(holder: ts.Node, fallible: Fallible, writing: Writing): boolean {
  const { file, lifts, signature, links, flow } = writing;
  const value = ts.isReturnStatement(holder) ? holder.expression : undefined;
  const { node } = fallible;
  if (!value || !ts.isCallExpression(node) || lifts.option || lifts.result?.widens) return false;
  const isAlone = !links.some((link) => contains(value, link.node) && link.node !== node);
  const isPlain = fallible.links.length === 1 && !flow.options.has(fallible.links[0].callee);
  if (!isAlone || !isPlain || signature?.isPromise || !file.spellings.chains()) return false;
  if (linesOf(value) > 1 || hasComments(holder, holder) || !canChain(value, file)) return false;
  const name = parameterName(namesOfValue(node, file), [value], [], file);
  const build: Patch['build'] = (inner) => {
    const body = expressionBody(value, [{ ...rangeOf(node), code: name }]);
    const step: Step = { op: 'map', callback: { parameter: name, body }, nullable: true };
    return returnOf(fallible.result(inner, step));
  };
  take(fallible, writing);
  const range = statementRange(holder as ts.Statement);
  writing.add('statement', [{ source: file.source, range, build, replacesStatements: true }]);
  writing.done.add(holder);
  return true;
}

/** Chains a `const` and the `return` after it, if that is all that is left. */
export function chainToReturn(fallible: Fallible, writing: Writing): boolean {
  const variable = ownVariable(fallible, writing);
  const after = variable ? statementsAfter(variable.statement) : [];
  const value = returnedBy(after);
  if (!variable || !value || variable.declaration.type) return false;
  const [last] = after;
  const isFree = !writing.preceded.has(last) && !hasComments(variable.statement, last);
  const steps = isFree ? continuation(value, variable.name, writing) : undefined;
  if (!steps) return false;

  const isInline = !awaits([fallible.node]);
  const build: Patch['build'] = (inner) => {
    const all = steps(inner);
    if (isInline || all.length === 0) return returnOf(fallible.result(inner, ...all));
    const declaration = slice(statementRange(variable.statement), inner);
    return lines([declaration, returnOf(onResult(variable.name.text, ...all))]);
  };
  const range = statementRange(variable.statement, last);
  const isSame = ts.isIdentifier(withoutParentheses(value)) && steps([]).length === 0;
  take(fallible, writing);
  if (!isInline && !isSame) writing.add('use', [patch(fallible.node, fallible.result)]);
  writing.add('statement', [
    { source: writing.file.source, range, build, replacesStatements: true },
  ]);
  writing.done.add(last);
  return true;
}
