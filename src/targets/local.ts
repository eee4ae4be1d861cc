import { call, codeOf } from '../code/calls';
import type { Code } from '../code/code';
import type { Source, Step } from '../code/operations';
import {
  argumentList,
  arms,
  arrayLiteral,
  callbackArgument,
  returning,
  typeArguments,
} from '../code/syntax';
import { skip } from '../rewrite/site';
import { expressionOf, isIdentity, withErrorStep } from './shared/compose';
import { helperLink, type Link, methodChain } from './shared/method-style';
import { RUNTIME, type Scope, type Target, type Use } from './target';

const MAKERS = { nullish: 'fromNullable', undefined: 'fromOptional', null: 'fromNullOr' };

export const local: Target = {
  name: 'local',
  owns: (specifier) => specifier === RUNTIME,
  runtime: { option: true, result: true },
  holders: {
    Some: { of: 'option', value: 0 },
    None: { of: 'option' },
    Ok: { of: 'result', value: 0 },
    Err: { of: 'result', error: 0 },
  },
  catchers: () => [
    { ways: [{ from: RUNTIME, imported: 'Result', member: 'try', names: [] }], takes: 'thunk' },
    {
      ways: [{ from: RUNTIME, imported: 'Result', member: 'tryAsync', names: [] }],
      takes: 'thunk',
      isAsync: true,
    },
  ],
  spell(operation, scope) {
    const { use } = scope;
    switch (operation.kind) {
      case 'pipeline': {
        const { source, steps } = withErrorStep(operation);
        const make = (side: 'ok' | 'err', content: Code): Code =>
          codeOf(call([runtime('Result', use), '.', side], content));
        const links = steps.map((step) =>
          step.op === 'okOr' && !scope.runtimeHas('.okOr') ? matching(step, make) : spellStep(step),
        );
        return methodChain(spellSource(source, use), links);
      }
      case 'none-name':
        return 'None';
      case 'option-type':
        return [runtime('Option', use, true), '<', operation.value, '>'];
      case 'result-type':
        return [runtime('Result', use, true), typeArguments(operation.value, operation.error)];
    }
  },
};

export function runtime(name: 'Option' | 'Result', use: Use, typeOnly = false): string {
  return use({ from: RUNTIME, imported: name, names: [name, `Adt${name}`], typeOnly });
}

type Make = (side: 'ok' | 'err', content: Code) => Code;

/** A step on the runtime's Option, in a project whose Result is another. */
export function optionLink(step: Step, scope: Scope, make: Make): Link {
  if (step.op !== 'okOr') return spellStep(step);
  return helperLink('okOr', scope, step.callback) ?? matching(step, make);
}

/** `okOr`, for a runtime file that lacks it. */
function matching({ callback }: Extract<Step, { op: 'okOr' }>, make: Make): Code {
  return spellStep({
    op: 'matchOption',
    some: returning(make('ok', 'value'), 'value'),
    none: returning(make('err', expressionOf(callback))),
  });
}

export function spellSource(source: Source, use: Use): Code {
  const option = (maker: string, args: Code): Code => [runtime('Option', use), '.', maker, args];
  const result = (maker: string, args: Code): Code => [runtime('Result', use), '.', maker, args];
  switch (source.from) {
    case 'nullable':
      return option(MAKERS[source.absent], argumentList(source.value));
    case 'head':
      return option('head', argumentList(source.array));
    case 'at':
      return option('at', argumentList(source.array, source.index));
    case 'all':
      return option('all', ['(', arrayLiteral(source.options), ')']);
    case 'some':
      return option('some', argumentList(source.value));
    case 'none':
      return option('none', '()');
    case 'try':
      return result('try', callbackArgument(source.thunk));
    case 'try-async':
      return ['await ', result('tryAsync', callbackArgument(source.thunk))];
    case 'ok':
      return result('ok', argumentList(source.value ?? ''));
    case 'err':
      return result('err', argumentList(source.error));
    case 'async-body':
      return skip('target-unsupported');
    case 'option':
    case 'failure':
    case 'result':
      return source.value;
  }
}

function spellStep(step: Step): Code {
  switch (step.op) {
    case 'map':
    case 'flatMap':
    case 'mapNullable':
    case 'orElse':
    case 'mapErr':
    case 'okOr':
    case 'filter':
    case 'forEach':
    case 'getOrElse':
      return ['.', step.op, callbackArgument(step.callback)];
    case 'exists':
      return step.equals
        ? ['.contains', argumentList(step.equals)]
        : ['.exists', callbackArgument(step.callback)];
    case 'truthy':
      return step.shadowed ? '.filter((value) => !!value)' : '.filter(Boolean)';
    case 'matchOption':
      return ['.match(', arms({ some: step.some, none: step.none }), ')'];
    case 'matchResult':
      return isIdentity(step.ok)
        ? ['.getOrElse', callbackArgument(step.err)]
        : ['.match(', arms({ ok: step.ok, err: step.err }), ')'];
    case 'toNull':
    case 'toUndefined':
    case 'getOrThrow':
    case 'isSome':
    case 'isNone':
    case 'isOk':
    case 'isErr':
      return `.${step.op}()`;
    case 'value':
    case 'error':
      return `.${step.op}`;
  }
}
