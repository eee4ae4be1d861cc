import { ts } from 'ts-morph';
import {
  declarationOf,
  isAmbient,
  isBuiltIn,
  isWritten,
  type Variable,
} from '../../analysis/bindings';
import {
  type BoundsTest,
  boundsTestOf,
  isCounter,
  isWholeNumber,
  lowerBounded,
  readsElement,
  readsLastElement,
} from '../../analysis/bounds';
import { type Conjunct, mergeTests, type NullTest, nullTestOf } from '../../analysis/conditions';
import { type FileContext, isJavaScript } from '../../analysis/context';
import { namesFor, parameterName } from '../../analysis/names';
import { isUncheckedData } from '../../analysis/origins';
import { isCalled, isReference, readsOf, sameReference } from '../../analysis/references';
import { count, isAccess, walk, within, withoutTypes } from '../../analysis/tree';
import {
  hasFalsyLiteral,
  hasOpenParameter,
  isArray,
  isArrayLike,
  typeOf,
} from '../../analysis/types';
import { type Code, type Substitution, tight } from '../../code/code';
import { type Indexed, pipeline, type Source, type Step } from '../../code/operations';
import { returning } from '../../code/syntax';
import { operand } from '../bodies';
import { quoted } from '../callbacks';
import { optionBehind } from '../existing';
import { skip } from '../site';

/** One condition of a chain. `born` is the declaration just above it, of the variable it tests. */
export interface Link extends Conjunct {
  readonly born?: Variable;
}

/** A value that some links show to be there, and so one that an Option can hold. */
export interface Held {
  readonly kind: 'nullable' | 'element';
  /** How many links it takes up. */
  readonly length: number;
  /** What the links read. While none of that changes, neither does the value. */
  readonly tested: ts.Expression;
  /** What its source starts from: the nullable, or the array. */
  readonly subject: ts.Expression;
  readonly names: readonly string[];
  readonly test?: NullTest;
  readonly steps: readonly Step[];
  /** Skips if the test cannot be made with an Option. `value` stands in for a nullable's subject. */
  source(substitutions: readonly Substitution[], value?: ts.Expression): Source;
  readsIn(code: readonly ts.Node[]): ts.Expression[];
}

/** The value that the first links test, if they test one. `later` is the code that they guard. */
export function heldBy(
  links: readonly Link[],
  later: readonly ts.Node[],
  file: FileContext,
): Held | undefined {
  return element(links, later, file) ?? nullable(links, file);
}

function nullable(links: readonly Link[], file: FileContext): Held | undefined {
  const first = nullTestOf(links[0], file);
  if (!first) return undefined;
  let test = first;
  let length = 1;
  for (const link of links.slice(1)) {
    const next = link.born ? undefined : nullTestOf(link, file);
    const merged = next && mergeTests(test, next, file);
    if (!merged) break;
    test = merged;
    length++;
  }
  const { subject, absent, truthy } = test;
  return {
    kind: 'nullable',
    length,
    test,
    tested: subject,
    subject,
    names: namesFor(subject),
    steps: truthy
      ? [
          {
            op: 'truthy',
            shadowed: !isBuiltIn('Boolean', subject, file),
            narrows: hasFalsyLiteral(typeOf(subject, file), file),
          },
        ]
      : [],
    readsIn: (code) => (isReference(subject) ? readsOf(withoutTypes(subject), code, file) : []),
    source(substitutions, value = subject) {
      requireOrdinaryValue(test, file);
      const existing = optionBehind(value, absent, substitutions, file);
      if (existing) return existing;
      const generic = !file.isSketch && hasOpenParameter(typeOf(subject, file), file);
      return { from: 'nullable', value: operand(value, substitutions), absent, generic };
    },
  };
}

function requireOrdinaryValue({ subject, byTypeof }: NullTest, file: FileContext): void {
  const text = subject.getText().replace(/[\s?!]/g, '');
  if (
    /^((globalThis\.)?process\.env|import\.meta\.env)\b|^(module|import\.meta)\.hot\b|^__\w+__$/.test(
      text,
    )
  ) {
    skip('bundler-constant');
  }
  const name = withoutTypes(subject);
  if (!byTypeof || !ts.isIdentifier(name)) return;
  const declaration = declarationOf(name, file);
  const isDeclaredHere = declaration?.getSourceFile() === file.source && !isAmbient(declaration);
  // In JavaScript the compiler invents declarations for `module` and for names that are assigned to.
  const isInvented = declaration && (ts.isSourceFile(declaration) || ts.isExpression(declaration));
  if (!isDeclaredHere || isInvented) skip('undeclared-global');
}

function element(
  links: readonly Link[],
  later: readonly ts.Node[],
  file: FileContext,
): Held | undefined {
  const [first, second] = links;
  const partner = second && !second.born ? second : undefined;
  const upper = boundsTestOf(first) ? first : partner && lowerBounded(first) ? partner : undefined;
  const test = upper && boundsTestOf(upper);
  if (!upper || !test) return undefined;
  const { array, index } = test;
  const lower = upper === first ? partner : first;
  const bounded = lower && lowerBounded(lower);
  const hasLower = typeof index !== 'number' && !!bounded && sameReference(bounded, index, file);
  if (upper !== first && !hasLower) return undefined;

  const length = hasLower ? 2 : 1;
  const guarded = [...links.slice(length).flatMap(codeOf), ...later];
  const readsAt = (code: readonly ts.Node[]): ts.Expression[] =>
    find(code, (node) => readsElement(node, test, file));
  const readsLast = (code: readonly ts.Node[]): ts.Expression[] =>
    find(code, (node) => readsLastElement(node, array, file));
  const isLast = index === 0 && readsAt(guarded).length === 0;
  const readsIn = isLast ? readsLast : readsAt;
  const reads = readsIn(guarded);
  // Code that goes on indexing or measuring the array is about more than one element.
  const isOtherUse = (node: ts.Node): boolean =>
    isAccess(node) &&
    (ts.isElementAccessExpression(node) || node.name.text === 'length') &&
    sameReference(node.expression, array, file) &&
    !within(reads, node);
  if (reads.length === 0 || count(guarded, isOtherUse) > 0) return undefined;

  const listOf = (code: Code): Indexed => ({
    array: code,
    isArray: isArray(typeOf(array, file), file) && !isUncheckedData(array, file),
  });
  const endOf = (code: Code): Source =>
    isLast
      ? { from: 'at', ...listOf(code), index: [tight(code), '.length - 1'], position: 'last' }
      : { from: 'head', ...listOf(code) };
  const name = parameterName(namesFor(array), [], [], file);

  return {
    kind: 'element',
    length,
    tested: upper.node,
    subject: array,
    names: elementNames(test, isLast, reads[0]),
    steps: test.optional
      ? [{ op: 'flatMap', callback: returning(pipeline(endOf(name)), name) }]
      : [],
    readsIn,
    source(substitutions) {
      if (isJavaScript(file) || !isArrayLike(typeOf(array, file), file)) skip('not-an-array');
      if (test.admitsNoLength && isUncheckedData(array, file))
        skip(
          'not-an-array',
          `${quoted(array)} came with no type, and this test lets a value without a length through.`,
        );
      const value = operand(array, substitutions);
      if (test.optional) return { from: 'nullable', value, absent: 'nullish' };
      if (index === 0) return endOf(value);
      const list = listOf(value);
      if (typeof index === 'number')
        return { from: 'at', ...list, index: String(index), position: 'constant' };
      const excludesNaN =
        !test.admitsNaN || (hasLower && !lower?.negated) || isWholeNumber(index, file);
      if (!isCounter(index, file) && !(hasLower && excludesNaN)) skip('index-range');
      const position = isWholeNumber(index, file) ? 'whole' : 'any';
      return { from: 'at', ...list, index: operand(index, substitutions), position };
    },
  };
}

function elementNames({ index }: BoundsTest, isLast: boolean, read: ts.Expression): string[] {
  const position = isLast
    ? 'last'
    : ['first', 'second', 'third'][typeof index === 'number' ? index : -1];
  return [...(position ? [position] : []), ...namesFor(read), 'element'];
}

function find(code: readonly ts.Node[], test: (node: ts.Node) => boolean): ts.Expression[] {
  const found: ts.Expression[] = [];
  walk(code, (node) => {
    if (ts.isExpression(node) && test(node) && !isWritten(node)) found.push(node);
  });
  return found;
}

/** What a link evaluates. */
export function codeOf({ born, node }: Link): ts.Expression[] {
  return born?.declaration.initializer ? [born.declaration.initializer, node] : [node];
}

/** Whether a read is a method call, whose `this` a variable would not supply. */
export function needsReceiver(read: ts.Expression): boolean {
  return isAccess(read) && isCalled(read);
}
