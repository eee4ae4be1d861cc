import { type Argument, call, codeOf } from '../code/calls';
import type { Code } from '../code/code';
import type { Attempt, Source, Step } from '../code/operations';
import { arrow, type Callback } from '../code/syntax';
import { skip } from '../rewrite/site';
import { optionLink, runtime, spellSource } from './local';
import { constantOf, eachStep, IDENTITY, method, RETHROW } from './shared/compose';
import { type Dialect, targetOf } from './shared/dialect';
import { getOrThrowText, okOrText } from './shared/helpers';
import { helperLink, type Link, methodChain, named } from './shared/method-style';
import { annotated, thunkOf } from './shared/typing';
import { type Export, RUNTIME, type Scope } from './target';

const WRAP = staticOf('Result', 'fromThrowable');
const WRAP_ASYNC = staticOf('ResultAsync', 'fromThrowable', 'fromAsyncThrowable');

const HELPERS = `import { err, ok, type Result, ResultAsync } from 'neverthrow';

${getOrThrowText('Result<T, E>', 'result.isErr()', 'result.error', 'result.value')}
${okOrText(
  'Result<T, E>',
  (value) => `ok(${value})`,
  (error) => `err(${error})`,
)}
/** Runs an async function now. What it throws is still a rejection, and not an Err. */
export function resultAsync<T, E>(run: () => Promise<Result<T, E>>): ResultAsync<T, E> {
  return new ResultAsync(run());
}
`;

/** neverthrow has no Option, so its Result goes with the local one. */
export const neverthrow = targetOf(
  {
    name: 'neverthrow',
    owns: (specifier) => specifier === 'neverthrow' || specifier === RUNTIME,
    runtime: { option: true, result: false, helpers: () => HELPERS },
    holders: {
      Ok: { of: 'result', value: 0, error: 1 },
      Err: { of: 'result', value: 0, error: 1 },
    },
    catchers: () => [
      { ways: WRAP, takes: 'function' },
      { ways: WRAP_ASYNC, takes: 'function', isAsync: true },
      { ways: staticOf('ResultAsync', 'fromPromise'), takes: 'promise', isAsync: true },
    ],
  },
  dialect,
);

function exported(name: string, typeOnly = false): Export {
  return named('neverthrow', name, 'Neverthrow', typeOnly);
}

/** A static function, which is also exported by itself. */
function staticOf(holder: string, member: string, alone = member): Export[] {
  return [
    { ...exported(holder), member },
    { ...exported(alone), lastResort: true },
  ];
}

function dialect(scope: Scope): Dialect {
  const wrapped = (ways: Export[], source: Attempt): Code => {
    const mapper = source.mapErr ? [source.mapErr] : [];
    return [codeOf(call(scope.use(...ways), thunkOf(source, scope), ...mapper)), '()'];
  };
  const make = (maker: 'ok' | 'err', content: Code): Code =>
    codeOf(call(scope.use(exported(maker)), content));

  function start(source: Source): Argument {
    switch (source.from) {
      case 'try':
        return wrapped(WRAP, source);
      case 'try-async':
        // `fromPromise` would miss a synchronous throw.
        return ['await ', wrapped(WRAP_ASYNC, source)];
      case 'ok':
        return make('ok', source.value ?? 'undefined');
      case 'err':
        return make('err', source.error);
      case 'async-body': {
        const helper = scope.helper('resultAsync');
        if (helper) return call(helper, source.body);
        const started = ['(', arrow(source.body), ')()'];
        return ['new ', codeOf(call(scope.use(exported('ResultAsync')), started))];
      }
      case 'failure':
        return make('err', [source.value, '.error']);
      case 'result':
        return source.value;
      default:
        return spellSource(source, scope.use);
    }
  }

  function resultLink(step: Step): Link {
    const typed = (callback: Callback): Callback =>
      'gives' in step ? annotated(callback, step, scope) : callback;
    switch (step.op) {
      case 'map':
      case 'forEach':
        return method('map', typed(step.callback));
      case 'flatMap':
        return method('andThen', step.callback);
      case 'mapErr':
        return method('mapErr', step.callback);
      case 'getOrElse': {
        const fallback = typed(step.callback);
        const constant = fallback.returnType ? undefined : constantOf(fallback);
        return constant ? method('unwrapOr', constant) : method('match', IDENTITY, fallback);
      }
      case 'matchResult':
        return method('match', typed(step.ok), typed(step.err));
      case 'getOrThrow':
        // `_unsafeUnwrap` throws an object of its own.
        return helperLink('getOrThrow', scope) ?? method('match', IDENTITY, RETHROW);
      case 'isOk':
      case 'isErr':
        return method(step.op);
      case 'value':
      case 'error':
        return `.${step.op}`;
      default:
        return skip('target-unsupported');
    }
  }

  return {
    optionType: () => runtime('Option', scope.use, true),
    resultType: (asyncClass) => scope.use(exported(asyncClass ? 'ResultAsync' : 'Result', true)),
    pipeline: (pipeline) =>
      methodChain(
        start(pipeline.source),
        eachStep(pipeline, (step, isResult) =>
          isResult ? resultLink(step) : optionLink(step, scope, make),
        ),
      ),
  };
}
