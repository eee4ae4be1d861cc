import { conditional } from '../../code/calls';
import { type Code, isNode } from '../../code/code';
import type { Source, Step } from '../../code/operations';
import { type Callback, returning } from '../../code/syntax';
import { type Element, elementOf, inBounds, type Pipeline } from './compose';

const FIRST = returning('value', ['[value]']);

/**
 * For an Option that cannot hold null. An element may be null or a hole, so the Option holds an
 * array that starts with it, and each callback takes it out: `([first]) => …`. A pipeline that
 * would end with such an array inside is returned as it is.
 */
export function withBoxedElements(pipeline: Pipeline): Pipeline {
  let { source } = pipeline;
  let isBoxed = isElement(source);
  if (isElement(source)) source = { from: 'nullable', value: boxOf(source), absent: 'nullish' };

  const steps: Step[] = [];
  for (const given of pipeline.steps) {
    const step = isBoxed ? unboxing(given) : given;
    if (!step) return pipeline;
    const element = step.op === 'flatMap' ? elementGivenBy(step.callback) : undefined;
    if (element && step.op === 'flatMap') {
      steps.push({
        op: 'mapNullable',
        callback: returning(boxOf(element), step.callback.parameter),
      });
    } else {
      steps.push(step);
    }
    isBoxed = element !== undefined || (isBoxed && step.op === 'filter');
  }
  return isBoxed ? pipeline : { source, steps };
}

function isElement(source: Source): source is Element {
  return source.from === 'head' || source.from === 'at';
}

function boxOf(source: Element): Code {
  const box =
    source.from === 'head' && source.isArray ? source.array : ['[', elementOf(source), ']'];
  return conditional(inBounds(source), box, 'null');
}

function elementGivenBy({ body: { code } }: Callback): Element | undefined {
  if (!isNode(code) || code.kind !== 'operation' || code.operation.kind !== 'pipeline')
    return undefined;
  const { source, steps } = code.operation;
  return steps.length === 0 && isElement(source) ? source : undefined;
}

/** The step for a boxed value, if there is one. */
function unboxing(step: Step): Step | undefined {
  const opened = (callback: Callback): Callback =>
    callback.parameter === undefined
      ? callback
      : { ...callback, parameter: ['[', callback.parameter, ']'] };
  switch (step.op) {
    case 'map':
    case 'flatMap':
    case 'mapNullable':
    case 'filter':
    case 'exists':
    case 'forEach':
      return { ...step, callback: opened(step.callback) };
    case 'matchOption':
      return { ...step, some: opened(step.some) };
    case 'getOrElse':
      return { op: 'matchOption', some: FIRST, none: step.callback, gives: step.gives };
    case 'toNull':
      return { op: 'matchOption', some: FIRST, none: returning('null') };
    case 'toUndefined':
      return { op: 'matchOption', some: FIRST, none: returning('undefined') };
    default:
      return undefined;
  }
}
