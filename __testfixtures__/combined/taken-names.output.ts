import { Option as AdtOption, Result as AdtResult } from './adt';

interface Option {
  label: string;
}

type Result = 'won' | 'lost';

declare function play(option: Option): Result;

export function choose(option: Option | null) {
  return AdtOption.fromNullable(option).match({
    some: (option) => option.label,
    none: () => 'none',
  });
}

export function outcome(option: Option): Result {
  return AdtResult.try(() => play(option)).getOrElse(() => 'lost');
}
