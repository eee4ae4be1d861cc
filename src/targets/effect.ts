import { type Argument, call, codeOf } from '../code/calls';
import { type Code, tight } from '../code/code';
import type { Source } from '../code/operations';
import { arms, arrayLiteral, type Callback } from '../code/syntax';
import { skip } from '../rewrite/site';
import {
  checkedElement,
  constantOf,
  eachStep,
  foldTruthiness,
  holdsResult,
  isIdentity,
  method,
  predicateOf,
  SAME_ERROR,
  truthiness,
  withErrorStep,
} from './shared/compose';
import { type Dialect, targetOf } from './shared/dialect';
import { tryAsyncText } from './shared/helpers';
import {
  dataFirst,
  dataLast,
  isStaged,
  stage,
  type Stage,
  type StagedStep,
} from './shared/pipe-style';
import { annotated, thunkOf } from './shared/typing';
import { type Export, helperExport, type Holder, type Scope, type Target } from './target';

const VERSION_3 = {
  result: 'Either',
  ok: { make: 'right', test: 'isRight', arm: 'onRight', field: 'right' },
  err: { make: 'left', test: 'isLeft', arm: 'onLeft', field: 'left' },
  mapErr: 'mapLeft',
  mapNullable: 'flatMapNullable',
  fromNullish: 'fromNullable',
};

const VERSION_4: Words = {
  result: 'Result',
  ok: { make: 'succeed', test: 'isSuccess', arm: 'onSuccess', field: 'success' },
  err: { make: 'fail', test: 'isFailure', arm: 'onFailure', field: 'failure' },
  mapErr: 'mapError',
  mapNullable: 'flatMapNullishOr',
  fromNullish: 'fromNullishOr',
};

type Words = typeof VERSION_3;

/** The modules that hold or make Options and Results. */
const OWN = /^(Option|Result|Either|Array)$/;

export const effect3 = effect(VERSION_3);
export const effect4 = effect(VERSION_4);

function effect(words: Words): Target {
  const owns = (specifier: string, imported: string): boolean =>
    specifier === 'effect'
      ? imported === '*' || OWN.test(imported)
      : specifier.startsWith('effect/') && OWN.test(specifier.slice('effect/'.length));
  const side: Holder =
    words === VERSION_3
      ? { of: 'result', error: 0, value: 1 }
      : { of: 'result', value: 0, error: 1 };
  return targetOf(
    {
      name: 'effect',
      owns,
      runtime: { option: false, result: false, helpers: () => helpersIn(words) },
      holders: {
        Some: { of: 'option', value: 0 },
        None: { of: 'option', value: 0 },
        ...(words === VERSION_3 ? { Left: side, Right: side } : { Success: side, Failure: side }),
      },
      catchers: () => [
        { ways: waysTo(words.result, 'try'), takes: 'thunk' },
        { ways: [helperExport('tryAsync')], takes: 'thunk', isAsync: true },
        { ways: waysTo('Effect', 'try'), takes: 'thunk', waitsFor: 'runner' },
        { ways: waysTo('Effect', 'tryPromise'), takes: 'thunk', isAsync: true, waitsFor: 'runner' },
      ],
    },
    (scope) => dialect(words, scope),
  );
}

/** `Effect.tryPromise` would start a fiber, also inside another, only to wait for a promise. */
function helpersIn({ result, ok, err }: Words): string {
  const maker =
    (side: Words['ok']) =>
    (content: string): string =>
      `${result}.${side.make}(${content})`;
  return `import * as ${result} from 'effect/${result}';

${tryAsyncText(`${result}.${result}<T, unknown>`, maker(ok), maker(err))}`;
}

function waysTo(module: string, member: string, typeOnly = false): Export[] {
  // The global Array must stay in sight.
  const names = module === 'Array' ? ['Arr', 'EffectArray'] : [module, `Effect${module}`];
  return [
    { from: 'effect', imported: module, member, names, typeOnly },
    { from: `effect/${module}`, imported: '*', member, names, typeOnly },
  ];
}

function dialect(words: Words, scope: Scope): Dialect {
  const from = (module: string, member: string, typeOnly = false): string =>
    scope.use(...waysTo(module, member, typeOnly));
  const option = (member: string): string => from('Option', member);
  const result = (member: string): string => from(words.result, member);
  const makers = {
    some: (value: Code) => codeOf(call(option('some'), value)),
    none: () => [option('none'), '()'],
  };

  function start(source: Source): Argument {
    switch (source.from) {
      case 'nullable': {
        const word = source.absent === 'null' ? 'Null' : 'Undefined';
        if (words === VERSION_4 && source.absent !== 'nullish')
          return call(option(`from${word}Or`), source.value);
        if (source.absent === 'nullish') return call(option(words.fromNullish), source.value);
        return call(option('liftPredicate'), source.value, from('Predicate', `isNot${word}`));
      }
      case 'head':
      case 'at':
        // `get` rounds its index.
        if (!source.isArray || (source.from === 'at' && source.position === 'any'))
          return checkedElement(source, makers);
        if (source.from === 'head') return call(from('Array', 'head'), source.array);
        if (source.position === 'last') return call(from('Array', 'last'), source.array);
        return call(from('Array', 'get'), source.array, source.index);
      case 'all':
        return call(option('all'), { literal: arrayLiteral(source.options) });
      case 'some':
        return makers.some(source.value);
      case 'none':
        return makers.none();
      case 'try': {
        const thunk = thunkOf(source, scope);
        const { mapErr } = source;
        return call(
          result('try'),
          mapErr ? { literal: arms({ try: thunk, catch: mapErr }) } : thunk,
        );
      }
      case 'try-async': {
        const helper = scope.helper('tryAsync');
        if (helper) return ['await ', codeOf(call(helper, thunkOf(source, scope)))];
        // Without `catch` the error is wrapped.
        const literal = arms({ try: thunkOf(source, scope), catch: SAME_ERROR });
        const run = [from('Effect', words.result.toLowerCase()), from('Effect', 'runPromise')];
        const attempt = call(from('Effect', 'tryPromise'), { literal });
        return ['await ', codeOf(attempt), method('pipe', ...run)];
      }
      case 'async-body':
        return skip('target-unsupported');
      case 'ok':
        return call(result(words.ok.make), source.value ?? 'undefined');
      case 'err':
        return call(result(words.err.make), source.error);
      case 'failure':
        return call(result(words.err.make), [source.value, '.', words.err.field]);
      case 'option':
      case 'result':
        return source.value;
    }
  }

  function stageOf(step: StagedStep, own: typeof option): Stage {
    const typed = (callback: Callback): Callback =>
      'gives' in step ? annotated(callback, step, scope) : callback;
    switch (step.op) {
      case 'map':
      case 'flatMap':
      case 'orElse':
      case 'exists':
        return stage(own(step.op), typed(step.callback));
      case 'getOrElse': {
        const constant = constantOf(step.callback);
        if (constant === 'null') return stage(own('getOrNull'));
        if (constant === 'undefined') return stage(own('getOrUndefined'));
        return stage(own('getOrElse'), typed(step.callback));
      }
      case 'mapErr':
        return stage(result(words.mapErr), step.callback);
      case 'okOr':
        return stage(result('fromOption'), step.callback);
      case 'forEach':
        return stage(own('map'), step.callback);
      case 'mapNullable':
        return stage(option(words.mapNullable), step.callback);
      case 'filter':
        return stage(option('filter'), predicateOf(step));
      case 'truthy':
        return stage(option('filter'), truthiness(step));
      case 'matchOption':
        return stage(option('match'), {
          literal: arms({ onNone: typed(step.none), onSome: typed(step.some) }),
        });
      case 'matchResult':
        if (isIdentity(step.ok)) return stage(result('getOrElse'), typed(step.err));
        return stage(result('match'), {
          literal: arms({ [words.err.arm]: typed(step.err), [words.ok.arm]: typed(step.ok) }),
        });
      case 'toNull':
        return stage(own('getOrNull'));
      case 'toUndefined':
        return stage(own('getOrUndefined'));
      case 'getOrThrow':
        // Version 3's `getOrThrow` throws an Error of its own.
        return words === VERSION_3
          ? stage(result('getOrThrowWith'), SAME_ERROR)
          : stage(result('getOrThrow'));
      case 'isSome':
      case 'isNone':
        return stage(option(step.op));
      case 'isOk':
        return stage(result(words.ok.test));
      case 'isErr':
        return stage(result(words.err.test));
    }
  }

  return {
    optionType: () => from('Option', 'Option', true),
    resultType: () => from(words.result, words.result, true),
    pipeline(pipeline) {
      const plain = pipeline.source.from === 'try-async' ? withErrorStep(pipeline) : pipeline;
      const { source, steps } = foldTruthiness(plain, ({ narrows }) => narrows);
      const value = start(source);
      const [first] = steps;
      if (!first) return codeOf(value);
      const isResult = holdsResult(source);
      if (!steps.every(isStaged)) {
        const { field } = first.op === 'error' ? words.err : words.ok;
        return [codeOf(value), '.', isResult ? field : 'value'];
      }
      const stages = eachStep({ source, steps }, (step, onResult) =>
        stageOf(step, onResult ? result : option),
      );
      const readsDataFirst =
        source.from === 'option' || source.from === 'result' || first.op === 'matchOption';
      if (stages.length === 1 && readsDataFirst) return codeOf(dataFirst(stages[0], value));
      return [tight(codeOf(value)), method('pipe', ...stages.map(dataLast))];
    },
  };
}
