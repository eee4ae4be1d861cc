import { mkdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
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
