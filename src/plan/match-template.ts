import { ts } from 'ts-morph';
import { isName } from './exports';
import type { SpelledUnwrap } from '../analysis/spelled';
import { withoutParentheses } from '../analysis/tree';
import type { Library } from './library';
import { ARMS, HOLE, STEPS, type Template } from './templates';

/** What stands in a template's placeholders. */
export interface Filling {
  operand?: ts.Node;
  piped?: SpelledUnwrap['piped'];
  present?: ts.ArrowFunction;
  absent?: ts.ArrowFunction;
}

/** Layout, type arguments, the order of arms and the names of parameters make no difference. */
export function fillingOf(
  { pattern, imports }: Template<unknown>,
  node: ts.Node,
  library: Library,
): Filling | undefined {
  const mayMatch = pattern.kind === node.kind || (ts.isIdentifier(pattern) && isName(node));
  if (!mayMatch || ts.isOptionalChain(node)) return undefined;
  const filling: Filling = {};
  const parameters = new Map<string, string>();

  const same = (wanted: ts.Node, given: ts.Node): boolean => {
    if (ts.isParenthesizedExpression(wanted)) return same(wanted.expression, given);
    if (ts.isIdentifier(wanted) && wanted.text === HOLE) {
      filling.operand = ts.isExpression(given) ? withoutParentheses(given) : given;
      return true;
    }
    if (ts.isParenthesizedExpression(given)) return same(wanted, given.expression);
    const ways = ts.isIdentifier(wanted) ? imports.get(wanted.text) : undefined;
    if (ways) return library.isNamedBy(given, ways);
    if (wanted.kind !== given.kind) return false;
    if (ts.isIdentifier(wanted))
      return (parameters.get(wanted.text) ?? wanted.text) === given.getText();
    if (ts.isStringLiteral(wanted)) return wanted.text === (given as ts.StringLiteral).text;
    if (ts.isPrefixUnaryExpression(wanted) && ts.isPrefixUnaryExpression(given))
      return wanted.operator === given.operator && same(wanted.operand, given.operand);
    if (ts.isParameter(wanted) && ts.isParameter(given)) {
      parameters.set(wanted.name.getText(), given.name.getText());
      return ts.isIdentifier(given.name) && !given.initializer && !given.dotDotDotToken;
    }
    if (ts.isArrowFunction(wanted) && ts.isArrowFunction(given)) {
      const arm = (['present', 'absent'] as const).find((is) => ARMS[is] === wanted.body.getText());
      if (arm) return !!(filling[arm] = given);
    }

    const [left, right] = [childrenOf(wanted), childrenOf(given)];
    const steps = left.findIndex((each) => ts.isIdentifier(each) && each.text === STEPS);
    if (steps >= 0) {
      left.splice(steps, 1);
      const previous = right.splice(steps, right.length - left.length).at(-1) as
        ts.Expression | undefined;
      filling.piped = previous && { previous, own: { start: previous.end, end: right[steps].end } };
    }
    return left.length === right.length && left.every((each, at) => same(each, right[at]));
  };
  return same(pattern, node) ? filling : undefined;
}

function childrenOf(node: ts.Node): ts.Node[] {
  if (ts.isCallExpression(node)) return [node.expression, ...node.arguments];
  if (ts.isObjectLiteralExpression(node)) {
    const nameOf = ({ name }: ts.ObjectLiteralElement): string => name?.getText() ?? '';
    return node.properties.toSorted((a, b) => nameOf(a).localeCompare(nameOf(b)));
  }
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}
