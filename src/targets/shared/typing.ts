import type { Code } from '../../code/code';
import type { Attempt, Gives } from '../../code/operations';
import type { Callback } from '../../code/syntax';
import type { Scope } from '../target';

interface Typed {
  readonly gives?: Gives;
}

/** Whether an operation that wants one type from all its branches will do. */
export function agrees({ gives }: Typed, scope: Scope): boolean {
  return (!gives || gives.kinship() === 'uniform') && !scope.needsExplicitTypes();
}

/** `<T>` for such an operation, where inference has failed or is bound to. */
export function typeArgument({ gives }: Typed, scope: Scope): Code {
  const isNeeded = gives && (gives.kinship() === 'mixed' || scope.needsExplicitTypes());
  const type = isNeeded ? gives.type() : undefined;
  return type ? ['<', type, '>'] : '';
}

/** The callback with its return type, once inference has failed. */
export function annotated(callback: Callback, { gives }: Typed, scope: Scope): Callback {
  const type =
    gives && !callback.returnType && scope.needsExplicitTypes() ? gives.type() : undefined;
  // An arrow that is declared void may not give a value.
  if (!type || type === 'void') return callback;
  return { ...callback, returnType: callback.async ? ['Promise<', type, '>'] : type };
}

export function thunkOf(source: Attempt, scope: Scope): Callback {
  return annotated(source.thunk, source, scope);
}
