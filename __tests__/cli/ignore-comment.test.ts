import { expect, test } from 'vitest';
import { ignoreComments } from '../../src/write/ignore-comment';
import { applyHunks } from '../../src/edit/hunks';

/** Each `§` marks a site. */
function protect(marked: string) {
  const parts = marked.split('§');
  const sites = parts.slice(1).map((_, index) => {
    const lines = parts
      .slice(0, index + 1)
      .join('')
      .split('\n');
    return { line: lines.length, column: lines.at(-1)!.length + 1 };
  });
  const text = parts.join('');
  return applyHunks(text, ignoreComments('file.tsx', text, sites));
}

// A `»` stands where the comment's line is expected.
test.each([
  ['a statement', 'function f() {\n  a();\n  »§if (x) b();\n}'],
  ['tabs and CRLF', 'function f() {\r\n\t»return §x ? 1 : 2;\r\n}'],
  ['JSX', 'function f() {\n  »return (\n    <p>\n      {§x ? 1 : 2}\n    </p>\n  );\n}'],
  ['a template', '»const s = `\n  ${§x ? 1 : 2}\n`;'],
  ['a brace-less branch on its own line', 'if (a)\n  »b(§x ? 1 : 2);\nelse c();'],
  ['a brace-less branch mid-line', '»if (a) b();\nelse c(§x ? 1 : 2);'],
  ['else if', '»if (a) {\n} else §if (x) {\n}'],
  ['a one-line function', 'a();\n»const f = () => { §if (x) b(); };'],
  ['a decorated member', 'class A {\n  »@input()\n  size = §x ? 1 : 2;\n}'],
  ['a case', 'switch (a) {\n  case 1:\n    »return §x ? 1 : 2;\n}'],
  ['a doc comment', '/** Size. */\n»const a = §x ? 1 : 2;'],
  ['a next-line directive', '{\n  »// eslint-disable-next-line\n  a(§x ? 1 : 2);\n}'],
  ['a shebang', '#!/usr/bin/env node\n»a(§x ? 1 : 2);'],
  ['nested sites', '»§if (x) {\n  a(§y ? 1 : 2);\n}\n»b(§x ? 1 : 2, §y ? 1 : 2);'],
])('goes above %s', (_, sample) => {
  const newline = sample.includes('\r') ? '\r\n' : '\n';
  const expected = sample.replace(/([ \t]*)»/g, `$1// adtshift-ignore${newline}$1`);
  expect(protect(sample.replaceAll('»', ''))).toBe(expected.replaceAll('§', ''));
});

test('moves a statement down when another starts its line', () => {
  expect(protect('a(); b(§x ? 1 : 2);')).toBe('a();\n// adtshift-ignore\nb(x ? 1 : 2);');
});
