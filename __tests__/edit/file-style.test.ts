import { ts } from 'ts-morph';
import { expect, test } from 'vitest';
import { fileStyle } from '../../src/edit/file-style';

const styleOf = (text: string) =>
  fileStyle(ts.createSourceFile('a.tsx', text, ts.ScriptTarget.Latest));

test('a file that shows nothing gets the defaults', () => {
  expect(styleOf('')).toEqual({
    indent: '  ',
    quote: "'",
    semicolons: true,
    eol: '\n',
    trailingCommas: true,
    argumentCommas: true,
    arrowParens: true,
    bracketSpacing: true,
    braces: true,
    width: 80,
  });
});

test.each([
  ['function f() {\n\tg();\n}', { indent: '\t' }],
  ['/**\n * Doc.\n */\nclass A {\n    f() {\n        g();\n    }\n}', { indent: '    ' }],
  ['f("a", "b", \'say "c"\');', { quote: '"' }],
  ['f(<a b="c" d="e" />, \'f\');', { quote: "'" }],
  ['a()\n;[b].map(c)\n', { semicolons: false }],
  ['a();\r\nb();\r\nc();\n', { eol: '\r\n' }],
  ['f({\n  a\n});', { trailingCommas: false }],
  ['f(\n  [\n    a,\n  ]\n);', { trailingCommas: true, argumentCommas: false }],
  ['f(a => a, (b: B) => b, (c, d) => c);', { arrowParens: false }],
  ['f((a) => a);', { arrowParens: true }],
  ['import {a} from "a";', { bracketSpacing: false }],
  ['if (a) return;\nif (b) {\n  c();\n}', { braces: false }],
  ['if (b) {\n  c();\n}', { braces: true }],
  [`f(${'name, '.repeat(15)});`, { width: 100 }],
  [`f(${'name, '.repeat(18)});`, { width: 120 }],
  [`case ${'Kind.'.repeat(18)}last:`, { width: 80 }],
  [`f(${'name, '.repeat(15)});\n` + `f(${'name, '.repeat(12)});\n`.repeat(5), { width: 80 }],
  [`// ${'word '.repeat(22)}`, { width: 80 }],
])('%j shows %j', (text, expected) => {
  expect(styleOf(text)).toMatchObject(expected);
});
