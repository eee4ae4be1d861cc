/** Makes the generator's choices. */
export interface Chooser {
  pick<T>(choices: readonly T[]): T;
  /** Calls one of the options, each as often as its weight says. */
  weighted<T>(...options: [weight: number | false, make: () => T][]): T;
}

/** Code that may be null or undefined. */
export interface Subject {
  code: string;
  holds: 'number' | 'text' | 'flag' | 'item' | 'method';
}

/** What the code being written may use and do. */
export interface Scope {
  choose: Chooser;
  /** How much further it may nest. */
  depth: number;
  subjects: readonly Subject[];
  /** Expressions that are numbers here. Those that a test has just made safe come last. */
  numbers: readonly string[];
  /** Expressions that are only worth logging, such as a caught error. */
  others: readonly string[];
  jumps: readonly string[];
  kind: 'plain' | 'async' | 'generator';
  freshName: (stem: string) => string;
}

export const deeper = (scope: Scope): Scope => ({ ...scope, depth: scope.depth - 1 });

export const withNumber = (scope: Scope, code: string): Scope => ({
  ...scope,
  numbers: [...scope.numbers, code],
});

export const linksOf = (item: string): Subject[] => [
  { code: `${item}.size`, holds: 'number' },
  { code: `${item}.next`, holds: 'item' },
];

export function asNumber({ code, holds }: Subject) {
  // A getter or a call is not narrowed by its test.
  if (/(\.live|\(\)|\[i])$/.test(code)) return `Number(${code})`;
  const forms = {
    number: code,
    text: `${code}.length`,
    flag: `Number(${code})`,
    item: `${code}.id`,
    method: `${code}(1)`,
  };
  return forms[holds];
}

/** The scope in which the subject is known to be there. */
export function withPresent(scope: Scope, subject: Subject): Scope {
  const rest = scope.subjects.filter(({ code }) => code !== subject.code);
  return {
    ...withNumber(scope, asNumber(subject)),
    subjects: [...rest, ...(subject.holds === 'item' ? linksOf(subject.code) : [])],
    others: [...scope.others, ...(subject.holds === 'method' ? [] : [subject.code])],
  };
}

/** Any of the list, but most often one of its newest. */
export const pickRecent = <T>({ choose }: Scope, list: readonly T[]) =>
  choose.pick(choose.pick([list, list.slice(-2), list.slice(-1)]));
