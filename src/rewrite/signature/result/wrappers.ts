// Result.try(() => parse(text))   →   parse(text)
import { ts } from 'ts-morph';
import { mayEscape } from '../../../analysis/escapes';
import type { SpelledWrapper } from '../../../analysis/spelled';
import { withoutParentheses, withParentheses } from '../../../analysis/tree';
import type { Code } from '../../../code/code';
import { onResult, type Step } from '../../../code/operations';
import { type Callback, returning } from '../../../code/syntax';
import { expressionBody, operand, returnedBy } from '../../bodies';
import { callIn } from '../../existing';
import { awaited, type Inner } from '../calls';
import type { Link } from '../graph';
import { hasComments, takesAsGiven } from '../movable';
import { patch } from '../patches';
import type { Writing } from '../writing';
import { wrapperAround } from './caught';
import { callOf } from './fallible';
import { outlookOf } from './outlook';

/** Takes the library's wrapper off each call that is proved to throw nothing any more. */
export function replaceWrappers(writing: Writing): void {
  const { flow, file } = writing;
  for (const link of writing.links) {
    const lift = flow.results.get(link.callee);
    const isOpen =
      lift && !lift.widens && !flow.options.has(link.callee) && !writing.finished.has(link);
    const wrapper = isOpen && !link.isTest ? wrapperAround(link.node, file) : undefined;
    const whole = wrapper && replacedBy(link, wrapper);
    const mapper = wrapper?.mapper && mapperOf(wrapper.mapper);
    if (!whole || (wrapper.mapper && !mapper) || hasComments(whole, whole)) continue;
    if (flow.mocksOf(link.callee).length > 0) continue;
    if (mayEscape([link.node], file, outlookOf([callOf(link)], flow))) continue;

    const build = (inner: Inner): Code => {
      const call = operand(link.node, inner);
      const result = link.callee.isPromise ? awaited(call) : call;
      const steps: Step[] = mapper ? [{ op: 'mapErr', callback: mapper(inner) }] : [];
      return steps.length > 0 ? onResult(result, ...steps) : result;
    };
    writing.add('wrap', [patch(whole, build)]);
    writing.finished.add(link);
    writing.uses.set(link, 'handles');
    writing.isElaborate = true;
  }
}

/** The wrapper, with its `await`, if it runs this call and nothing else. */
function replacedBy(link: Link, wrapper: SpelledWrapper): ts.Expression | undefined {
  const { node, takes, gives, isAsync } = wrapper;
  const inside = withoutParentheses(wrapper.operand);
  const body =
    ts.isArrowFunction(inside) && inside.parameters.length === 0 ? inside.body : undefined;
  const value =
    takes === 'promise' ? inside : body && (ts.isBlock(body) ? returnedBy(body.statements) : body);
  if (!value || callIn(value) !== link.node || link.holds === 'chain') return undefined;
  if (wrapper.arguments?.length || isAsync !== link.callee.isPromise) return undefined;
  // A function that is not async throws before the wrapper has its promise.
  if (takes === 'promise' && link.callee.bodies.some((each) => !each.isAsync)) return undefined;
  if (gives === 'result') return node;
  const { parent } = withParentheses(node);
  return gives === 'awaitable' && ts.isAwaitExpression(parent) ? parent : undefined;
}

function mapperOf(mapper: ts.Expression): ((inner: Inner) => Callback) | undefined {
  if (ts.isIdentifier(mapper)) return () => returning(`${mapper.text}(error)`, 'error');
  if (!ts.isArrowFunction(mapper) || mapper.modifiers || mapper.type) return undefined;
  const { body, parameters } = mapper;
  if (ts.isBlock(body) || parameters.length > 1 || !takesAsGiven(mapper)) return undefined;
  return (inner) => ({
    parameter: parameters.at(0)?.name.getText(),
    body: expressionBody(body, inner),
  });
}
