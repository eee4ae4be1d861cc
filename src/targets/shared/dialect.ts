import type { Code } from '../../code/code';
import { join } from '../../code/code';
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
  const generic = (name: Code, args: Code[]): Code => [name, '<', join(', ', args), '>'];
  return {
    ...identity,
    spell(operation, scope) {
      const dialect = dialectFor(scope);
      switch (operation.kind) {
        case 'pipeline':
          return dialect.pipeline(operation);
        case 'option-type':
          return generic(dialect.optionType(), [operation.value]);
        case 'result-type': {
          const args = [operation.value, operation.error];
          return generic(
            dialect.resultType(operation.asyncClass),
            dialect.errorFirst ? args.reverse() : args,
          );
        }
      }
    },
  };
}
