import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { formatLike } from '../../src/project/formatter';
import { createProject, REPO, type Files } from '../support/project';

function withPrettier(files: Files) {
  const { root } = createProject(files);
  mkdirSync(`${root}/node_modules`);
  symlinkSync(`${REPO}/node_modules/prettier`, `${root}/node_modules/prettier`);
  return `${root}/a.ts`;
}

test('a template that has moved keeps its text', async () => {
  const style = 'css`\n  color: red;\n`';
  const after = `run(() => { use(${style}) })`;
  const formatted = await formatLike(withPrettier({}), `use(${style});\n`, after);
  expect(formatted).toContain(style);
  expect(formatted).toContain('run(() => {\n');
});

test('a new file is formatted only in a project that uses Prettier itself', async () => {
  expect(await formatLike(withPrettier({}), undefined, "f('a')")).toBe("f('a')");
  const configured = withPrettier({ '.prettierrc': '{}' });
  expect(await formatLike(configured, undefined, "f('a')")).toBe('f("a");\n');
});

test('a broken config leaves the text as it is', async () => {
  expect(await formatLike(withPrettier({ '.prettierrc.json': '{,' }), 'f();\n', 'g()')).toBe('g()');
});

describe('Biome', () => {
  const SPACES = { formatter: { indentStyle: 'space', indentWidth: 3 } };
  const MESSY = "if(a){f('✔')}";

  function withBiome(config: object | string, files: Files = {}) {
    const text = typeof config === 'string' ? config : JSON.stringify(config);
    const path = withPrettier({ 'biome.jsonc': text, 'a.ts': '', ...files });
    symlinkSync(`${REPO}/node_modules/@biomejs`, `${dirname(path)}/node_modules/@biomejs`);
    return path;
  }

  test('formats a clean file and a new one by its config, and no other', async () => {
    const path = withBiome(SPACES);
    const tidy = 'if (a) {\n   f("✔");\n}\n';
    expect(await formatLike(path, 'f();\n', MESSY)).toBe(tidy);
    expect(await formatLike(`${dirname(path)}/new/adt.ts`, undefined, MESSY)).toBe(tidy);
    expect(await formatLike(path, 'f( )', MESSY)).toBe(MESSY);
  });

  test.each([
    ['is switched off', { formatter: { enabled: false } }],
    ['ignores the file', { files: { includes: ['**', '!a.ts'] } }],
    ['has a broken config', '{,'],
  ])('leaves the text if it %s', async (_, config) => {
    expect(await formatLike(withBiome(config), 'f( )', MESSY)).toBe(MESSY);
  });

  test('beside Prettier, a new file follows its neighbours', async () => {
    for (const indent of ['  ', '   ']) {
      const files = { '.prettierrc': '{}', 'b.ts': `if (b) {\n${indent}g();\n}\n` };
      const formatted = await formatLike(withBiome(SPACES, files), undefined, MESSY);
      expect(formatted).toBe(`if (a) {\n${indent}f("✔");\n}\n`);
    }
  });
});
