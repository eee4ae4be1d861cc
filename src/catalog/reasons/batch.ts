import type { ReasonInfo } from './info';

/** Reasons that a sound rewrite is left out of one run. */
export const BATCH_REASONS = {
  'not-written': {
    cause: 'A file that the change edits is read-only, or changed on disk during the run.',
    advice: 'Run again once the file can be written.',
    example: '// In a file with mode 444\nif (user != null) notify(user);',
  },
  'outside-selection': {
    cause: 'The change must also edit a file that --since leaves out.',
    advice: 'Run without --since to migrate it.',
    example: '// Called from a file that has not changed\nfunction find(id: string): User | null',
  },
  'step-left-out': {
    cause: 'The change builds on the new signature of a function that was left out of this run.',
    advice: 'Deal with that function first, and run again.',
    example:
      '// The tests refused the new signature of book()\nconst lend = (isbn: string) => open(book(isbn));',
  },
  'runtime-refused': {
    cause: 'The test command fails with the runtime file alone, which this change needs.',
    advice: 'Have that command leave the file out, or choose another --runtime or --target.',
    example: '{ "scripts": { "test": "check-licence-headers src" } }',
  },
} as const satisfies Record<string, ReasonInfo>;
