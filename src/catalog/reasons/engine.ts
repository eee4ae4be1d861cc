import type { ReasonInfo } from './info';

/** Reasons that any transform's site can be skipped for. */
export const ENGINE_REASONS = {
  ignored: {
    cause: 'An adtshift-ignore comment protects this code.',
    advice: 'Remove the comment to migrate it.',
    example: '// adtshift-ignore\nif (user != null) notify(user);',
  },
  'type-error': {
    cause: 'The rewrite added a type error, so it was backed out.',
    advice: 'Annotate the types involved and run again, or rewrite it by hand.',
    example: "const pair: [string, 'a' | 'b'] = id ? [id, 'a'] : overloaded();",
  },
  'type-changed': {
    cause: 'The rewrite changed an inferred type that other code can see, so it was backed out.',
    advice: 'Write the type out and run again.',
    example: "export const size = (box?: Box) => (box ? box.size : 'none');",
  },
  'edits-overlap': {
    cause: 'Two edits claim the same text, so this rewrite was backed out.',
    advice: 'Move one of the calls into a const of its own and run again.',
    example: 'merge(find(first), find(second));',
  },
  'tests-failed': {
    cause: 'The test command failed with this change, so it was backed out.',
    advice: 'Remove its ignore comment, apply it alone and look at the failing test.',
    example: "expect(new Error().stack.split('\\n')).toHaveLength(3);",
  },
  'not-a-module': {
    cause:
      'The file imports and exports no value, so it may run as a script, which an import would break.',
    advice: 'Add `export {}` if it is loaded as a module and nothing relies on its globals.',
    example: 'function greet(user?: User) {\n  if (user) alert(user.name);\n}',
  },
  'runtime-unreachable': {
    cause: "This file cannot import the runtime without breaking the project's build.",
    advice: 'Choose a place for it with --runtime.',
    example: '{ "compilerOptions": { "composite": true }, "files": ["src/main.ts"] }',
  },
  'runtime-edited': {
    cause: 'The runtime lacks the half that this needs, and an edited copy is never overwritten.',
    advice: "Copy that half from adtshift's src/runtime/adt.ts, or take the edits out.",
    example: "// adtshift runtime, format 2\n// (Option only, with a method of the team's own)",
  },
  'target-unreachable': {
    cause: "This file cannot import the target library under the project's module settings.",
    advice:
      'Set `module` to `nodenext` or `preserve`, give your own Result a module that does nothing else, or pass --target local.',
    example: '{ "compilerOptions": { "module": "commonjs", "moduleResolution": "node10" } }',
  },
  'target-unsupported': {
    cause: 'The target library has no operation that does exactly what this code does.',
    advice: 'Rewrite it by hand.',
    example: 'const label = table[key] !== undefined ? table[key] : fallback;',
  },
} as const satisfies Record<string, ReasonInfo>;
