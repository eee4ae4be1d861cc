import { ts } from 'ts-morph';
import { commentsIn, isLineDirective } from '../../analysis/comments';
import { isNull, mentionsNullTest } from '../../analysis/conditions';
import type { FileContext } from '../../analysis/context';
import { rootOf } from '../../analysis/references';
import type { Range } from '../../edit/hunks';
import { requireImportReaches, requireShallow } from '../callbacks';
import { replaceWithCall } from '../edits';
import { firstOf, type Rewrite, skip } from '../site';
import { buildChain } from './chain';
import { existsForm } from './exists-form';
import type { Held } from './held';
import { orient, type Orientation } from './orientation';
import { type Arm, commentedArm, expressionArm, valueOf } from './value';

/** Rewrites a ternary whose condition starts by testing for a value of this kind. */
export function rewriteTernary(
  node: ts.ConditionalExpression,
  kind: Held['kind'],
  file: FileContext,
): Rewrite | undefined {
  const { condition, whenTrue, whenFalse } = node;
  if (makesOption(node, file)) return undefined;
  const orientation = orient(condition, (negated) => [negated ? whenFalse : whenTrue], file);
  if (!orientation) {
    return kind === 'nullable' && mentionsNullTest(condition, file)
      ? skip('mixed-condition')
      : undefined;
  }
  if (orientation.held.kind !== kind) return undefined;

  requireImportReaches(node, file);
  requireShallow(node, file);
  return firstOf([
    () => existsForm(condition, orientation, [whenTrue, whenFalse], file),
    () => valueForm(node, orientation, file),
  ]);
}

function valueForm(
  node: ts.ConditionalExpression,
  { links, negated }: Orientation,
  file: FileContext,
): Rewrite {
  const { condition, whenTrue, whenFalse } = node;
  const sides = [armAfter(condition, whenTrue, file), armAfter(whenTrue, whenFalse, file)];
  const [present, absent] = negated ? sides.reverse() : sides;
  const chain = buildChain(links, present.code, file);
  const { code, ending } = valueOf({ chain, present, absent }, file);
  return {
    message: `A ternary becomes an Option with ${ending}.`,
    edits: [replaceWithCall(node, code)],
  };
}

/** `test ? some(x) : none` or `fromNullable(test ? x : null)`: it has been migrated already. */
function makesOption(node: ts.ConditionalExpression, file: FileContext): boolean {
  const isLibrary = (expression: ts.Expression): boolean => {
    const root = rootOf(expression);
    return ts.isIdentifier(root) && file.isLibraryName(root.text);
  };
  const arms = [node.whenTrue, node.whenFalse];
  const { parent } = node;
  if (ts.isCallExpression(parent) && isLibrary(parent) && arms.some(isNull))
    return (
      ts.isPropertyAccessExpression(parent.expression) &&
      ts.isIdentifier(parent.expression.expression)
    );
  return arms.every(isLibrary) && arms.some((arm) => /^[\w$.]+(\(\))?$/.test(arm.getText()));
}

/** An arm that takes along the comments between it and the operand before it. */
function armAfter(previous: ts.Node, value: ts.Expression, file: FileContext): Arm {
  const comments = commentsIn(file.source, { start: previous.end, end: value.getStart() });
  const textOf = ({ start, end }: Range): string => file.source.text.slice(start, end);
  if (comments.map(textOf).some(isLineDirective)) skip('directive-comment');
  return commentedArm(comments, expressionArm(value, file));
}
