import { describe } from 'vitest';
import { describeFaults } from '../support/faults';

const GREET = "const greet = (name: string | null) => (name != null ? name.trim() : 'guest');";

const underJest = (jest: object) => ({
  program: {
    'package.json': JSON.stringify({ private: true, jest }),
    'src/main.ts': `export ${GREET}`,
  },
  run: (main) => main.greet(null),
  right: 'guest',
});

describe('a new import is added only where it can be loaded', () =>
  describeFaults({
    'a script that imports only types': {
      program: {
        'types.ts': 'export type Name = string;',
        'main.ts': `import type { Name } from './types';\n${GREET}\nconst name: Name = greet(null);`,
      },
      run: (_, version) => /^import (?!type)/m.test(version.text('main.ts')),
      right: false,
      skipped: 'not-a-module',
    },
    'a runner that mocks every module': { ...underJest({ automock: true }), skipped: 'mocked' },
    'such a runner that leaves the runtime alone': {
      ...underJest({ automock: true, unmockedModulePathPatterns: ['/src/adt'] }),
      rewritten: 'get-or-else',
    },
  }));
