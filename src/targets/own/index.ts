import { type Argument, call, codeOf } from '../../code/calls';
import { type Code, loose, tight } from '../../code/code';
import type { Source, Step } from '../../code/operations';
import { arms, stringLiteral } from '../../code/syntax';
import { skip } from '../../rewrite/site';
import { optionLink, runtime, spellSource } from '../local';
import { eachStep, isIdentity, withErrorStep } from '../shared/compose';
import { type Dialect, targetOf } from '../shared/dialect';
import { type Link, methodChain, named } from '../shared/method-style';
import { annotated, thunkOf } from '../shared/typing';
import { type Export, helperExport, RUNTIME, type Scope, type Target } from '../target';
import { helpersFor } from './helpers';
import type { OwnExport, OwnResult, Side } from './shape';

/** Writes a project's own Result with its makers and its fields, and the runtime's Option. */
export function ownTarget(own: OwnResult, hasStrictNulls = true): Target {
  return targetOf(
    {
      name: 'own',
      own,
      owns: (specifier) => specifier === RUNTIME,
      runtime: {
        option: true,
        result: false,
        helpers: (specifierOf) => helpersFor(own, hasStrictNulls, specifierOf),
      },
      holders: {},
      catchers: () => [
        { ways: [helperExport('tryCatch')], takes: 'thunk' },
        { ways: [helperExport('tryAsync')], takes: 'thunk', isAsync: true },
      ],
    },
    (scope) => dialect(own, scope),
  );
}

function exported({ from, imported, member }: OwnExport, typeOnly = false): Export {
  return { ...named(from, imported, 'Own', typeOnly), member };
}

function dialect(own: OwnResult, scope: Scope): Dialect {
  const helper = (name: string): string =>
    scope.helper(name) ??
    skip(
      'target-unsupported',
      `The project's Result has no \`${name}\`, and this file's runtime cannot be given one.`,
    );
  const make = (side: 'ok' | 'err', content: Code): Code => {
    const { maker } = own[side];
    return codeOf(call(maker ? scope.use(exported(maker)) : helper(side), content));
  };
  const through =
    (name: string, ...args: Argument[]): Link =>
    (result) =>
      call(helper(name), result, ...args);
  const is =
    ({ tag }: Side): Link =>
    (result) => {
      const read = [tight(codeOf(result)), '.', own.discriminant];
      if (typeof tag === 'string') return loose([read, ' === ', stringLiteral(tag)], 'operator');
      // Without `strictNullChecks`, only a comparison narrows.
      if (!scope.hasStrictNulls) return loose([read, ` === ${tag}`], 'operator');
      return tag ? read : ['!', read];
    };

  function start(source: Source): Argument {
    switch (source.from) {
      case 'try':
        return call(helper('tryCatch'), thunkOf(source, scope));
      case 'try-async':
        return ['await ', codeOf(call(helper('tryAsync'), thunkOf(source, scope)))];
      case 'ok':
        return make('ok', source.value ?? 'undefined');
      case 'err':
        return make('err', source.error);
      default:
        return spellSource(source, scope.use);
    }
  }

  function resultLink(step: Step): Link {
    switch (step.op) {
      case 'map':
        return through('mapOk', annotated(step.callback, step, scope));
      case 'forEach':
        return through('mapOk', step.callback);
      case 'flatMap':
        return through('andThen', step.callback);
      case 'mapErr':
        return through('mapErr', step.callback);
      case 'getOrElse':
        return through('getOrElse', annotated(step.callback, step, scope));
      case 'matchResult': {
        const [ok, err] = [step.ok, step.err].map((arm) => annotated(arm, step, scope));
        if (isIdentity(step.ok)) return through('getOrElse', err);
        return through('matchResult', { literal: arms({ ok, err }) });
      }
      case 'getOrThrow': {
        const { unwrap } = own;
        return unwrap ? (result) => call(scope.use(exported(unwrap)), result) : through(step.op);
      }
      case 'isOk':
        return is(own.ok);
      case 'isErr':
        return is(own.err);
      case 'value':
        return `.${own.ok.field}`;
      case 'error':
        return `.${own.err.field}`;
      default:
        return skip('target-unsupported');
    }
  }

  return {
    errorFirst: own.errorFirst,
    optionType: () => runtime('Option', scope.use, true),
    resultType: () => scope.use(exported(own.type, true)),
    pipeline(given) {
      const pipeline = withErrorStep(given);
      return methodChain(
        start(pipeline.source),
        eachStep(pipeline, (step, isResult) =>
          isResult ? resultLink(step) : optionLink(step, scope, make),
        ),
      );
    },
  };
}
