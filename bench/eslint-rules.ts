// The yardstick: three typed rules with fixers, which verify nothing.
import typescript from 'typescript-eslint';

export = [
  { ignores: ['**/*.js', '**/*.d.ts', 'src/**/tests/', 'src/**/benchmarks/', 'src/lexicon/'] },
  {
    files: ['**/*.ts', '**/*.tsx'],
    languageOptions: {
      parser: typescript.parser,
      parserOptions: { projectService: true, tsconfigRootDir: process.cwd() },
    },
    plugins: { '@typescript-eslint': typescript.plugin },
    rules: {
      '@typescript-eslint/prefer-nullish-coalescing': 'warn',
      '@typescript-eslint/prefer-optional-chain': 'warn',
      '@typescript-eslint/no-unnecessary-condition': 'warn',
    },
  },
];
