// How a lifted function's own returns, throws and end come to give its new kind of value.
import { ts } from 'ts-morph';
import { type Implementation, valueTypeOf } from '../../analysis/callers/subject';
import { isNull, isUndefined } from '../../analysis/conditions';
import { returnsIn } from '../../analysis/jumps';
import { neverReturns } from '../../analysis/never';
import { isBinary, rangeOf, withoutParentheses, withoutTypes } from '../../analysis/tree';
import { admitsFalsy, hasMember, membersOf, typeOf } from '../../analysis/types';
import { conditional } from '../../code/calls';
import { type Code, group, indent, line, margin, newLine, slice, tight } from '../../code/code';
import { pipeline } from '../../code/operations';
import {
  argumentList,
  callbackArgument,
  returning,
  returnOf,
  shorthandObject,
} from '../../code/syntax';
import { operand } from '../bodies';
import { statementRange } from '../edits';
import { emptyOf, isNoneWhen, sourceOf, unwrapAt } from '../existing';
import { skip } from '../site';
import { branchesOf, isGuarded, reachesEnd, returnedValues } from './body';
import { awaited, type Inner, type Written } from './calls';
import { absentOf } from './option/callers';
import { EMPTIES } from './option/empties';
import { nullable, truthyStep } from './option/uses';
import { insertion, type Patch, patch } from './patches';
import { asyncKeyword, mayBeFaked, mustThrowAtOnce } from './promises';
import { rejoined } from './rejoin';
import { liftedThrows } from './result/failures';
import { mayBeWaitedFor } from './thenable';
import { withoutThrowWaiver } from './waivers';
import type { Writing } from './writing';

const { SyntaxKind, TypeFlags } = ts;
const NONE = pipeline({ from: 'none' });

export function writeExits(written: Implementation, writing: Writing): void {
  const { lifts, flow, file, done } = writing;
  const subject = readsBetterAsync(written, writing) ? { ...written, isAsync: true } : written;
  if (subject !== written) writing.add('wrap', [asyncKeyword(written)]);
  const isDone = (node: ts.Node): boolean =>
    !!ts.findAncestor(node, (at) => (at === subject.fn ? 'quit' : done.has(at)));
  const throws = lifts.result ? liftedThrows(written, flow) : [];
  for (const { node, error } of throws.filter(({ node }) => !isDone(node))) {
    const thrown: Written = (inner) =>
      rejoined(file.source, rangeOf(error), (changes) => operand(error, changes), inner);
    const failed: Written = (inner) =>
      promised(pipeline({ from: 'err', error: thrown(inner) }), subject, writing);
    if (ts.isThrowStatement(node)) {
      const build: Written = (inner) => returnOf(failed(inner));
      const range = statementRange(node);
      writing.add('wrap', withoutThrowWaiver(node));
      writing.add('wrap', [{ source: file.source, range, build, replacesStatements: true }]);
    } else {
      writing.add('wrap', [patch(node, failed)]);
      done.add(node);
    }
  }
  if (lifts.result?.widens) return;
  for (const value of returnedValues(subject)) {
    const own = isDone(value) ? [] : wrapped(value, subject, writing);
    // The longer type may leave an arrow's body no room beside it.
    const isBody = own.length === 0 && value === subject.fn.body && !writing.preceded.has(value);
    const same: Written = (inner) => slice(rangeOf(value), inner);
    writing.add('wrap', isBody ? [returnPatch(value, subject, writing, same)] : own);
  }
  writing.add('wrap', insteadOfNothing(subject, writing, isDone));
}

/** It would otherwise need a `.then` on a promise that it returns, and no caller can tell. */
function readsBetterAsync(
  subject: Implementation,
  { signature, lifts, done, options }: Writing,
): boolean {
  if (subject.isAsync || !signature?.isPromise || lifts.result?.widens) return false;
  const needsThen = (value: ts.Expression): boolean =>
    !done.has(value) &&
    !options.has(value) &&
    !/^Promise\.re(solve|ject)\b/.test(value.getText()) &&
    !isGuarded(value, subject.file);
  return (
    returnedValues(subject).flatMap(branchesOf).some(needsThen) &&
    !mustThrowAtOnce(subject, signature)
  );
}

/** A function that is not async has to make its own promise. */
function promised(value: Code, { isAsync }: Implementation, { signature }: Writing): Code {
  return signature?.isPromise && !isAsync ? ['Promise.resolve', argumentList(value)] : value;
}

function wrapped(value: ts.Expression, subject: Implementation, writing: Writing): Patch[] {
  const { file, done, options } = writing;
  const node = withoutParentheses(value);
  if (done.has(node) || neverReturns(node, file)) return [];
  const isOdd = (side: ts.Expression): boolean =>
    done.has(side) ||
    options.has(side) ||
    writing.awaited.has(side) ||
    (!!writing.lifts.option && isEmpty(side, writing)) ||
    mayBePromise(side, subject, writing);
  if (ts.isConditionalExpression(node) && branchesOf(node).some(isOdd))
    return [
      ...laidOutAnew(node),
      ...[node.whenTrue, node.whenFalse].flatMap((side) => wrapped(side, subject, writing)),
    ];
  if (options.has(node) && !writing.lifts.result) return [];

  const own: Written = (inner) => openable(node, inner);
  const at = (build: Written): Patch[] => [returnPatch(value, subject, writing, build)];
  if (!mayBePromise(node, subject, writing)) return at(layered(node, own, writing, true));
  const call = ts.isCallExpression(node) ? node.expression.getText() : '';
  if (call === 'Promise.reject') return [];
  const [resolved] =
    call === 'Promise.resolve' && ts.isCallExpression(node) && !node.typeArguments
      ? node.arguments
      : [];
  if (resolved && !mayBeWaitedFor(resolved, file))
    return [
      patch(
        resolved,
        layered(resolved, (inner) => operand(resolved, inner), writing, true),
      ),
    ];
  if (call === 'Promise.resolve' && node.getText().endsWith('()'))
    return at(() => ['Promise.resolve', argumentList(nothing(subject, writing))]);
  if (subject.isAsync && !isGuarded(node, file))
    return at(layered(node, (inner) => awaited(tight(own(inner))), writing));

  if (!membersOf(typeOf(node, file)).every((each) => each.getSymbol()?.name === 'Promise'))
    skip(
      'unawaited-promise',
      'It returns what may be a promise from a try without awaiting it, and awaiting it would change what the try sees.',
    );
  const then = callbackArgument(returning(layered(node, () => 'value', writing)([]), 'value'));
  const promise: Written = (inner) =>
    mayBeFaked(node, file) ? ['Promise.resolve', argumentList(own(inner))] : tight(own(inner));
  return at((inner) => [promise(inner), '.then', then]);
}

/** An object that fitted on one line may not do so in a call. */
function openable(node: ts.Expression, inner: Inner): Code {
  const isFlat =
    ts.isObjectLiteralExpression(node) &&
    node.properties.length > 0 &&
    !/[\n/]/.test(node.getText());
  return isFlat
    ? shorthandObject(node.properties.map((each) => slice(rangeOf(each), inner)))
    : operand(node, inner);
}

/** A ternary that fitted on one line may now need three. */
function laidOutAnew(node: ts.ConditionalExpression): Patch[] {
  if (/[\n/]/.test(node.getText()) || !ts.isReturnStatement(node.parent)) return [];
  const parts = [node.condition, node.whenTrue, node.whenFalse];
  const build: Written = (inner) => {
    const [test, whenTrue, whenFalse] = parts.map((part) => slice(rangeOf(part), inner));
    return conditional(test, indent(whenTrue), indent(whenFalse));
  };
  return [patch(node, build)];
}

function mayBePromise(node: ts.Expression, { isAsync }: Implementation, writing: Writing): boolean {
  if (!writing.signature?.isPromise || writing.awaited.has(node)) return false;
  const isOption = writing.options.has(node) && !writing.flow.graph.linkAt(node);
  return !isAsync || (!isOption && mayBeWaitedFor(node, writing.file));
}

/** `isWritten`: `code` is the node's own text, and so may be taken apart. */
function layered(node: ts.Expression, code: Written, writing: Writing, isWritten = false): Written {
  const inside = asOption(node, code, writing, isWritten);
  return writing.lifts.result ? (inner) => pipeline({ from: 'ok', value: inside(inner) }) : inside;
}

/** Whether it is a null or undefined that None stands for. */
function isEmpty(value: ts.Expression, { file, lifts }: Writing): boolean {
  const absent = lifts.option ? absentOf(lifts.option) : 'nullish';
  const node = withoutTypes(value);
  return isNull(node) ? absent !== 'undefined' : isUndefined(node, file) && absent !== 'null';
}

function asOption(
  node: ts.Expression,
  code: Written,
  writing: Writing,
  isWritten: boolean,
): Written {
  const { file, flow, lifts } = writing;
  if (!lifts.option || writing.options.has(node)) return code;
  if (isEmpty(node, writing)) return () => NONE;
  const absent = absentOf(lifts.option);
  const isWhole = ({ patch: { range } }: Writing['patches'][number]): boolean =>
    range.start === node.getStart() && range.end === node.end;
  const canSplit = isWritten && !writing.patches.some(isWhole);

  const isOr = isBinary(node, SyntaxKind.BarBarToken);
  if (
    canSplit &&
    (isOr || isBinary(node, SyntaxKind.QuestionQuestionToken)) &&
    isEmpty(node.right, writing)
  ) {
    const { left } = node;
    const steps = isOr && admitsFalsy(typeOf(left, file), file) ? [truthyStep(node, file)] : [];
    const unwrap = unwrapAt(left, file);
    if (unwrap && unwrap.op !== 'getOrThrow' && isNoneWhen('nullish', unwrap, file))
      return (inner) => pipeline(sourceOf(unwrap, inner), ...steps);
    return (inner) => nullable(operand(left, inner), 'nullish', ...steps);
  }
  const unwrap = canSplit ? unwrapAt(node, file) : undefined;
  const isSame =
    unwrap && unwrap.op !== 'getOrThrow' && (absent === 'nullish' || absent === emptyOf(unwrap));
  if (isSame && isNoneWhen(absent, unwrap, file))
    return (inner) => pipeline(sourceOf(unwrap, inner));

  const empties = flow.empties.of(node, file);
  if (!(empties & EMPTIES[absent]))
    return (inner) => pipeline({ from: 'some', value: code(inner), nullable: empties !== 0 });
  const maker = empties & ~EMPTIES[absent] ? absent : 'nullish';
  return (inner) => nullable(code(inner), maker);
}

/** Replaces a returned value. An arrow's body may go on to a line of its own. */
function returnPatch(
  value: ts.Expression,
  { fn }: Implementation,
  { preceded }: Writing,
  build: Written,
): Patch {
  const own = patch(value, build);
  const isBody = ts.isArrowFunction(fn) && fn.body === value && !preceded.has(value);
  if (!isBody || value.getFullText().includes('/') || value.getText().includes('\n')) return own;
  const range = { start: fn.equalsGreaterThanToken.end, end: value.end };
  return { ...own, range, build: (inner) => group(indent(line, build(inner))) };
}

function nothing(subject: Implementation, { lifts, file }: Writing): Code {
  const type = valueTypeOf(subject);
  const isVoid = !!type && !!(type.flags & TypeFlags.Void);
  const value = lifts.option ? NONE : isVoid ? undefined : 'undefined';
  if (
    !type ||
    !hasMember(type, TypeFlags.Void | TypeFlags.Undefined | TypeFlags.Any | TypeFlags.Unknown, file)
  )
    // The types say that this is never reached, but if it is, callers get undefined.
    skip('implicit-return');
  return lifts.result ? pipeline({ from: 'ok', value }) : NONE;
}

/** Makes each `return;`, and the end of the body if it can be reached, give a value. */
function insteadOfNothing(
  subject: Implementation,
  writing: Writing,
  isDone: (node: ts.Node) => boolean,
): Patch[] {
  const { body } = subject.fn;
  const { source } = subject.file;
  if (!ts.isBlock(body)) return [];
  const last = body.statements.at(-1);
  const bare = returnsIn([body]).filter((each) => !each.expression && !isDone(each));
  const hasEnd = reachesEnd(subject) && !(last && writing.done.has(last));
  if (bare.length === 0 && !hasEnd) return [];
  const exit = returnOf(promised(nothing(subject, writing), subject, writing));
  const patches = bare.map((each): Patch => ({
    source,
    range: statementRange(each),
    build: () => exit,
    replacesStatements: true,
  }));
  if (!hasEnd) return patches;

  const end = source.text.slice(0, body.end - 1).trimEnd().length;
  if (!body.getText().includes('\n')) {
    const gap = /[;}]$/.test(last?.getText() ?? ';') ? ' ' : '; ';
    return [...patches, insertion(source, end, [gap, exit])];
  }
  const start = last ? rangeOf(last).start : end - 1;
  const indentation = /^[ \t]*/.exec(
    source.text.slice(source.text.lastIndexOf('\n', start) + 1),
  )?.[0];
  const isSpaced = !!last && last.getText().includes('\n') && /\n\s*\n/.test(last.getFullText());
  return [
    ...patches,
    insertion(source, end, margin(indentation ?? '', isSpaced ? newLine : '', newLine, exit)),
  ];
}
