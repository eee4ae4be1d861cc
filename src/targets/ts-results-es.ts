import { type Argument, call, codeOf, conditional } from '../code/calls';
import type { Code } from '../code/code';
import type { Source, Step } from '../code/operations';
import { arrayLiteral, returning } from '../code/syntax';
import {
  checkedElement,
  expressionOf,
  foldTruthiness,
  isIdentity,
  keeping,
  method,
  RETHROW,
  constantOf,
  KEEP_TRUTHY,
} from './shared/compose';
import { type Dialect, targetOf } from './shared/dialect';
import { methodChain, named, unwrapOr } from './shared/method-style';
import { agrees, annotated, thunkOf } from './shared/typing';
import type { Scope } from './target';

const MAKERS = { nullish: 'fromNullish', undefined: 'fromOptional', null: 'fromNullable' };

export const tsResultsEs = targetOf(
  { name: 'ts-results-es', owns: (specifier) => specifier === 'ts-results-es' },
  dialect,
);

function dialect(scope: Scope): Dialect {
  const use = (name: string, member?: string, typeOnly = false): string =>
    scope.use({ ...named('ts-results-es', name, 'Ts', typeOnly), member });
  const makers = {
    some: (value: Code) => codeOf(call(use('Some'), value)),
    none: () => use('None'),
  };

  function start(source: Source): Argument {
    switch (source.from) {
      case 'nullable':
        return call(use('Option', MAKERS[source.absent]), source.value);
      case 'head':
      case 'at':
        return checkedElement(source, makers);
      case 'all':
        return call(use('Option', 'all'), { literal: arrayLiteral(source.options) });
      case 'some':
        return makers.some(source.value);
      case 'none':
        return makers.none();
      case 'try':
        return call(use('Result', 'wrap'), thunkOf(source, scope));
      case 'try-async':
        return ['await ', codeOf(call(use('Result', 'wrapAsync'), thunkOf(source, scope)))];
      case 'ok':
        return call(use('Ok'), source.value ?? 'undefined');
      case 'err':
        return call(use('Err'), source.error);
      case 'option':
      case 'result':
        return source.value;
    }
  }

  function methodsOf(step: Step): Code[] {
    switch (step.op) {
      case 'map':
        return [method('map', annotated(step.callback, step, scope))];
      case 'forEach':
        return [method('map', step.callback)];
      case 'flatMap':
        return [method('andThen', step.callback)];
      case 'mapNullable': {
        const option = call(use('Option', MAKERS.nullish), expressionOf(step.callback));
        return [method('andThen', returning(codeOf(option), step.callback.parameter))];
      }
      case 'orElse':
        return [method('orElse', step.callback)];
      case 'filter':
        return [
          method(
            'andThen',
            keeping(step.callback, scope, (test, value) =>
              conditional(test, makers.some(value), makers.none()),
            ),
          ),
        ];
      case 'truthy':
        return methodsOf(KEEP_TRUTHY);
      case 'exists':
        return [method('mapOr', 'false', step.callback)];
      case 'getOrElse':
        return [unwrapOr(step.callback, step, scope)];
      case 'matchOption':
      case 'matchResult': {
        const [present, absent] =
          step.op === 'matchOption' ? [step.some, step.none] : [step.ok, step.err];
        if (isIdentity(present)) return [unwrapOr(absent, step, scope)];
        if (!constantOf(absent) && agrees(step, scope))
          return [method('mapOrElse', absent, present)];
        return [method('map', annotated(present, step, scope)), unwrapOr(absent, step, scope)];
      }
      case 'toNull':
        return [method('unwrapOr', 'null')];
      case 'toUndefined':
        return [method('unwrapOr', 'undefined')];
      case 'getOrThrow':
        // `unwrap` throws an Error of its own.
        return [method('unwrapOrElse', RETHROW)];
      case 'isSome':
      case 'isNone':
      case 'isOk':
      case 'isErr':
        return [method(step.op)];
      case 'value':
      case 'error':
        return [`.${step.op}`];
    }
  }

  return {
    optionType: () => use('Option', undefined, true),
    resultType: () => use('Result', undefined, true),
    pipeline(pipeline) {
      const { source, steps } = foldTruthiness(pipeline);
      return methodChain(start(source), steps.flatMap(methodsOf));
    },
  };
}
