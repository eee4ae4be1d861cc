import { type Argument, call, codeOf } from '../code/calls';
import type { Code } from '../code/code';
import type { Attempt, Source } from '../code/operations';
import type { Callback } from '../code/syntax';
import { skip } from '../rewrite/site';
import {
  checkedElement,
  eachStep,
  foldTruthiness,
  holdsResult,
  isIdentity,
  isPresent,
  predicateOf,
  RETHROW,
  truthiness,
} from './shared/compose';
import { type Dialect, targetOf } from './shared/dialect';
import { getOrThrowText } from './shared/helpers';
import {
  dataFirst,
  dataLast,
  isStaged,
  stage,
  type Stage,
  type StagedStep,
} from './shared/pipe-style';
import { agrees, annotated, thunkOf } from './shared/typing';
import type { Export, Scope, Target } from './target';

const ALIASES = { Option: 'O', Either: 'E', TaskEither: 'TE', ReadonlyArray: 'RA' };

// Only a type is imported, which resolves under every module setting.
const HELPERS = `import type { Either } from 'fp-ts/lib/Either.js';

${getOrThrowText('Either<E, T>', "result._tag === 'Left'", 'result.left', 'result.right')}`;

/** The names that changed within version 2. */
type Words = Readonly<Record<'flatMap' | 'flatMapEither' | 'orElse', string>>;

export function fpTs(words: Words): Target {
  const owns = (specifier: string): boolean => /^fp-ts(\/|$)/.test(specifier);
  return targetOf(
    {
      name: 'fp-ts',
      owns,
      runtime: { option: false, result: false, helpers: () => HELPERS },
      holders: {
        Some: { of: 'option', value: 0 },
        None: { of: 'option' },
        Right: { of: 'result', value: 0 },
        Left: { of: 'result', error: 0 },
      },
      catchers: () => [
        { ways: waysTo('Either', 'tryCatch'), takes: 'thunk' },
        { ways: waysTo('Either', 'tryCatchK'), takes: 'function' },
        { ways: waysTo('TaskEither', 'tryCatch'), takes: 'thunk', isAsync: true, waitsFor: 'call' },
        {
          ways: waysTo('TaskEither', 'tryCatchK'),
          takes: 'function',
          isAsync: true,
          waitsFor: 'call',
        },
      ],
    },
    (scope) => dialect(words, scope),
  );
}

/** Every way to a member of a module. Node's ES modules cannot load `fp-ts/Option`. */
function waysTo(module: string, member: string, isEsm = false, typeOnly = false): Export[] {
  const [short, full] = [`fp-ts/${module}`, `fp-ts/lib/${module}.js`];
  const paths = [
    ...(isEsm ? [full, short] : [short, full]),
    `fp-ts/lib/${module}`,
    `fp-ts/es6/${module}`,
  ];
  const inRoot = module.charAt(0).toLowerCase() + module.slice(1);
  if (!(module in ALIASES)) {
    const names = [member, `fp${member.charAt(0).toUpperCase()}${member.slice(1)}`];
    const named = paths.map((from) => ({ from, imported: member, names }));
    return [...named, { from: 'fp-ts', imported: inRoot, member, names: [] }];
  }
  const names = [ALIASES[module as keyof typeof ALIASES], module, `Fp${module}`];
  return [
    ...paths.map((from) => ({ from, imported: '*', member, names, typeOnly })),
    { from: 'fp-ts', imported: inRoot, member, names, typeOnly },
  ];
}

function dialect(words: Words, scope: Scope): Dialect {
  const from = (module: string, member: string, typeOnly = false): string =>
    scope.use(...waysTo(module, member, scope.isEsm(), typeOnly));
  const option = (member: string): string => from('Option', member);
  const either = (member: string): string => from('Either', member);
  const makers = {
    some: (value: Code) => codeOf(call(option('some'), value)),
    none: () => option('none'),
  };

  /** The first arguments of `pipe`. */
  function start(source: Source): Argument[] {
    const mapper = ({ mapErr }: Attempt): Argument => mapErr ?? from('function', 'identity');
    switch (source.from) {
      case 'nullable':
        if (source.absent === 'nullish') return [call(option('fromNullable'), source.value)];
        return [source.value, call(option('fromPredicate'), isPresent(source.absent, scope))];
      case 'head':
      case 'at':
        // `lookup` takes NaN to be in bounds, and a missing array as a call to curry.
        if (!source.isArray || (source.from === 'at' && source.position !== 'last'))
          return [checkedElement(source, makers)];
        return [
          call(from('ReadonlyArray', source.from === 'head' ? 'head' : 'last'), source.array),
        ];
      case 'all':
        return [call([from('Apply', 'sequenceT'), '(', option('Apply'), ')'], ...source.options)];
      case 'some':
        return [makers.some(source.value)];
      case 'none':
        return [makers.none()];
      case 'try':
        return [call(either('tryCatch'), thunkOf(source, scope), mapper(source))];
      case 'try-async': {
        const task = call(from('TaskEither', 'tryCatch'), thunkOf(source, scope), mapper(source));
        return [['await ', codeOf(task), '()']];
      }
      case 'async-body':
        return skip('target-unsupported');
      case 'ok':
        return [call(either('right'), source.value ?? 'undefined')];
      case 'err':
        return [call(either('left'), source.error)];
      case 'failure':
      case 'option':
      case 'result':
        return [source.value];
    }
  }

  function stageOf(step: StagedStep, own: typeof option): Stage {
    const typed = (callback: Callback): Callback =>
      'gives' in step ? annotated(callback, step, scope) : callback;
    const widening = (name: string, ...callbacks: Callback[]): Stage => {
      const isUniform = agrees('gives' in step ? step : {}, scope);
      return stage(own(isUniform ? name : `${name}W`), ...callbacks.map(typed));
    };
    switch (step.op) {
      case 'map':
      case 'exists':
        return stage(own(step.op), typed(step.callback));
      case 'flatMap':
        return stage(own(own === either ? words.flatMapEither : words.flatMap), step.callback);
      case 'orElse':
        return stage(own(words.orElse), step.callback);
      case 'mapErr':
        return stage(either('mapLeft'), step.callback);
      case 'okOr':
        return stage(either('fromOption'), step.callback);
      case 'forEach':
        return stage(own('map'), step.callback);
      case 'mapNullable':
        return stage(option('chainNullableK'), step.callback);
      case 'filter':
        return stage(option('filter'), predicateOf(step));
      case 'truthy':
        return stage(option('filter'), truthiness(step));
      case 'getOrElse':
        return widening('getOrElse', step.callback);
      case 'matchOption':
        return widening('match', step.none, step.some);
      case 'matchResult':
        return isIdentity(step.ok)
          ? widening('getOrElse', step.err)
          : widening('match', step.err, step.ok);
      case 'toNull':
        return stage(option('toNullable'));
      case 'toUndefined':
      case 'isSome':
      case 'isNone':
        return stage(option(step.op));
      case 'getOrThrow': {
        const helper = scope.helper('getOrThrow');
        return helper ? stage(helper) : stage(either('getOrElseW'), RETHROW);
      }
      case 'isOk':
        return stage(either('isRight'));
      case 'isErr':
        return stage(either('isLeft'));
    }
  }

  return {
    errorFirst: true,
    optionType: () => from('Option', 'Option', true),
    resultType: () => from('Either', 'Either', true),
    pipeline(pipeline) {
      const { source, steps } = foldTruthiness(
        pipeline,
        ({ narrows }) => narrows || scope.needsExplicitTypes(),
      );
      const values = start(source);
      const [value] = values;
      const isResult = holdsResult(source);
      if (!steps.every(isStaged)) {
        const side = steps[0].op === 'error' ? 'left' : 'right';
        return [codeOf(value), '.', isResult ? side : 'value'];
      }
      const stages = eachStep({ source, steps }, (step, onResult) =>
        stageOf(step, onResult ? either : option),
      );
      if (values.length + stages.length === 1) return codeOf(value);
      const isHeld = source.from === 'option' || source.from === 'result';
      if (isHeld && stages.length === 1 && stages[0].args.length === 0)
        return codeOf(dataFirst(stages[0], value));
      return codeOf(call(from('function', 'pipe'), ...values, ...stages.map(dataLast)));
    },
  };
}
