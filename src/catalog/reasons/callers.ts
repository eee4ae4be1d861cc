import type { ReasonInfo } from './info';

/** Reasons that something other than the project's own calls depends on a signature. */
export const CALLER_REASONS = {
  'entry-point': {
    cause: 'A framework, a platform or a loader probably calls it.',
    advice: 'Move its logic into a function that it calls, and run again.',
    example:
      '// serverless.yml has "handler: src/orders.create"\nexport function create(event: Event)',
  },
  'unread-caller': {
    cause:
      'A template, a page, a component file or a loose script uses it, and adtshift cannot edit those.',
    advice: 'Change both by hand, or give that file a wrapper of its own and run again.',
    example: "<!-- Badge.vue -->\n<b>{{ stock('ink') ?? 'Sold out' }}</b>",
  },
  'stand-in-module': {
    cause: 'A bundler or a test runner may swap its module for another with the same exports.',
    advice: 'Change both modules by hand.',
    example:
      '// storage.ts and storage.native.ts\nexport function read(key: string): string | null',
  },
  'derived-type': {
    cause: 'A type is derived from what it returns, and would change with it.',
    advice: 'Give that type a name of its own and run again.',
    example: 'type User = NonNullable<ReturnType<typeof find>>;',
  },
} as const satisfies Record<string, ReasonInfo>;
