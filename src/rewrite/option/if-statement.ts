import { ts } from 'ts-morph';
import { mentionsNullTest } from '../../analysis/conditions';
import type { FileContext } from '../../analysis/context';
import { isThrowingHead } from '../../analysis/throwing-head';
import { isFunction, ownerOf, statementsAfter, statementsOf } from '../../analysis/tree';
import { returnedBy } from '../bodies';
import { requireImportReaches } from '../callbacks';
import { firstOf, type Rewrite, skip } from '../site';
import { assignmentForm } from './assignment-form';
import { effectForm, returnForm } from './callback-forms';
import { existsForm } from './exists-form';
import type { Held } from './held';
import { statementCount } from './readability';
import { type Shape, shapeOf, shapesFrom } from './shapes';
import { defaultForm, narrowingForm, throwingGuardForm } from './variable-forms';

type Form = (shape: Shape, file: FileContext) => Rewrite | undefined;

/** Rewrites an `if` whose condition starts by testing for a value of this kind. */
export function rewriteIf(
  statement: ts.IfStatement,
  kind: Held['kind'],
  file: FileContext,
): Rewrite | undefined {
  const shape = shapeOf(statement, file);
  if (!shape) {
    return kind === 'nullable' && mentionsNullTest(statement.expression, file)
      ? skip('mixed-condition')
      : undefined;
  }
  if (shape.held.kind !== kind) return undefined;
  const owner = ownerOf(statement);
  if (kind === 'element' && isFunction(owner) && isThrowingHead(owner, file)) skip('throwing-head');

  const attempts = shapesFrom(shape, file).flatMap((each, index, all) =>
    formsFor(each, index === all.length - 1).map((form) => () => form(each, file)),
  );
  const later = [
    statement.thenStatement,
    ...statementsOf(statement.elseStatement),
    ...statementsAfter(statement),
  ];
  const rewrite = firstOf([
    () => existsForm(statement.expression, shape, later, file),
    ...attempts,
  ]);
  if (rewrite) requireImportReaches(statement, file);
  return rewrite;
}

/** In the order that a reader would prefer them. `isPlain`: the shape is this one `if` alone. */
function formsFor(shape: Shape, isPlain: boolean): Form[] {
  const callbacks = [assignmentForm, returnForm, effectForm];
  const rest = shape.rest ? shape[shape.rest] : [];
  if (!isPlain) return callbacks;
  const returned = returnedBy(rest);
  if (returned && ts.isIdentifier(returned))
    return [...callbacks, throwingGuardForm, narrowingForm];
  const isLoopGuard = statementsOf(shape.statement.thenStatement).some(ts.isContinueStatement);
  const keepsRestFlat = isLoopGuard || statementCount(rest) > 2 ? [narrowingForm] : [];
  return [defaultForm, throwingGuardForm, ...keepsRestFlat, ...callbacks, narrowingForm];
}
