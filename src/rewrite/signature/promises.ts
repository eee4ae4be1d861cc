// A function that returns a promise without being async.
import { ts } from 'ts-morph';
import type { Implementation } from '../../analysis/callers/subject';
import type { FileContext } from '../../analysis/context';
import { dispatchOf } from '../../analysis/dispatch';
import { handlesThrowAtOnce, mayThrowAtOnce } from '../../analysis/later-turn';
import { isProjectFile } from '../../analysis/mentions';
import { mayMock } from '../../analysis/mocks/references';
import { hasModifier } from '../../analysis/tree';
import { remember } from '../../code/memo';
import type { Link, Signature } from './graph';
import { insertion, type Patch } from './patches';

const handled = new WeakMap<Link, boolean>();

/** Whether a caller could tell a throw from a rejection. */
export function mustThrowAtOnce(
  { fn, file }: Implementation,
  { published, links }: Signature,
): boolean {
  const isAsserted = ({ parent }: ts.Node): boolean =>
    ts.isCallExpression(parent) && parent.expression.getText() === 'expect';
  const isKept = ({ holds, node, isTest }: Link): boolean =>
    holds === 'promise' && !(isTest && isAsserted(node));
  const isHandled = (link: Link): boolean =>
    !link.isTest && remember(handled, link, () => handlesThrowAtOnce(link.node, link.file));
  return (
    !!published || links.some(isKept) || (mayThrowAtOnce(fn.body, file) && links.some(isHandled))
  );
}

export function asyncKeyword({ fn, file }: Implementation): Patch {
  const keyword = fn.getChildren().find(({ kind }) => kind === ts.SyntaxKind.FunctionKeyword);
  const first = keyword ?? (ts.isMethodDeclaration(fn) ? fn.name : fn);
  return insertion(file.source, first.getStart(), 'async ');
}

/** Whether a test may have this give a plain value, which its callers await all the same. */
export function mayBeFaked(promise: ts.Expression, file: FileContext): boolean {
  if (ts.isNewExpression(promise)) return false;
  if (ts.isCallExpression(promise)) {
    const { code, unseen } = dispatchOf(promise.expression, file);
    const isOwn = ts.isIdentifier(promise.expression) && !unseen;
    if (
      unseen === 'language' ||
      (isOwn && code.every((each) => hasModifier(each, ts.SyntaxKind.AsyncKeyword)))
    )
      return false;
  }
  return file.program.getSourceFiles().some((source) => isProjectFile(source) && mayMock(source));
}
