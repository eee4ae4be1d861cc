import { type Argument, call, codeOf } from '../code/calls';
import type { Code } from '../code/code';
import type { Source, Step } from '../code/operations';
import { arms, type Callback, returning } from '../code/syntax';
import { skip } from '../rewrite/site';
import {
  checkedElement,
  constantOf,
  eachStep,
  foldTruthiness,
  IDENTITY,
  isPresent,
  method,
  predicateOf,
  RETHROW,
  SAME_ERROR,
  truthiness,
  withErrorStep,
} from './shared/compose';
import { type Dialect, targetOf } from './shared/dialect';
import { getOrThrowText } from './shared/helpers';
import { eagerConversion, helperLink, type Link, methodChain, named } from './shared/method-style';
import { agrees, annotated, thunkOf, typeArgument } from './shared/typing';
import type { Export, Scope } from './target';

const MODULES = {
  Maybe: 'Maybe',
  Just: 'Maybe',
  Nothing: 'Maybe',
  Either: 'Either',
  Left: 'Either',
  Right: 'Either',
  EitherAsync: 'EitherAsync',
  List: 'List',
};

const HELPERS = `import type { Either } from 'purify-ts';

${getOrThrowText('Either<E, T>', 'result.isLeft()', 'result.extract()', 'result.unsafeCoerce()')}
/** The error of an Either that is not a Right, to which the compiler does not narrow it. */
export function leftOf<E>(either: Either<E, unknown>): E {
  return either.swap().unsafeCoerce();
}
`;

export const purifyTs = targetOf(
  {
    name: 'purify-ts',
    owns: (specifier, imported) =>
      /^purify-ts(\/|$)/.test(specifier) && (imported === '*' || imported in MODULES),
    runtime: { option: false, result: false, helpers: () => HELPERS },
    holders: {
      Maybe: { of: 'option', value: 0 },
      Nothing: { of: 'option' },
      Either: { of: 'result', error: 0, value: 1 },
    },
    catchers: () => [
      { ways: waysTo('Either', 'encase'), takes: 'thunk' },
      { ways: waysTo('EitherAsync'), takes: 'thunk', isAsync: true, waitsFor: 'runner' },
    ],
  },
  dialect,
);

function waysTo(name: keyof typeof MODULES, member?: string, typeOnly = false): Export[] {
  return ['purify-ts', `purify-ts/${MODULES[name]}`].map((from) => ({
    ...named(from, name, 'Purify', typeOnly),
    member,
  }));
}

function dialect(scope: Scope): Dialect {
  const use = (name: keyof typeof MODULES, member?: string, typeOnly = false): string =>
    scope.use(...waysTo(name, member, typeOnly));
  const makers = {
    some: (value: Code) => codeOf(call(use('Just'), value)),
    none: () => use('Nothing'),
  };

  // A test narrows only where it holds, so a guard that exits asks for the side that goes on.
  const narrowsToRight = (): boolean => scope.runtimeHas('leftOf');
  const not =
    (question: string): Link =>
    (subject) => ['!', methodChain(subject, [method(question)])];
  const errorLink = (): Link => helperLink('leftOf', scope) ?? method('extract');

  /** The head of the chain, and the calls that belong to it. */
  function start(source: Source, readsError: boolean): [Argument, ...Code[]] {
    switch (source.from) {
      case 'nullable':
        if (source.absent === 'nullish') return [call(use('Maybe', 'fromNullable'), source.value)];
        return [
          call(use('Maybe', 'of'), source.value),
          method('filter', isPresent(source.absent, scope)),
        ];
      case 'head':
      case 'at': {
        // `List.at` takes an undefined element to be missing.
        const end = source.from === 'head' ? 'head' : source.position === 'last' && 'last';
        return [
          source.isArray && end
            ? call(use('List', end), source.array)
            : checkedElement(source, makers),
        ];
      }
      case 'all':
        return [source.options[0], joinedWith(source, 1)];
      case 'some':
        return [makers.some(source.value)];
      case 'none':
        return [makers.none()];
      case 'try': {
        const attempt = call(use('Either', 'encase'), thunkOf(source, scope));
        // `encase` says that it holds an Error, and holds whatever was thrown.
        if (!readsError || scope.isJavaScript || !scope.needsExplicitTypes()) return [attempt];
        return [attempt, method('mapLeft', { ...SAME_ERROR, returnType: 'unknown' })];
      }
      case 'try-async':
        // Without `run` it would start only after the `await`.
        return [['await ', codeOf(call(use('EitherAsync'), thunkOf(source, scope))), '.run()']];
      case 'async-body':
        return skip('target-unsupported');
      case 'ok':
        return [call(use('Right'), source.value ?? 'undefined')];
      case 'err':
        return [call(use('Left'), source.error)];
      case 'failure':
        return narrowsToRight()
          ? [call(use('Left'), methodChain(source.value, [errorLink()]))]
          : [source.value];
      case 'option':
      case 'result':
        return [source.value];
    }
  }

  /** The call that adds the options from `index` on. `Maybe.sequence` would give an array of one type. */
  function joinedWith(source: Extract<Source, { from: 'all' }>, index: number): Code {
    const { options, names } = source;
    const name = names[index - 1];
    if (index < options.length)
      return method('chain', returning([options[index], joinedWith(source, index + 1)], name));
    return method(
      'map',
      returning(`[${names.join(', ')}]${scope.isJavaScript ? '' : ' as const'}`, name),
    );
  }

  function methodsOf(step: Step, isResult: boolean): Link[] {
    const caseOf = (present: Callback, absent: Callback): Code[] => {
      const literal = arms(
        isResult ? { Left: absent, Right: present } : { Just: present, Nothing: absent },
      );
      return [method(['caseOf', typeArgument('gives' in step ? step : {}, scope)], { literal })];
    };
    switch (step.op) {
      case 'map':
        return [method('map', annotated(step.callback, step, scope))];
      case 'flatMap':
        return [method('chain', step.callback)];
      case 'mapErr':
        return [method('mapLeft', step.callback)];
      case 'okOr':
        return eagerConversion(step, 'toEither', 'mapLeft');
      case 'mapNullable':
        return [method('chainNullable', step.callback)];
      case 'orElse':
        return [method('altLazy', step.callback)];
      case 'filter':
        return [method('filter', predicateOf(step))];
      case 'truthy':
        return [method('filter', truthiness(step))];
      case 'exists':
        return [method('mapOrDefault', step.callback, 'false')];
      case 'forEach':
        return [method(isResult ? 'ifRight' : 'ifJust', step.callback)];
      case 'getOrElse': {
        const constant = constantOf(step.callback);
        if (
          isResult &&
          (constant === 'null' || constant === 'undefined') &&
          !scope.needsExplicitTypes()
        )
          return [method('toMaybe'), method(constant === 'null' ? 'extractNullable' : 'extract')];
        // A default cannot widen the type, and is not given the error.
        if (!agrees(step, scope) || step.callback.parameter) return caseOf(IDENTITY, step.callback);
        return [constant ? method('orDefault', constant) : method('orDefaultLazy', step.callback)];
      }
      case 'matchOption':
        return caseOf(step.some, step.none);
      case 'matchResult':
        return caseOf(step.ok, step.err);
      case 'toNull':
        return [method('extractNullable')];
      case 'toUndefined':
        return [method('extract')];
      case 'error':
        return [errorLink()];
      case 'getOrThrow':
        // `unsafeCoerce` alone swaps what is not an Error for one of its own.
        return [helperLink('getOrThrow', scope) ?? caseOf(IDENTITY, RETHROW)];
      case 'isSome':
        return [method('isJust')];
      case 'isNone':
        return [not('isJust')];
      case 'isOk':
        return [method('isRight')];
      case 'isErr':
        return [narrowsToRight() ? not('isRight') : method('isLeft')];
      case 'value': {
        const isNarrowed = scope.isJavaScript || !isResult || narrowsToRight();
        return [method(isNarrowed && !scope.needsExplicitTypes() ? 'extract' : 'unsafeCoerce')];
      }
    }
  }

  return {
    errorFirst: true,
    optionType: () => use('Maybe', undefined, true),
    resultType: () => use('Either', undefined, true),
    pipeline(pipeline) {
      const { source, steps } = foldTruthiness(withErrorStep(pipeline), ({ narrows }) => narrows);
      const isFalsy = source.from === 'nullable' && steps[0]?.op === 'truthy';
      const [head, ...calls] = isFalsy
        ? [call(use('Maybe', 'fromFalsy'), source.value)]
        : start(source, steps.length === 0 || steps[0].op === 'matchResult');
      const rest = eachStep({ source, steps: steps.slice(isFalsy ? 1 : 0) }, methodsOf).flat();
      return methodChain(head, [...calls, ...rest]);
    },
  };
}
