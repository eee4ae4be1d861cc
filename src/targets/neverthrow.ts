import { type Argument, call, codeOf } from '../code/calls';
import type { Code } from '../code/code';
import type { Source, Step } from '../code/operations';
import type { Callback } from '../code/syntax';
import { skip } from '../rewrite/site';
import { local, runtime } from './local';
import { constantOf, holdsResult, IDENTITY, method, RETHROW } from './shared/compose';
import { type Dialect, targetOf } from './shared/dialect';
import { methodChain, named } from './shared/method-style';
import { annotated, thunkOf } from './shared/typing';
import { type Export, RUNTIME, type Scope } from './target';

/** neverthrow has no Option, so its Result goes with the local one. */
export const neverthrow = targetOf(
  { name: 'neverthrow', owns: (specifier) => specifier === 'neverthrow' || specifier === RUNTIME },
  dialect,
);

function dialect(scope: Scope): Dialect {
  const exported = (name: string, typeOnly = false): Export =>
    named('neverthrow', name, 'Neverthrow', typeOnly);
  const wrapper = (holder: string, alias: string): string =>
    scope.use({ ...exported(holder), member: 'fromThrowable' }, { ...exported(alias), names: [] });

  function start(source: Source): Argument {
    switch (source.from) {
      case 'try':
        return [codeOf(call(wrapper('Result', 'fromThrowable'), thunkOf(source, scope))), '()'];
      case 'try-async': {
        // `fromPromise` would miss a synchronous throw.
        const wrap = wrapper('ResultAsync', 'fromAsyncThrowable');
        return ['await ', codeOf(call(wrap, thunkOf(source, scope))), '()'];
      }
      case 'ok':
        return call(scope.use(exported('ok')), source.value ?? 'undefined');
      case 'err':
        return call(scope.use(exported('err')), source.error);
      case 'result':
        return source.value;
      default:
        return skip('target-unsupported');
    }
  }

  function methodOf(step: Step): Code {
    const typed = (callback: Callback): Callback =>
      'gives' in step ? annotated(callback, step, scope) : callback;
    switch (step.op) {
      case 'map':
      case 'forEach':
        return method('map', typed(step.callback));
      case 'flatMap':
        return method('andThen', step.callback);
      case 'getOrElse': {
        const fallback = typed(step.callback);
        const constant = fallback.returnType ? undefined : constantOf(fallback);
        return constant ? method('unwrapOr', constant) : method('match', IDENTITY, fallback);
      }
      case 'matchResult':
        return method('match', typed(step.ok), typed(step.err));
      case 'getOrThrow':
        // `_unsafeUnwrap` throws an object of its own.
        return method('match', IDENTITY, RETHROW);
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
    resultType: () => scope.use(exported('Result', true)),
    pipeline: ({ source, steps }) =>
      holdsResult(source)
        ? methodChain(start(source), steps.map(methodOf))
        : local.spell({ kind: 'pipeline', source, steps }, scope),
  };
}
