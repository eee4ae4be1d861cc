import type { ReasonInfo } from './info';

/** Why a function keeps its signature. */
export const SIGNATURE_REASONS = {
  'public-api': {
    cause: "The package's entry points expose it.",
    advice: 'Use --public twin to add a lifted twin, or --public change to change it.',
    example: '// src/index.ts\nexport function find(id: string): User | null',
  },
  'no-gain': {
    cause: 'Every caller would only unwrap the new value again.',
    advice: 'Run again once a caller tests for absence or catches the error.',
    example: 'cache.set(id, find(id));',
  },
  'deeper-exception': {
    cause: 'The catch around its call also gets exceptions from other code, so it has to stay.',
    advice:
      'Catch that exception where it arises, or move that code out of the try, and run again.',
    example: 'try {\n  save(parse(text));\n} catch {\n  warn();\n}',
  },
  'used-as-value': {
    cause: 'The function is used as a value, so its callers cannot all be found.',
    advice: 'Wrap that use in an arrow function and run again.',
    example: 'const users = ids.map(find);',
  },
  'dynamic-caller': {
    cause: 'Code that the compiler cannot follow may call it.',
    advice: 'Call it by name, through a typed value, and run again.',
    example: "import * as lookups from './lookups';\nlookups[kind](id);",
  },
  mocked: {
    cause: 'A spy or a mock stands in for it, and would still give the old kind of value.',
    advice: 'Change it and its mock by hand.',
    example: "vi.spyOn(store, 'find').mockReturnValue(null);",
  },
  'caller-out-of-reach': {
    cause: 'It has a caller that this run may not edit.',
    advice: 'Take that caller into the run, or change both by hand.',
    example: '// adtshift-ignore\nconst user = find(id);',
  },
  'optional-call': {
    cause: 'It is called in an optional chain, which has an absence of its own.',
    advice: 'Test the receiver first and run again.',
    example: 'const user = store?.find(id);',
  },
  'unawaited-call': {
    cause: 'A caller keeps its promise, and unwrapping that would settle it a turn later.',
    advice: 'Await the call, or change both by hand.',
    example: 'load(id).then(show);',
  },
  'fixed-signature': {
    cause: 'An interface, a base class or a subclass shares its signature.',
    advice: 'Change them together by hand.',
    example: 'class Memory implements Store {\n  find(id: string): User | null {…}\n}',
  },
  overloaded: {
    cause: 'It has overloads.',
    advice: 'Merge them into one signature and run again.',
    example: 'function find(id: string): User | null;\nfunction find(id: number): User | null;',
  },
  'type-guard': {
    cause: 'It narrows its argument, which a function that returns a Result cannot.',
    advice: 'Leave it, or have it return the narrowed value and run again.',
    example: 'function assertUser(value: unknown): asserts value is User',
  },
  'react-function': {
    cause: 'It is a React component or hook.',
    advice: 'Leave it as it is.',
    example: 'function Badge({ user }: Props) {\n  return user ? <b>{user.name}</b> : null;\n}',
  },
  'called-by-platform': {
    cause: 'The language or a framework calls it, and expects what it returns now.',
    advice: 'Move its logic into another function and run again.',
    example: 'class Money {\n  toJSON(): string | null {…}\n}',
  },
  'null-and-undefined': {
    cause: 'It returns both null and undefined, and None cannot keep them apart.',
    advice: 'Make it return only one of them and run again.',
    example: 'function find(id: string): User | null | undefined',
  },
  'implicit-return': {
    cause: 'Only its types keep it from running off its end, where it would return undefined.',
    advice: 'End it with a return or a throw and run again.',
    example:
      "function next(light: 'red' | 'green'): string | null {\n  switch (light) {\n    case 'red': return 'green';\n    case 'green': return null;\n  }\n}",
  },
  'untyped-function': {
    cause: 'It is JavaScript, or strictNullChecks is off, so its types do not tell enough.',
    advice: 'Move it to strict TypeScript and run again.',
    example: '// users.js\nexport function find(id) {…}',
  },
  'unwritable-type': {
    cause: 'Its inferred type is too long to write out, or cannot be named here.',
    advice: 'Give it a return type and run again.',
    example: 'const find = (id: string) => (id ? buildHugeSchema() : null);',
  },
  disposes: {
    cause: 'It has a `using` declaration, which treats an exception differently from a return.',
    advice: 'Change it by hand.',
    example: "using file = open(path);\nif (file.isEmpty) throw new Error('empty');",
  },
  'no-twin': {
    cause: 'A thin wrapper could not stand in for it.',
    advice: 'Write the twin by hand, or use --public change.',
    example: 'export function find({ id }: Query): User | null',
  },
  'already-option': {
    cause: 'The tested value was just unwrapped from an Option.',
    advice: 'Keep the Option and ask it instead. return-option does so where it can.',
    example: 'let user = find(id).toNull();\nif (user != null) greet(user);',
  },
} as const satisfies Record<string, ReasonInfo>;
