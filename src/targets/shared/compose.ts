import { call, codeOf, conditional } from '../../code/calls';
import { type Code, loose, tight } from '../../code/code';
import { type Absent, pipeline as codeFor, type Source, type Step } from '../../code/operations';
import { block, type Callback, returning, returnOf, statement } from '../../code/syntax';
import { skip } from '../../rewrite/site';
import type { Scope } from '../target';

export type Element = Extract<Source, { from: 'head' | 'at' }>;
export type Filter = Extract<Step, { op: 'filter' }>;

export interface Pipeline {
  readonly source: Source;
  readonly steps: readonly Step[];
}

/** How a library makes its Options. `none` is asked for only when it is written. */
export interface Makers {
  some(value: Code): Code;
  none(): Code;
}

export const IDENTITY = returning('value', 'value');

export const SAME_ERROR = returning('error', 'error');

export const RETHROW: Callback = {
  parameter: 'error',
  body: { kind: 'block', code: block(statement('throw error')) },
};

export function holdsResult({ from }: Source): boolean {
  return ['try', 'try-async', 'ok', 'err', 'failure', 'async-body', 'result'].includes(from);
}

/** Spells each step, knowing whether it is taken on a Result. */
export function eachStep<S extends Step, T>(
  { source, steps }: { readonly source: Source; readonly steps: readonly S[] },
  spell: (step: S, isResult: boolean) => T,
): T[] {
  const conversion = steps.findIndex(({ op }) => op === 'okOr');
  return steps.map((step, at) =>
    spell(step, holdsResult(source) || (conversion >= 0 && at > conversion)),
  );
}

/** For a library whose way to catch takes no function to make the error: `mapErr` follows it. */
export function withErrorStep(pipeline: Pipeline): Pipeline {
  const { source, steps } = pipeline;
  if (!('thunk' in source) || !source.mapErr) return pipeline;
  const plain = { ...source, mapErr: undefined };
  return {
    source:
      source.from === 'try' ? plain : { from: 'result', value: loose(codeFor(plain), 'operator') },
    steps: [{ op: 'mapErr', callback: source.mapErr }, ...steps],
  };
}

export function isIdentity({ parameter, body }: Callback): boolean {
  return parameter !== undefined && parameter === body.code;
}

export function constantOf({ parameter, body }: Callback): string | undefined {
  return parameter === undefined && body.kind === 'expression' ? body.constant : undefined;
}

export function method(name: Code, ...args: Parameters<typeof codeOf>[0][]): Code {
  return codeOf(call(['.', name], ...args));
}

/** The value of a callback that is one expression. */
export function expressionOf({ body }: Callback): Code {
  return body.kind === 'expression' ? body.code : skip('target-unsupported');
}

/** For a `filter` that takes nothing but a boolean. */
export function predicateOf({ callback, boolean }: Filter): Callback {
  return boolean ? callback : returning(['!!', tight(expressionOf(callback))], callback.parameter);
}

/** Tests for only one of null and undefined, and narrows the type. */
export function isPresent(absent: Absent, scope: Scope): Callback {
  const test = returning(`value !== ${absent}`, 'value');
  const isInferred = scope.isJavaScript || scope.infersTypeGuards;
  return isInferred ? test : { ...test, returnType: `value is Exclude<typeof value, ${absent}>` };
}

export function inBounds(source: Element): Code {
  const length = [tight(source.array), '.length'];
  if (source.from === 'head' || source.position === 'last') return [length, ' > 0'];
  const index = tight(source.index);
  if (source.position === 'constant') return [length, ' > ', index];
  return [index, ' >= 0 && ', index, ' < ', length];
}

export function elementOf(source: Element): Code {
  return [tight(source.array), '[', source.from === 'head' ? '0' : source.index, ']'];
}

/** For what a library's own lookup would get wrong: a string, a fraction, an undefined element. */
export function checkedElement(source: Element, makers: Makers): Code {
  return conditional(inBounds(source), makers.some(elementOf(source)), makers.none());
}

/** The callback with which `flatMap` does the work of `filter`. `keep` gives its Option. */
export function keeping(
  callback: Callback,
  scope: Scope,
  keep: (test: Code, value: string) => Code,
): Callback {
  const { parameter } = callback;
  const name = typeof parameter === 'string' ? parameter : scope.freeName('value');
  const kept = keep(expressionOf(callback), name);
  if (parameter === undefined || parameter === name) return returning(kept, name);
  const code = block(statement('const ', parameter, ' = ', name), returnOf(kept));
  return { parameter: name, body: { kind: 'block', code } };
}

/** Moves each test of truthiness into the value that it tests, as `value || null`. */
export function foldTruthiness(
  pipeline: Pipeline,
  applies: (step: Extract<Step, { op: 'truthy' }>) => boolean | undefined = () => true,
): Pipeline {
  const orNull = (value: Code): Code => loose([tight(value), ' || null'], 'operator');
  const mapping = (callback: Callback): Step => ({
    op: 'mapNullable',
    callback: returning(orNull(expressionOf(callback)), callback.parameter),
  });
  let { source } = pipeline;
  const steps: Step[] = [];
  for (const step of pipeline.steps) {
    const previous = steps.at(-1);
    if (step.op !== 'truthy' || !applies(step)) {
      steps.push(step);
    } else if (!previous && source.from === 'nullable') {
      const value = orNull(source.value);
      source = { from: 'nullable', value, absent: 'nullish' };
    } else if (previous?.op === 'mapNullable' && previous.callback.body.kind === 'expression') {
      steps.splice(-1, 1, mapping(previous.callback));
    } else {
      steps.push(KEEP_TRUTHY);
    }
  }
  return { source, steps };
}

export function truthiness({ shadowed }: Extract<Step, { op: 'truthy' }>): Code | Callback {
  return shadowed ? returning('!!value', 'value') : 'Boolean';
}

/** Does the work of `truthy` in a library that has no `filter`. */
export const KEEP_TRUTHY: Step = {
  op: 'mapNullable',
  callback: returning('value || null', 'value'),
};
