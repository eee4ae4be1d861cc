import type { ReasonInfo } from './info';

/** Why a switch or an if chain over a union gets no check. */
export const EXHAUSTIVE_REASONS = {
  'many-members': {
    cause: 'This picks a few members out of many, and a list of the others would be noise.',
    advice: 'If a new member must be looked at here, add its cases by hand.',
    example: "switch (event.key) {\n  case 'Escape':\n    close();\n  // …and forty other keys\n}",
  },
  'subject-not-repeatable': {
    cause: 'The compared value cannot be checked without evaluating it again.',
    advice: 'Put it in a const and run again.',
    example: "if (phase() === 'open') open();\nelse if (phase() === 'shut') shut();",
  },
  'relies-on-no-default': {
    cause: 'The compiler sees that a case always runs, and with a default it would no longer.',
    advice: 'Give the result a type without undefined, and a new member is an error as it is.',
    example:
      "let size;\nswitch (kind) {\n  case 'small':\n    size = 1;\n    break;\n  case 'large':\n    size = 9;\n}\ndraw(size);",
  },
  'member-out-of-scope': {
    cause: 'A member that would have to be listed has no name in this file.',
    advice: 'Import its enum or symbol and run again.',
    example:
      "import { FIRST_COLOR } from './colors';\nswitch (color) {\n  case FIRST_COLOR:\n    paint();\n}",
  },
  'enum-by-value': {
    cause:
      "The cases name an enum's members by value, which older compilers do not count as handled.",
    advice: 'Write the cases with the enum and run again.',
    example: 'switch (level) {\n  case 0:\n    return quiet();\n  case 1:\n    return loud();\n}',
  },
  'needs-typescript': {
    cause: 'The check is written with `satisfies`, which JavaScript does not have.',
    advice: 'Convert the file to TypeScript and run again.',
    example:
      "/** @param {'on' | 'off'} state */\nfunction show(state) {\n  switch (state) {\n    case 'on':\n      light();\n  }\n}",
  },
  'old-typescript': {
    cause: "The check is written with `satisfies`, which the project's TypeScript does not have.",
    advice: 'Upgrade to TypeScript 4.9 or later and run again.',
    example: '{ "devDependencies": { "typescript": "~4.8.4" } }',
  },
} as const satisfies Record<string, ReasonInfo>;
