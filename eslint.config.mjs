import { dirname, relative, resolve, sep } from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** Each room may import only from those after it. */
const ROOMS = [
  'src/cli',
  'src/api',
  'transforms',
  'src/stock',
  'src/config',
  'src/write',
  'src/report',
  'src/plan',
  'src/verify',
  'src/targets',
  'src/rewrite',
  'src/analysis',
  'src/project',
  'src/code',
  'src/edit',
  'src/catalog',
  'src/runtime',
];

function roomOf(path) {
  const own = relative(import.meta.dirname, path).replaceAll(sep, '/');
  return ROOMS.findIndex((room) => `${own}/`.startsWith(`${room}/`));
}

const importsPointDown = {
  create(context) {
    const { filename } = context;
    const check = ({ source }) => {
      if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
      const [from, to] = [filename, resolve(dirname(filename), source.value)].map(roomOf);
      if (to >= from) return;
      const message = `${ROOMS[from]} may not import from ${ROOMS[to] ?? 'outside the rooms'}. See docs/architecture.md.`;
      context.report({ node: source, message });
    };
    return { '[source]': check };
  },
};

export default defineConfig(
  { ignores: ['dist/', '__testfixtures__/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  {
    files: ['src/**', 'transforms/**', 'bench/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/**', 'transforms/**'],
    plugins: { adtshift: { rules: { 'imports-point-down': importsPointDown } } },
    rules: { 'adtshift/imports-point-down': 'error' },
  },
  {
    files: ['**/*.mjs'],
    languageOptions: { globals: { console: 'readonly', process: 'readonly' } },
  },
);
