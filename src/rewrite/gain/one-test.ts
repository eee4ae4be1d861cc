// Shapes in which an Option would stand for a single test, and say it worse.
import { ts } from 'ts-morph';
import { nullTestOf } from '../../analysis/conditions';
import type { FileContext } from '../../analysis/context';
import { contains, isBinary, sameCode, someOwn } from '../../analysis/tree';
import { typeOf } from '../../analysis/types';
import { has, isOneTest, type Outline } from './outline';

/** `forEach` on an Option of a list is taken for a loop over the list. */
export function readsAsLoop(outline: Outline, file: FileContext): boolean {
  if (!outline.subject || !has(outline, 'forEach') || !isOneTest(outline)) return false;
  if (file.isSketch) return false;
  return file.checker.isArrayType(typeOf(outline.subject, file).getNonNullableType());
}

/** A match gains from one test only if it says what becomes of the value, and has nothing to cast. */
export function isStrainedMatch(outline: Outline): boolean {
  const { site, subject, callbacks, steps } = outline;
  if (!subject || !isOneTest(outline) || !has(outline, 'matchOption')) return false;
  if (steps.filter(({ op }) => op === 'filter').length > 1) return true;
  const narrows = (node: ts.Node): boolean => isBinary(node, ts.SyntaxKind.InKeyword);
  if (callbacks.some(({ op, nodes }) => op === 'filter' && nodes.some(narrows))) return true;
  const [some, none] = callbacks.filter(({ op }) => op === 'matchOption').map(({ nodes }) => nodes);
  const fallback = none.find(ts.isExpression);
  const isShared = (node: ts.Node): boolean =>
    !!fallback && !isPlainValue(fallback) && node.getText() === fallback.getText();
  const doubts = (node: ts.Node): boolean =>
    ts.isAssertionExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isConditionalExpression(node);
  const isRetested = site.getText().includes(`${subject.getText()}?.`);
  return isRetested || some.some((node) => doubts(node) || isShared(node));
}

function isPlainValue(node: ts.Node): boolean {
  return ts.isLiteralExpression(node) || /^(true|false|null|undefined)$/.test(node.getText());
}

/** `base ? { ...base, id } : { id }` needs no test, since nothing can be spread too. */
export function isOnlySpread({ site, subject }: Outline): boolean {
  if (!subject || !ts.isConditionalExpression(site)) return false;
  const arms = [site.whenTrue, site.whenFalse].map((arm) =>
    arm.getText().replace(`...${subject.getText()},`, '').replace(/\s+/g, ''),
  );
  return arms[0] === arms[1];
}

/** `list && list.length > 0` is to a list what a test of truth is to a string. */
export function asksLength(outline: Outline): boolean {
  const isLength = (node: ts.Node): boolean => ts.isIdentifier(node) && node.text === 'length';
  return (
    isOneTest(outline) &&
    outline.callbacks.some(({ op, nodes }) => op === 'filter' && nodes.some(isLength))
  );
}

/** A match that only has effects, in one branch of an `if` whose other branch tests the same value. */
export function isTestedNearby(outline: Outline, file: FileContext): boolean {
  const { site, subject, use } = outline;
  if (!subject || use !== 'dropped' || !has(outline, 'matchOption')) return false;
  const fork = ts.isBlock(site.parent) ? site.parent.parent : site.parent;
  const testsIt = (node: ts.Node): boolean => {
    if (!ts.isIfStatement(node) || contains(site, node)) return false;
    const tests = [false, true].map((negated) =>
      nullTestOf({ node: node.expression, negated }, file),
    );
    return tests.some((test) => test && sameCode(test.subject, subject));
  };
  return ts.isIfStatement(fork) && someOwn([fork], testsIt);
}
