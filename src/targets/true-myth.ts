import { type Argument, call, codeOf, conditional } from '../code/calls';
import { type Code, tight } from '../code/code';
import type { Source, Step } from '../code/operations';
import { arms, arrayLiteral, type Callback, returning } from '../code/syntax';
import { skip } from '../rewrite/site';
import { withBoxedElements } from './shared/boxes';
import {
  eachStep,
  expressionOf,
  foldTruthiness,
  isIdentity,
  KEEP_TRUTHY,
  keeping,
  method,
  RETHROW,
  SAME_ERROR,
  withErrorStep,
} from './shared/compose';
import { type Dialect, targetOf } from './shared/dialect';
import { getOrThrowText } from './shared/helpers';
import { helperLink, type Link, methodChain, named, unwrapOr } from './shared/method-style';
import { thunkOf, typeArgument } from './shared/typing';
import type { Export, Scope, Target } from './target';

const PROPERTIES = {
  isSome: 'isJust',
  isNone: 'isNothing',
  isOk: 'isOk',
  isErr: 'isErr',
  value: 'value',
  error: 'error',
};

const HELPERS = `import type { Result } from 'true-myth';

${getOrThrowText('Result<T, E>', 'result.isErr', 'result.error', 'result.value')}`;

interface Features {
  readonly hasInspect: boolean;
}

export function trueMyth(features: Features): Target {
  const owns = (specifier: string): boolean =>
    /^true-myth(\/(maybe|result|task|toolbelt))?$/.test(specifier);
  return targetOf(
    {
      name: 'true-myth',
      owns,
      runtime: { option: false, result: false, helpers: () => HELPERS },
      holders: {
        Just: { of: 'option', value: 0 },
        Nothing: { of: 'option', value: 0 },
        Ok: { of: 'result', value: 0, error: 1 },
        Err: { of: 'result', value: 0, error: 1 },
      },
      catchers: () => [
        { ways: waysTo('result', 'tryOrElse'), takes: 'thunk', mapperFirst: true },
        { ways: waysTo('result', 'safe'), takes: 'function' },
        { ways: waysTo('task', 'tryOrElse'), takes: 'thunk', isAsync: true, mapperFirst: true },
        { ways: waysTo('task', 'safelyTry'), takes: 'thunk', isAsync: true },
        { ways: waysTo('task', 'safe'), takes: 'function', isAsync: true },
        { ways: waysTo('task', 'fromPromise'), takes: 'promise', isAsync: true },
      ],
    },
    (scope) => dialect(features, scope),
  );
}

function waysTo(module: string, member: string): Export[] {
  return [
    named(`true-myth/${module}`, member, module),
    { from: 'true-myth', imported: module, member, names: [`${module}s`], lastResort: true },
  ];
}

function dialect({ hasInspect }: Features, scope: Scope): Dialect {
  /** `Maybe` or `Result`, whose members are also exports of its module. */
  const holder = (name: 'Maybe' | 'Result', member?: string): string => {
    const module = name.toLowerCase();
    const from = `true-myth/${module}`;
    const typeOnly = member === undefined;
    return scope.use(
      { ...named(from, name, 'TrueMyth', typeOnly), member },
      { ...named('true-myth', name, 'TrueMyth', typeOnly), member },
      { from, imported: 'default', member, names: [], typeOnly },
      { from, imported: member ?? name, names: [], typeOnly },
      { from: 'true-myth', imported: module, member: member ?? name, names: [], typeOnly },
    );
  };
  const helper = (module: string, member: string): string => scope.use(...waysTo(module, member));
  const maybeOf = (value: Code): Code => codeOf(call(holder('Maybe', 'of'), value));

  function start(source: Source): Argument {
    switch (source.from) {
      case 'nullable':
        if (source.absent !== 'nullish')
          cannotHold(source.absent === 'null' ? 'undefined' : 'null');
        // `of` loses a type parameter unless it is narrowed first.
        return maybeOf(source.generic ? [tight(source.value), ' ?? null'] : source.value);
      case 'head':
      case 'at':
        return cannotHold('null or undefined');
      case 'all':
        return call(helper('maybe', 'transposeArray'), { literal: arrayLiteral(source.options) });
      case 'some':
        if (source.nullable) cannotHold('null or undefined');
        return call(holder('Maybe', 'just'), source.value);
      case 'none':
        return call(holder('Maybe', 'nothing'));
      case 'try':
        return call(
          helper('result', 'tryOrElse'),
          source.mapErr ?? SAME_ERROR,
          thunkOf(source, scope),
        );
      case 'try-async':
        return ['await ', codeOf(call(helper('task', 'safelyTry'), thunkOf(source, scope)))];
      case 'async-body':
        return skip('target-unsupported');
      case 'ok':
        // With no argument it would hold Unit.
        return call(holder('Result', 'ok'), source.value ?? 'undefined');
      case 'err':
        return call(holder('Result', 'err'), source.error);
      case 'failure':
        return call(holder('Result', 'err'), [source.value, '.error']);
      case 'option':
      case 'result':
        return source.value;
    }
  }

  function methodOf(step: Step, isResult = false): Link {
    const match = (entries: Record<string, Callback>): Code =>
      method(['match', typeArgument('gives' in step ? step : {}, scope)], {
        literal: arms(entries),
      });
    switch (step.op) {
      case 'map':
        return step.nullable && !isResult
          ? cannotHold('null or undefined')
          : method('map', step.callback);
      case 'flatMap':
        return method('andThen', step.callback);
      case 'mapErr':
        return method('mapErr', step.callback);
      case 'okOr':
        return (maybe) => call(helper('toolbelt', 'toOkOrElseErr'), step.callback, maybe);
      case 'mapNullable':
        return method(
          'andThen',
          returning(maybeOf(expressionOf(step.callback)), step.callback.parameter),
        );
      case 'orElse':
        return method('orElse', step.callback);
      case 'filter':
        return method(
          'andThen',
          keeping(step.callback, scope, (test, value) => maybeOf(conditional(test, value, 'null'))),
        );
      case 'truthy':
        return methodOf(KEEP_TRUTHY);
      case 'exists':
        return method('mapOr', 'false', step.callback);
      case 'forEach':
        return hasInspect
          ? method('inspect', step.callback)
          : method('mapOr', 'undefined', step.callback);
      case 'getOrElse':
        return unwrapOr(step.callback, step, scope);
      case 'matchOption':
        return match({ Just: step.some, Nothing: step.none });
      case 'matchResult':
        return isIdentity(step.ok)
          ? unwrapOr(step.err, step, scope)
          : match({ Ok: step.ok, Err: step.err });
      case 'toNull':
      case 'toUndefined':
        return method('unwrapOr', emptyOf(step));
      case 'getOrThrow':
        return helperLink('getOrThrow', scope) ?? method('unwrapOrElse', RETHROW);
      case 'isSome':
      case 'isNone':
      case 'isOk':
      case 'isErr':
      case 'value':
      case 'error':
        return `.${PROPERTIES[step.op]}`;
    }
  }

  return {
    optionType: () => holder('Maybe'),
    resultType: () => holder('Result'),
    pipeline(pipeline) {
      // A Task whose function for errors throws never settles.
      const plain = pipeline.source.from === 'try-async' ? withErrorStep(pipeline) : pipeline;
      const { source, steps } = withBoxedElements(foldTruthiness(plain));
      const [last, ending] = steps.slice(-2);
      if (last?.op !== 'map' || (ending?.op !== 'toNull' && ending?.op !== 'toUndefined'))
        return methodChain(start(source), eachStep({ source, steps }, methodOf));
      // `map` throws if its callback gives null.
      const mapOr = method(['mapOr', typeArgument(last, scope)], emptyOf(ending), last.callback);
      return methodChain(start(source), [
        ...eachStep({ source, steps: steps.slice(0, -2) }, methodOf),
        mapOr,
      ]);
    },
  };
}

function emptyOf({ op }: Step): string {
  return op === 'toNull' ? 'null' : 'undefined';
}

function cannotHold(what: string): never {
  return skip(
    'target-unsupported',
    `The code treats ${what} as a value here, and a true-myth Maybe cannot hold it.`,
  );
}
