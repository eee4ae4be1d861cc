import type { Code } from '../../code/code';
import { typeArguments } from '../../code/syntax';
import type { Scope, Target } from '../target';
import type { Pipeline } from './compose';

/** A library's spellings, for one place in one file. */
export interface Dialect {
  pipeline(pipeline: Pipeline): Code;
  optionType(): Code;
  resultType(asyncClass?: boolean): Code;
  /** As in `Either<E, A>`. */
  readonly errorFirst?: boolean;
}

export function targetOf(
  identity: Omit<Target, 'spell'>,
  dialectFor: (scope: Scope) => Dialect,
): Target {
  return {
    ...identity,
    spell(operation, scope) {
      const dialect = dialectFor(scope);
      switch (operation.kind) {
        case 'pipeline':
          return dialect.pipeline(operation);
        case 'none-name':
          return 'Nothing' in identity.holders ? 'Nothing' : 'None';
        case 'option-type':
          return [dialect.optionType(), '<', operation.value, '>'];
        case 'result-type': {
          const args = [operation.value, operation.error];
          const ordered = dialect.errorFirst ? args.reverse() : args;
          return [dialect.resultType(operation.asyncClass), typeArguments(...ordered)];
        }
      }
    },
  };
}
