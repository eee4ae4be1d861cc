import { type Case, FUNCTION, LOOK } from '../families';

const published = (
  fields: object,
  isPublic: boolean,
  files: Record<string, string> = {},
): Case => ({
  files: {
    'package.json': JSON.stringify({ name: 'sample', ...fields }),
    'src/index.ts': "export { name } from './a';",
    'src/a.ts': FUNCTION,
    ...files,
  },
  isPublic,
});
const MAIN = { main: 'dist/index.js' };

export const PUBLIC_API: Record<string, Case> = {
  'an export that no entry point passes on': published(MAIN, false),
  'a module beside an internal folder': published(MAIN, true, {
    'src/internal/b.ts': 'export {};',
  }),
  'the same, behind exports': published({ exports: './dist/index.js' }, false, {
    'src/internal/b.ts': 'export {};',
  }),
  'jsr.json': published(MAIN, true, { 'jsr.json': '{ "exports": { "./a": "./src/a.ts" } }' }),
  'deno.jsonc, below the package': published({ private: true }, true, {
    'src/deno.jsonc': '{ // Published.\n"exports": "./a.ts" }',
  }),
  publishConfig: published({ ...MAIN, publishConfig: { exports: { './a': './dist/a.js' } } }, true),
  'an untraceable condition beside a traceable one': published(
    { exports: { import: './dist/index.js', browser: './bundle/web.js' } },
    true,
  ),
  'other builds of one entry': published(
    {
      exports: {
        types: './typings/index.d.ts',
        import: './dist/index.js',
        require: './dist/index.umd.cjs',
      },
    },
    false,
  ),
  'files and no entry': published({ files: ['dist', 'README.md'] }, true),
  'files that leave it out': published({ files: ['dist/index.js', 'LICENSE'] }, false),
  "a command's files": published({ files: ['dist'], bin: 'dist/index.js' }, false),
  'an implementation of an exported interface': published(MAIN, true, {
    'src/index.ts': "export type { Shelf } from './a';",
    'src/a.ts': `export interface Shelf { look(id: string): string | null }\nclass A implements Shelf { ${LOOK} }`,
  }),
  'a method of an object that an export returns': published(MAIN, true, {
    'src/a.ts': `export const name = () => ({ ${LOOK} });`,
  }),
  'a class that an augmentation shows': published(MAIN, true, {
    'src/a.ts': `class A { ${LOOK} }\ndeclare global { interface Visit { a?: A } }\nexport const name = '';`,
  }),
  'a class in a property of an exported function': published(MAIN, true, {
    'src/a.ts': `class A { ${LOOK} }\nexport function name(): void {}\nname.a = new A();`,
  }),
  'a class that an export returns as any': published(MAIN, true, {
    'src/a.ts': `class A { ${LOOK} }\nexport function name(): any { const a = new A(); return a; }`,
  }),
  'a class that such an export only uses': published(MAIN, false, {
    'src/a.ts': `class A { ${LOOK} }\nexport function name(): any { new A().look('a'); return 1; }`,
  }),
  'a method of an object that an export keeps to itself': published(MAIN, false, {
    'src/a.ts': `export function name(): string { const own = { ${LOOK} }; return own.look('a') ?? ''; }`,
  }),
};
