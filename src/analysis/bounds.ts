import { ts } from 'ts-morph';
import { declarationOf, isConst, writesTo } from './bindings';
import type { Conjunct } from './conditions';
import type { FileContext } from './context';
import { calleeName, isReference, sameReference } from './references';
import { bare, isBinary, withoutParentheses } from './tree';

const { SyntaxKind } = ts;

/** A conjunct that holds when `array` is longer than `index`. */
export interface BoundsTest {
  readonly array: ts.Expression;
  readonly index: number | ts.Expression;
  /** It is the opposite of a comparison, so it also holds for NaN. */
  readonly admitsNaN: boolean;
  /** It also holds for an object that has no length. */
  readonly admitsNoLength?: boolean;
  /** It is `xs?.length`, so it also shows that the array is there. */
  readonly optional?: boolean;
}

type Relation = '<' | '<=' | '>' | '>=' | '==' | '!=';

const RELATIONS: Partial<Record<ts.SyntaxKind, Relation>> = {
  [SyntaxKind.LessThanToken]: '<',
  [SyntaxKind.LessThanEqualsToken]: '<=',
  [SyntaxKind.GreaterThanToken]: '>',
  [SyntaxKind.GreaterThanEqualsToken]: '>=',
  [SyntaxKind.EqualsEqualsToken]: '==',
  [SyntaxKind.EqualsEqualsEqualsToken]: '==',
  [SyntaxKind.ExclamationEqualsToken]: '!=',
  [SyntaxKind.ExclamationEqualsEqualsToken]: '!=',
};
const OPPOSITE = { '<': '>=', '<=': '>', '>': '<=', '>=': '<', '==': '!=', '!=': '==' } as const;
const MIRRORED = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '==': '==', '!=': '!=' } as const;

export function boundsTestOf(conjunct: Conjunct): BoundsTest | undefined {
  const { node, negated } = conjunct;
  const optional = ts.isPropertyAccessExpression(node) && node.questionDotToken !== undefined;
  const tested = negated ? undefined : lengthOwner(node, optional);
  if (tested) return { array: tested, index: 0, admitsNaN: false, optional };
  for (const [left, relation, right] of readings(conjunct)) {
    const array = lengthOwner(left);
    if (!array) continue;
    const limit = integerOf(right);
    if (limit === undefined) {
      const isIndex = relation === '>' && isReference(right);
      return isIndex
        ? { array, index: right, admitsNaN: negated, admitsNoLength: negated }
        : undefined;
    }
    const index = relation === '>=' ? limit - 1 : limit;
    const isBound = relation === '>' || relation === '>=' || (relation === '!=' && limit === 0);
    const admitsNoLength = negated || relation === '!=';
    if (isBound && index >= 0) return { array, index, admitsNaN: false, admitsNoLength };
  }
  return undefined;
}

/** The `i` of a conjunct that says `i >= 0`. */
export function lowerBounded(conjunct: Conjunct): ts.Expression | undefined {
  return readings(conjunct).find(
    ([, relation, right]) => relation === '>=' && integerOf(right) === 0,
  )?.[0];
}

/** Whether an index is a whole number from 0 up, as the counter of a `for` loop is. */
export function isCounter(index: ts.Expression, file: FileContext): boolean {
  if (!ts.isIdentifier(index)) return false;
  const declaration = declarationOf(index, file);
  if (!declaration || !ts.isVariableDeclaration(declaration) || !declaration.initializer)
    return false;
  if (integerOf(declaration.initializer) === undefined) return false;
  if (declaration.getSourceFile() !== file.source) return false;
  return writesTo(index, file).every(({ parent }) =>
    ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)
      ? parent.operator === SyntaxKind.PlusPlusToken
      : isBinary(parent, SyntaxKind.PlusEqualsToken) && integerOf(parent.right) !== undefined,
  );
}

/** Whether an index is known not to be NaN: a counter, or what a search gave. */
export function isWholeNumber(index: ts.Expression, file: FileContext): boolean {
  const declaration = ts.isIdentifier(index) ? declarationOf(index, file) : undefined;
  const value =
    declaration &&
    ts.isVariableDeclaration(declaration) &&
    isConst(declaration) &&
    declaration.initializer;
  const isSearch =
    value &&
    ts.isCallExpression(value) &&
    /^(indexOf|lastIndexOf|find(Last)?Index)$/.test(calleeName(value) ?? '');
  return isSearch || isCounter(index, file);
}

/** Whether `node` reads the element that a test guards: `xs[i]`, or for a number, `xs.at(0)`. */
export function readsElement(node: ts.Node, test: BoundsTest, file: FileContext): boolean {
  const read = elementRead(node);
  if (!read || !sameReference(read.array, test.array, file)) return false;
  if (typeof test.index === 'number') return integerOf(read.index) === test.index;
  return ts.isElementAccessExpression(node) && sameReference(read.index, test.index, file);
}

/** Whether `node` is `xs[xs.length - 1]` or `xs.at(-1)`. */
export function readsLastElement(node: ts.Node, array: ts.Expression, file: FileContext): boolean {
  const read = elementRead(node);
  if (!read || !sameReference(read.array, array, file)) return false;
  const { index } = read;
  if (ts.isCallExpression(node) && ts.isPrefixUnaryExpression(index)) {
    return index.operator === SyntaxKind.MinusToken && integerOf(index.operand) === 1;
  }
  if (!isBinary(index, SyntaxKind.MinusToken) || integerOf(index.right) !== 1) return false;
  const owner = lengthOwner(index.left);
  return owner !== undefined && sameReference(owner, array, file);
}

function elementRead(node: ts.Node): { array: ts.Expression; index: ts.Expression } | undefined {
  if (ts.isElementAccessExpression(node)) {
    return { array: node.expression, index: bare(node.argumentExpression) };
  }
  if (!ts.isCallExpression(node) || node.arguments.length !== 1) return undefined;
  const callee = node.expression;
  if (!ts.isPropertyAccessExpression(callee) || callee.name.text !== 'at') return undefined;
  return { array: callee.expression, index: node.arguments[0] };
}

/** A comparison read from the left and from the right. */
function readings({ node, negated }: Conjunct): [ts.Expression, Relation, ts.Expression][] {
  if (!ts.isBinaryExpression(node)) return [];
  const written = RELATIONS[node.operatorToken.kind];
  if (!written) return [];
  const relation = negated ? OPPOSITE[written] : written;
  const [left, right] = [node.left, node.right].map(withoutParentheses);
  return [
    [left, relation, right],
    [right, MIRRORED[relation], left],
  ];
}

function lengthOwner(expression: ts.Expression, optional = false): ts.Expression | undefined {
  const node = withoutParentheses(expression);
  if (!ts.isPropertyAccessExpression(node) || node.name.text !== 'length') return undefined;
  const isAllowed = optional || !ts.isOptionalChain(node);
  return isAllowed && isReference(node.expression) ? node.expression : undefined;
}

function integerOf(node: ts.Expression): number | undefined {
  const value = ts.isNumericLiteral(node) ? Number(node.text) : NaN;
  return Number.isInteger(value) ? value : undefined;
}
