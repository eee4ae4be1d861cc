import type { ReasonInfo } from './info';

/** Why a function keeps its signature. */
export const SIGNATURE_REASONS = {
  'public-api': {
    cause: "The package's entry points expose it.",
    advice: 'Use --public twin to add a lifted twin, or --public change to change it.',
    example: '// src/index.ts\nexport function find(id: string): User | null',
  },
  'no-gain': {
    cause: 'Most of its callers would only unwrap the new value again.',
    advice: 'Run again once they can hand it on, or name the function in --only.',
    example: 'cache.set(id, find(id));',
  },
  'only-bugs': {
    cause: 'It throws only for a mistake in the program, which no caller is meant to handle.',
    advice: 'Leave it. If the failure is expected, throw a class of your own and run again.',
    example: "if (size < 0) throw new RangeError('negative size');",
  },
  'only-rethrows': {
    cause: 'It only throws on what it has caught or been given, so the error has no known type.',
    advice: 'Throw a class of your own with that error as its cause, and run again.',
    example: 'try {\n  await save(order);\n} catch (error) {\n  log(error);\n  throw error;\n}',
  },
  'always-throws': {
    cause: 'It never returns, and its callers count on that.',
    advice: 'Have it return the error for its callers to throw, and run again.',
    example: 'function fail(why: string): never {\n  throw new Refused(why);\n}',
  },
  'not-chosen': {
    cause: '--only or --errors leaves it out.',
    advice: 'Name it, or its error, in a later run.',
    example: '// adtshift --errors NoSuchBook\nif (isBanned(member)) throw new Banned(member.id);',
  },
  'error-handled-apart': {
    cause:
      'It returns some errors and throws others, and a caller could no longer tell which is which.',
    advice: 'Give the thrown error a class of its own, or return it by hand.',
    example:
      "function load(id: string): Result<Book, Error> {\n  if (isClosed) throw new Error('closed');\n  …\n}",
  },
  'unnamed-function': {
    cause:
      'It is a callback, a constructor, an accessor or a generator, so it keeps its signature.',
    advice: 'Move its logic into a named function that it calls, and run again.',
    example:
      "app.get('/books/:id', (request) => {\n  throw new NoSuchBook(request.params.id);\n});",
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
    cause:
      'A mock that adtshift cannot follow stands in for it, and would give the old kind of value.',
    advice: 'Change it and its mock by hand.',
    example: "stubAll(vi.spyOn(store, 'find'));",
  },
  'caller-out-of-reach': {
    cause: 'It has a caller that this run may not edit.',
    advice: 'Take that caller into the run, or change both by hand.',
    example: '// adtshift-ignore\nconst user = find(id);',
  },
  'optional-call': {
    cause: 'It is called in an optional chain, which this library cannot unwrap within.',
    advice: 'Test the receiver first and run again.',
    example: 'const user = store?.find(id);',
  },
  'unawaited-call': {
    cause:
      'A caller races its promise or may compare it, and unwrapping makes a new one that settles a turn later.',
    advice: 'Await the call, or change both by hand.',
    example: 'await Promise.race([load(id), cached(id)]);',
  },
  'fixed-signature': {
    cause: 'It shares its signature with a type or a function that cannot change.',
    advice: 'Change them together by hand.',
    example:
      "import type { Store } from 'sessions';\nclass Memory implements Store {\n  find(id: string): User | null {…}\n}",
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
    cause:
      'A `using`, a `finally` or the closing of an iterator treats its exception differently from a return.',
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
