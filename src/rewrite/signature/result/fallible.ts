import { ts } from 'ts-morph';
import type { Implementation } from '../../../analysis/callers/subject';
import type { FileContext } from '../../../analysis/context';
import type { SpelledUnwrap } from '../../../analysis/spelled';
import { rangeOf, statementsOf, walkOwn } from '../../../analysis/tree';
import { type Code, slice } from '../../../code/code';
import { remember } from '../../../code/memo';
import { onResult, pipeline, type Step } from '../../../code/operations';
import type { Callback } from '../../../code/syntax';
import { expressionBody, operand } from '../../bodies';
import { contentsOf, sourceOf, unwrapAt } from '../../existing';
import { type Inner, returnedBy } from '../calls';
import type { Flow } from '../flow';
import type { Link } from '../graph';
import { hasComments, takesAsGiven } from '../movable';
import { type Patch, patch } from '../patches';
import { describeThrow, errorTypes, isChosen } from './failures';

/** An expression that gives a value or throws a known error, and can give a Result instead. */
export interface Fallible {
  readonly node: ts.Expression;
  /** The calls whose lifts it stands on. */
  readonly links: readonly Link[];
  /** Its errors, besides those that the lifts add. */
  readonly errors: readonly ts.Type[];
  /** For a choice between values, the edits that make each a Result. */
  readonly branches: readonly Patch[];
  result(inner: Inner, ...steps: Step[]): Code;
}

export function callOf(link: Link): Fallible {
  const result: Fallible['result'] = (inner, ...steps) => {
    const own = returnedBy(link)(inner);
    return steps.length > 0 ? onResult(own, ...steps) : own;
  };
  return { node: link.value, links: [link], errors: [], branches: [], result };
}

/** `found ? load(id) : fresh` */
export function choiceOf(
  node: ts.Expression,
  sides: readonly (Fallible | ts.Expression)[],
): Fallible {
  const own = sides.filter((side) => 'links' in side);
  const branches = sides.map((side) =>
    'links' in side
      ? patch(side.node, side.result)
      : patch(side, (inner) => pipeline({ from: 'ok', value: operand(side, inner) })),
  );
  return {
    node,
    links: own.flatMap(({ links }) => links),
    errors: own.flatMap(({ errors }) => errors),
    branches,
    result: (inner, ...steps) =>
      steps.length > 0 ? onResult(operand(node, inner), ...steps) : operand(node, inner),
  };
}

const spelledBySubject = new WeakMap<Implementation, readonly Spelled[]>();

export interface Spelled extends Fallible {
  /** What is unwrapped, which may be a call of a function whose errors widen. */
  readonly operand?: ts.Expression;
  /** What a fallback throws. */
  readonly thrown?: ts.Expression;
}

/** Where a function unwraps a Result that it has, or throws from the fallback of an Option. */
export function spelledIn(subject: Implementation): readonly Spelled[] {
  return remember(spelledBySubject, subject, () => {
    const { fn, file } = subject;
    const found: Spelled[] = [];
    const isInside = ({ node }: SpelledUnwrap): boolean => fn.pos <= node.pos && node.end <= fn.end;
    const mayHaveOne =
      file.spellings.unwraps('getOrThrow').some(isInside) ||
      /=>\s*{\s*throw\b/.test(fn.body.getText());
    if (!mayHaveOne) return found;
    walkOwn([fn.body], (node) => {
      const own = ts.isCallExpression(node)
        ? (unwrapped(node, file) ?? thrownByFallback(node, subject))
        : undefined;
      if (own) found.push(own);
    });
    return found;
  });
}

/** Those that `--errors` lets through, with the calls that they stand on. */
export function spelledFallibles(subject: Implementation, flow: Flow): Fallible[] {
  return spelledIn(subject).flatMap((each) => {
    const link = each.operand && flow.graph.linkAt(each.operand);
    if (link && flow.results.get(link.callee)?.widens) return { ...each, links: [link] };
    return each.errors.some((type) => isChosen(type, flow)) ? each : [];
  });
}

export function unwrapped(node: ts.Expression, file: FileContext): Spelled | undefined {
  const unwrap = unwrapAt(node, file);
  const error = unwrap?.op === 'getOrThrow' ? contentsOf(unwrap, file)?.error : undefined;
  const errors = error ? errorTypes(error, file) : [];
  if (!unwrap || errors.length === 0) return undefined;
  const result: Fallible['result'] = (inner, ...steps) =>
    pipeline(sourceOf(unwrap, inner), ...steps);
  return { node, operand: unwrap.operand, links: [], errors, branches: [], result };
}

/** `.getOrElse(() => { throw … })`, or such an arm of a match. */
function thrownByFallback(node: ts.CallExpression, subject: Implementation): Spelled | undefined {
  const fallback = subject.file.spellings.fallbackAt(node);
  if (!fallback || !ts.isBlock(fallback.absent.body)) return undefined;
  const { absent, present, isResult } = fallback;
  const [only, ...others] = statementsOf(fallback.absent.body);
  if (!only || others.length > 0 || !ts.isThrowStatement(only) || hasComments(absent, absent))
    return undefined;
  const { kind, types } = describeThrow(only.expression, subject);
  if (kind !== 'expected' || absent.modifiers || present?.modifiers) return undefined;
  if (!takesAsGiven(absent) || (present && !takesAsGiven(present))) return undefined;

  const parameterOf = ({ parameters: [first] }: ts.ArrowFunction): Code | undefined =>
    first && (first.type || !ts.isIdentifier(first.name) ? slice(rangeOf(first)) : first.name.text);
  const isIdentity = !present || present.body.getText() === present.parameters[0]?.getText();
  const result: Fallible['result'] = (inner, ...steps) => {
    const error: Callback = {
      parameter: parameterOf(absent),
      body: expressionBody(only.expression, inner),
    };
    const mapped = (arm: ts.ArrowFunction): Step => {
      const body: Callback['body'] = ts.isBlock(arm.body)
        ? { kind: 'block', code: slice(rangeOf(arm.body), inner) }
        : expressionBody(arm.body, inner);
      return { op: 'map', callback: { parameter: parameterOf(arm), body }, nullable: true };
    };
    return pipeline(
      sourceOf({ ...fallback, op: isResult ? 'getOrThrow' : 'toNull' }, inner),
      { op: isResult ? 'mapErr' : 'okOr', callback: error },
      ...(isIdentity ? [] : [mapped(present)]),
      ...steps,
    );
  };
  return { node, thrown: only.expression, links: [], errors: types, branches: [], result };
}
