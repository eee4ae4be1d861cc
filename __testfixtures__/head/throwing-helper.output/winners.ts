import { Option } from '../adt';
import { first, firstPresent, head, loggedFirst } from './lists';

declare function list(): string[];

export function proven(names: string[]) {
  return Option.head(names).getOrElse(() => 'nobody');
}

export function underAnotherName(names: string[]) {
  return Option.head(names).getOrElse(() => 'nobody');
}

export function readsTheError(names: string[]) {
  try {
    return first(names);
  } catch (error) {
    return String(error);
  }
}

export function argumentMayThrow() {
  try {
    return first(list());
  } catch {
    return 'nobody';
  }
}

export function helperHasEffects(names: string[]) {
  try {
    return loggedFirst(names);
  } catch {
    return 'nobody';
  }
}

export function helperTakesTheLast(names: string[]) {
  try {
    return head(names);
  } catch {
    return 'nobody';
  }
}

export function helperRejectsFalsy(names: string[]) {
  try {
    return firstPresent(names);
  } catch {
    return 'nobody';
  }
}
