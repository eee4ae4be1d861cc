interface Option {
  label: string;
}

type Result = 'won' | 'lost';

declare function play(option: Option): Result;

export function choose(option: Option | null) {
  return option != null ? option.label : 'none';
}

export function outcome(option: Option): Result {
  try {
    return play(option);
  } catch {
    return 'lost';
  }
}
