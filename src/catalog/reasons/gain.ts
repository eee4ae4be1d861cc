import type { ReasonInfo } from './info';

/** Reasons that a safe rewrite would read no better than the code that it replaces. */
export const GAIN_REASONS = {
  'wrapped-to-be-asked': {
    cause: 'The value would be wrapped only for an if to unwrap it again.',
    advice: 'It gains once the function that gives the value returns an Option or a Result.',
    example: 'const price = prices.get(sku);\nif (price === undefined) continue;\nsum += price;',
  },
  'round-trip': {
    cause: 'One test would make an Option and turn it straight back into null or undefined.',
    advice: 'It gains once the code that takes the value takes an Option.',
    example: 'send({ since: date ? date.getTime() : undefined });',
  },
  'truthy-effect': {
    cause: 'An effect would need a filter as well as an Option, to say what one if says.',
    advice:
      'If an empty value need not be left out, test only for null or undefined and run again.',
    example: 'if (title) print(title);',
  },
  'truthy-choice': {
    cause: 'A choice would need a filter and a match, to say what one test of truth says.',
    advice: "If '' and 0 need not be left out, test for null or undefined and run again.",
    example: 'const keys = spare ? [spare, main] : [main];',
  },
  'in-callback': {
    cause:
      'The test is in a callback of an Option or Result, where a second one is hard to follow.',
    advice: 'Give the callback a function of its own and run again.',
    example: "found.map((user) => (user.team ? user.team.name : 'none'));",
  },
  'late-const': {
    cause: 'A `let` would be left with one assignment, and linters would ask for a const.',
    advice: 'Declare the variable just above this code and run again.',
    example: 'let size;\nonExit(() => log(size));\nif (file) size = file.size;\nelse size = 0;',
  },
  'meant-default': {
    cause:
      'The default stands for many members, or only for null or undefined, so it is no oversight.',
    advice: 'If a new member should be an error here, use --eager.',
    example: "switch (platform) {\n  case 'win32': return 'exe';\n  default: return '';\n}",
  },
  'assigns-in-callback': {
    cause: 'An assignment would move into a callback, where it is easy to miss.',
    advice: 'Make each branch give the value, assign it once, and run again.',
    example: 'if (port != null) config.port = port;',
  },
  'throw-in-callback': {
    cause: 'A throw would move into a callback, where it is easy to miss.',
    advice: 'It gains once the function returns a Result: run return-result.',
    example: 'const user = users.get(id);\nif (!user) throw new NoSuchUser(id);',
  },
  'caught-to-be-thrown': {
    cause: 'The catch throws, so a Result would be made only to be thrown again.',
    advice: 'It gains once the function returns a Result: run return-result.',
    example: 'try {\n  return read(path);\n} catch (error) {\n  throw new StoreDown(error);\n}',
  },
  'long-thunk': {
    cause: 'The try holds more than a step or two, which would all move into a callback.',
    advice: 'Move them into a function of their own and run again.',
    example:
      'try {\n  const text = read(path);\n  check(text);\n  return parse(text);\n} catch {\n  return {};\n}',
  },
  'nothing-to-give': {
    cause: 'The try gives no value, so a Result would only restate it.',
    advice: 'It gains once the function that it calls returns a Result.',
    example: 'try {\n  save();\n} catch (error) {\n  warn(error);\n}',
  },
  'long-callback': {
    cause: 'A branch holds more than a step or two, which would all move into a callback.',
    advice: 'Move them into a function of their own and run again.',
    example: 'if (job != null) {\n  for (const step of job.steps) run(step);\n}',
  },
  'rest-in-callback': {
    cause: 'The statements after the guard would move into a callback.',
    advice: 'Move them into a function of their own and run again.',
    example: "if (user == null) return 'guest';\ngreet(user);\nreturn user.name;",
  },
  'in-template': {
    cause: 'A pipeline inside a template would hide the shape of its text.',
    advice: 'Put the value in a const above the template and run again.',
    example: "const line = `Dear ${user ? user.name : 'guest'},`;",
  },
  'in-condition': {
    cause: 'A pipeline inside a condition is harder to read than the test.',
    advice: 'It gains once the tested value is an Option.',
    example: 'if (user && user.age > 17) admit();',
  },
  'in-expression': {
    cause: 'A match would be buried in a spread, beside an operator or at the end of a ternary.',
    advice: 'Put the value in a const of its own and run again.',
    example: 'send({ id, ...(user ? { name: user.name } : {}) });',
  },
  'error-as-value': {
    cause: 'The tested value is an error, so Some would stand for failure.',
    advice: 'It gains once the code that gives the error gives a Result.',
    example: 'if (error) reject(error);\nelse resolve(text);',
  },
  'assigned-to-itself': {
    cause: 'The variable would be wrapped only to be assigned to itself.',
    advice: 'Give the defaulted value a const of its own, or write `??=`.',
    example: 'if (cache == null) cache = load();',
  },
  'many-values': {
    cause: 'Too many values would be wrapped, and then named again, for one test.',
    advice: 'It gains once they are Options already.',
    example: "const url = host && port && path ? join(host, port, path) : '/';",
  },
  'unrelated-filter': {
    cause: 'A test of something else would become a filter that ignores its value.',
    advice: 'Test the other condition first, in an if of its own, and run again.',
    example: "const name = user && isVisible ? user.name : 'hidden';",
  },
  'reads-as-loop': {
    cause: 'On a list, the forEach of an Option would be taken for a loop over the list.',
    advice: 'It gains once the tested value is an Option.',
    example: 'if (tags) all.push(...tags);',
  },
  'needless-test': {
    cause:
      'The arms differ only in a spread of the value, and null or undefined can be spread too.',
    advice: 'Drop the test and keep the arm that spreads.',
    example: 'const options = given ? { ...given, strict: true } : { strict: true };',
  },
  'wrapped-twice': {
    cause: 'The try gives an Option, which a Result would only wrap once more.',
    advice: 'Let the function return a Result if its callers should learn why it failed.',
    example: 'try { return Option.fromNullable(read(path)); } catch { return Option.none(); }',
  },
  'strained-match': {
    cause:
      'One test would become a match that casts, tests again, or has its fallback in both arms.',
    advice: 'It gains once the tested value is an Option.',
    example: 'const shown = format ? format(price) : price;',
  },
  'one-of-a-run': {
    cause: 'The like tests beside this one stay, and a list reads best in one style.',
    advice: 'Deal with the reasons that the others are left, and run again.',
    example: 'if (from != null) query.after(from);\nif (limit > 0) query.take(limit);',
  },
} as const satisfies Record<string, ReasonInfo>;

export type GainReason = keyof typeof GAIN_REASONS;
