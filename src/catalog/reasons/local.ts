import type { ReasonInfo } from './info';

/** Why an if, a ternary or a try/catch stays as it is. */
export const LOCAL_REASONS = {
  'value-unused': {
    cause: 'The code only asks whether the value is there, so an Option would add nothing.',
    advice: 'Make it an Option where it is produced, then ask isSome.',
    example: "if (session != null) render('Sign out');",
  },
  'mixed-condition': {
    cause: 'The condition does not start with a null test that the whole branch depends on.',
    advice: 'Put the null test first, or split the condition.',
    example: 'if (isAdmin || user != null) allow(user);',
  },
  'else-if-ladder': {
    cause: 'This is one arm of an else-if ladder, which reads better whole.',
    advice: 'Turn the ladder into early returns and run again.',
    example: 'if (busy) wait();\nelse if (job != null) start(job);',
  },
  'long-branch': {
    cause: 'Too much code would have to be indented into a callback.',
    advice: 'Move the branch into a function of its own and run again.',
    adviceFor: {
      'try-catch': 'Move the code of the try into a function of its own and run again.',
    },
    example: 'if (order == null) return;\n// …thirty more statements that use order',
  },
  'deep-nesting': {
    cause: 'This is already inside two Option or Result callbacks.',
    advice: 'Move the inner code into a function of its own and run again.',
    example: 'a.forEach((a) => b.forEach((b) => send(a, b, c ? c.id : 0)));',
  },
  'read-twice': {
    cause: 'A call or getter is tested and then read again, and the two reads may differ.',
    advice: 'If one read is enough, put it in a const and run again.',
    example: 'if (queue.pop() != null) handle(queue.pop());',
  },
  stale: {
    cause: 'The tested value may change before it is read.',
    advice: 'If the tested value is the one you mean, put it in a const and run again.',
    example: 'if (this.job != null) {\n  flush();\n  run(this.job);\n}',
  },
  receiver: {
    cause: 'The tested property is called as a method and needs its `this`.',
    advice: 'Call it with `?.()`.',
    example: 'if (hooks.done != null) hooks.done();',
  },
  jumps: {
    cause: 'The code leaves by break, continue or throw, which does not work well from a callback.',
    advice: 'Declare the value in a const just above the test, or rewrite it by hand.',
    adviceFor: { 'try-catch': 'Let the try only compute a value, leave after it, and run again.' },
    example: 'for (const row of rows) {\n  if (row == null) break;\n  add(row);\n}',
  },
  'partial-return': {
    cause: 'Some paths return and others go on, which a callback cannot do.',
    advice: 'Move the code into a function that returns on every path and run again.',
    example:
      'if (user != null) {\n  if (user.banned) return deny(user);\n  greet(user);\n}\nfinish();',
  },
  suspends: {
    cause: 'The code awaits or yields, which a callback cannot do for it.',
    advice: 'Declare the value in a const just above the test, or rewrite it by hand.',
    adviceFor: { 'try-catch': 'Move the yield or the await out of the statement and run again.' },
    example: 'if (user != null) await save(user);',
  },
  'super-call': {
    cause: 'A branch calls super(), which must stay in the constructor itself.',
    advice: 'Work out the arguments first and call super() once.',
    example: 'if (name != null) super(name);\nelse super();',
  },
  'react-hook': {
    cause: 'The code calls a React hook, which must not move into a callback.',
    advice: 'Call the hook before the test.',
    adviceFor: { 'try-catch': 'Call the hook before the try.' },
    example: 'const theme = context ? useContext(context) : light;',
  },
  hoisting: {
    cause: 'A block declares a name that code outside it can see.',
    advice: 'Declare it with let or const where it is needed and run again.',
    example: 'if (user != null) {\n  var name = user.name;\n}\ngreet(name);',
  },
  'assigns-variable': {
    cause: 'In a callback, the compiler would not see an assignment that later code relies on.',
    advice: 'Make the branch give the value, and assign it once.',
    adviceFor: { 'try-catch': 'Make the try give one value, and assign it once.' },
    example:
      'let found = false;\nif (user != null) {\n  greet(user);\n  found = true;\n}\nreturn found;',
  },
  narrowing: {
    cause: 'Something would lose its narrowed type in a callback.',
    advice: 'Put the narrowed value in a const and run again.',
    example:
      "if (typeof box.size !== 'number') return;\nif (scale != null) draw(scale * box.size);",
  },
  'undeclared-global': {
    cause:
      'typeof guards a name that may not be declared, and passing it to a function would throw.',
    advice: 'Read it from globalThis and run again.',
    example: "const width = typeof window !== 'undefined' ? window.innerWidth : 0;",
  },
  'bundler-constant': {
    cause: 'Bundlers read tests like this one to drop code from a build.',
    advice: 'If yours does not, put the value in a const and run again.',
    example: 'if (process.env.DEBUG) trace(process.env.DEBUG);',
  },
  serialised: {
    cause:
      'This function is run from its text or before the imports, so it cannot use a new import.',
    advice: 'Leave it as it is.',
    example: 'page.evaluate((id) => (id != null ? find(id) : null), id);',
  },
  'compile-time': {
    cause:
      "A bundler or a framework's compiler reads this code, and would not understand the rewrite.",
    advice: 'Leave it as it is, or move the logic into a plain function.',
    example: "const page = await import(user ? user.home : './guest');",
  },
  recursive: {
    cause:
      'A callback would add stack frames at each level of a recursion, and so overflow sooner.',
    advice: 'If the recursion is shallow, rewrite it by hand.',
    example: 'const count = (link: Link | null): number => (link ? 1 + count(link.next) : 0);',
  },
  'directive-comment': {
    cause: 'A comment such as @ts-expect-error applies to a line that the rewrite would break up.',
    advice: 'Fix what the comment hides, or rewrite it by hand.',
    example: '// @ts-expect-error\nconst age = user ? user.age : 0;',
  },
  'comment-position': {
    cause: 'A comment in the test or the guard would have no place in the new code.',
    advice: 'Move the comment above the statement and run again.',
    example: 'const age = user /* may be a guest */ != null ? user.age : 0;',
  },
  'not-an-array': {
    cause:
      'The value is not known to be an array or a string, so its length may mean something else.',
    advice: 'Give it an array type and run again.',
    example: 'const first = (data: any) => (data.length ? data[0] : null);',
  },
  'index-range': {
    cause: 'The test lets a negative or NaN index through, and Option.at would not.',
    advice: 'Write the test as `i >= 0 && i < xs.length` and run again.',
    example: "const name = i < names.length ? names[i] : '';",
  },
  'throwing-head': {
    cause: 'This function is a throwing head, and callers that catch it are rewritten instead.',
    advice: 'Delete it once nothing calls it.',
    example:
      "function head<T>(xs: T[]): T {\n  if (xs.length === 0) throw new Error('empty');\n  return xs[0];\n}",
  },
  'unawaited-promise': {
    cause:
      'The try hands on a promise without awaiting it, and an async wrapper would catch its rejection.',
    advice: 'If it should be caught, add await and run again.',
    example: 'try {\n  await connect();\n  return query();\n} catch {\n  return [];\n}',
  },
  'already-result': {
    cause: 'The code in the try already makes, gives or unwraps a Result, and can also throw.',
    advice: 'Keep only the call that throws in the try, and test the Result outside it.',
    example: 'try {\n  save(parse(text).getOrThrow());\n} catch {\n  warn();\n}',
  },
  'later-turn': {
    cause: 'An async wrapper would move work to a later turn, and other code could tell.',
    advice:
      'Move the awaited call and its catch into a function that only returns a value, and run again.',
    example: 'try {\n  this.rows = await load();\n} catch {\n  this.failed = true;\n}',
  },
  'optional-import': {
    cause: 'Bundlers let a module be missing only if it is loaded directly in a try.',
    advice: 'If the code is never bundled, load the module in a function of its own and run again.',
    example: "try {\n  watcher = require('fsevents');\n} catch {}",
  },
  'untyped-error': {
    cause: "The catch relies on its error being `any`, and a Result's error is `unknown`.",
    advice: 'Narrow or annotate the error and run again.',
    example: 'try {\n  save();\n} catch (error) {\n  warn(error.message);\n}',
  },
} as const satisfies Record<string, ReasonInfo>;
