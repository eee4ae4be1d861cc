import { type Argument, call, codeOf, conditional } from '../code/calls';
import type { Code } from '../code/code';
import type { Source, Step } from '../code/operations';
import { arrayLiteral, returning } from '../code/syntax';
import { skip } from '../rewrite/site';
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
  withErrorStep,
} from './shared/compose';
import { type Dialect, targetOf } from './shared/dialect';
import { getOrThrowText } from './shared/helpers';
import {
  eagerConversion,
  helperLink,
  type Link,
  methodChain,
  named,
  unwrapOr,
} from './shared/method-style';
import { agrees, annotated, thunkOf } from './shared/typing';
import type { Export, Scope } from './target';

const MAKERS = { nullish: 'fromNullish', undefined: 'fromOptional', null: 'fromNullable' };

const HELPERS = `import type { Result } from 'ts-results-es';

${getOrThrowText('Result<T, E>', 'result.isErr()', 'result.error', 'result.value')}`;

export const tsResultsEs = targetOf(
  {
    name: 'ts-results-es',
    owns: (specifier) => specifier === 'ts-results-es',
    runtime: { option: false, result: false, helpers: () => HELPERS },
    holders: {
      SomeImpl: { of: 'option', value: 0 },
      NoneImpl: { of: 'option' },
      OkImpl: { of: 'result', value: 0 },
      ErrImpl: { of: 'result', error: 0 },
    },
    catchers: () => [
      { ways: [exported('Result', 'wrap')], takes: 'thunk' },
      { ways: [exported('Result', 'wrapAsync')], takes: 'thunk', isAsync: true },
    ],
  },
  dialect,
);

function exported(name: string, member?: string, typeOnly = false): Export {
  return { ...named('ts-results-es', name, 'Ts', typeOnly), member };
}

function dialect(scope: Scope): Dialect {
  const use = (name: string, member?: string, typeOnly = false): string =>
    scope.use(exported(name, member, typeOnly));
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
      case 'async-body':
        return skip('target-unsupported');
      case 'ok':
        return call(use('Ok'), source.value ?? 'undefined');
      case 'err':
        return call(use('Err'), source.error);
      case 'failure':
      case 'option':
      case 'result':
        return source.value;
    }
  }

  function methodsOf(step: Step): Link[] {
    switch (step.op) {
      case 'map':
        return [method('map', annotated(step.callback, step, scope))];
      case 'forEach':
        return [method('map', step.callback)];
      case 'flatMap':
        return [method('andThen', step.callback)];
      case 'mapErr':
        return [method('mapErr', step.callback)];
      case 'okOr':
        return eagerConversion(step, 'toResult', 'mapErr');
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
        return [helperLink('getOrThrow', scope) ?? method('unwrapOrElse', RETHROW)];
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
      const { source, steps } = foldTruthiness(withErrorStep(pipeline));
      return methodChain(start(source), steps.flatMap(methodsOf));
    },
  };
}
