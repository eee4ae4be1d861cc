import { ts } from 'ts-morph';
import { nodesAt, walk } from '../../analysis/tree';
import type { Code } from '../../code/code';
import type { Source, Step } from '../../code/operations';
import {
  callbacksOf,
  isCopy,
  isPipeline,
  type Part,
  partsIn,
  type Pipeline,
} from '../../code/parts';
import type { Range } from '../../edit/hunks';
import type { Edit } from '../site';

/** The shape of a rewrite's new code, whichever form wrote it and whichever library spells it. */
export interface Outline {
  readonly site: ts.Node;
  /** From the start of its first edit to the end of its last. */
  readonly replaced: Range;
  /** Where its first pipeline starts from. */
  readonly source: Source;
  /** The user's expression that it starts from, if that is a nullable. */
  readonly subject: ts.Node | undefined;
  /** The steps of the Options that it joins, its own, and those on a variable that holds it. */
  readonly steps: readonly Step[];
  /** What becomes of the pipeline's value. `asked`: a variable holds it, and an `if` narrows that. */
  readonly use: 'given' | 'dropped' | 'asked';
  readonly callbacks: readonly MovedCode[];
  /** The user's nodes that the new code keeps outside its callbacks. */
  readonly staying: readonly ts.Node[];
  /** The new text outside its callbacks. */
  readonly text: string;
}

export interface MovedCode {
  /** The step or source that takes the callback. */
  readonly op: string;
  readonly hasParameter: boolean;
  readonly isBlock: boolean;
  /** The user's nodes in it, at every depth. */
  readonly nodes: readonly ts.Node[];
}

const QUESTIONS: readonly Step['op'][] = ['isSome', 'isNone', 'isOk', 'isErr'];

/** Undefined for code that has no Option or Result. */
export function outlineOf(site: ts.Node, edits: readonly Edit[]): Outline | undefined {
  const source = site.getSourceFile();
  const parts = edits.flatMap(({ code, replacesStatements }) => [
    replacesStatements ? '\n' : '(',
    ...partsIn(code),
  ]);
  const pipelines = parts.filter(isPipeline);
  const [first] = pipelines;
  if (!first) return undefined;
  const lead = (pipeline: Pipeline): Part => parts[parts.indexOf(pipeline) - 1];
  const isAsked = (pipeline: Pipeline): boolean =>
    pipeline !== first &&
    lead(pipeline) !== 'return ' &&
    pipeline.steps.some(({ op }) => QUESTIONS.includes(op));
  const isDropped = pipelines.some((pipeline) => lead(pipeline) === '\n');
  return {
    site,
    replaced: { start: edits[0].range.start, end: edits[edits.length - 1].range.end },
    source: first.source,
    subject: first.source.from === 'nullable' ? nodeOf(first.source.value, source) : undefined,
    steps: [...joinedBy(first), ...pipelines].flatMap(({ steps }) => steps),
    use: pipelines.some(isAsked) ? 'asked' : isDropped ? 'dropped' : 'given',
    callbacks: pipelines.flatMap((pipeline) => movedBy(pipeline, source)),
    staying: nodesIn(parts, source),
    text: parts.filter((part) => typeof part === 'string').join(''),
  };
}

function joinedBy({ source }: Pipeline): Pipeline[] {
  return source.from === 'all' ? partsIn(source.options).filter(isPipeline) : [];
}

function movedBy(pipeline: Pipeline, source: ts.SourceFile): MovedCode[] {
  return callbacksOf(pipeline).flatMap(({ op, callback: { parameter, body } }) => {
    const parts = partsIn(body.code);
    const own = {
      op,
      hasParameter: parameter !== undefined,
      isBlock: body.kind === 'block',
      nodes: nodesIn(parts, source),
    };
    return [own, ...parts.filter(isPipeline).flatMap((inner) => movedBy(inner, source))];
  });
}

function nodeOf(code: Code, source: ts.SourceFile): ts.Node | undefined {
  const copies = partsIn(code).filter(isCopy);
  if (copies.length !== 1) return undefined;
  const [{ start, end }] = copies;
  return nodesAt(source, start).findLast((node) => node.end === end && node.getStart() === start);
}

function nodesIn(parts: readonly Part[], source: ts.SourceFile): ts.Node[] {
  return parts.filter(isCopy).flatMap((copy) => {
    const found: ts.Node[] = [];
    walk([source], (node) => {
      if (node.end <= copy.start || node.pos >= copy.end) return false;
      if (node !== source && isKept(node, copy)) found.push(node);
      return true;
    });
    return found;
  });
}

/** A node is known by one token of its own, since the values in it may have been renamed. */
function isKept(node: ts.Node, { start, end }: Range): boolean {
  const at = ts.isBinaryExpression(node)
    ? node.operatorToken.getStart()
    : ts.isCallExpression(node)
      ? node.arguments.pos - 1
      : ts.isExpressionStatement(node)
        ? node.expression.end - 1
        : ts.isAsExpression(node)
          ? node.end - 1
          : node.getStart();
  return start <= at && at < end;
}

export function has({ steps }: Outline, ...ops: Step['op'][]): boolean {
  return steps.some(({ op }) => ops.includes(op));
}

export function isOneTest(outline: Outline): boolean {
  return outline.source.from === 'nullable' && !has(outline, 'mapNullable', 'flatMap', 'orElse');
}
