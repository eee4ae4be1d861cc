import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { printable } from '../../src/report/printable';
import { terminalDiff } from '../../src/report/terminal-diff';
import { update } from './sample';

const plain = { width: 80, colour: false };

test('gives old and new line numbers, marks changed words and leaves out what is far away', () => {
  const text = (first: string, last: string) => `${first}\r\n${'x\r\n'.repeat(8)}${last}`;
  expect(
    terminalDiff(
      update('a.ts', text('use(a, b);', 'end'), text('use(a, c);\r\nnew', 'stop')),
      plain,
    ),
  ).toEqual([
    ' 1    - use(a, b);',
    '               ^',
    '    1 + use(a, c);',
    '               ^',
    '    2 + new',
    ' 2  3   x',
    ' 3  4   x',
    ' 4  5   x',
    ' ⋮',
    ' 7  8   x',
    ' 8  9   x',
    ' 9 10   x',
    '10    - end',
    '   11 + stop',
  ]);
});

test('in colour, changed words are inverted', () => {
  const [, added] = terminalDiff(update('a.ts', 'f(a)\n', 'f(b)\n'), { width: 80, colour: true });
  expect(added).toContain('\x1b[32m+ f(\x1b[7mb\x1b[27m)');
});

test('an operator is marked whole', () => {
  expect(terminalDiff(update('a.ts', 'a !== b', 'a => b'), plain)[1]).toBe('        ^^^');
});

test('wraps by columns and loses nothing', () => {
  const line = `\tconst greeting = '${'日本語'.repeat(9)}' + averyveryveryverylongname + '${'🎉'.repeat(15)}';`;
  const rows = terminalDiff(update('a.ts', undefined, line), { width: 24, colour: true }).map(
    stripVTControlCharacters,
  );
  const columns = (row: string) => [...row].reduce((sum, c) => sum + (c > '\xff' ? 2 : 1), 0);
  expect(Math.max(...rows.map(columns))).toBe(24);
  expect(
    rows
      .map((row) => row.slice(6))
      .join('')
      .trim(),
  ).toBe(line.trim());
});

test('shows Windows-1252 as its letters', () => {
  const quoted = Buffer.from('\x93caf\xe9\x94', 'latin1');
  expect(terminalDiff(update('a.ts', undefined, quoted), plain)).toEqual(['  1 + “café”']);
});

test('control characters cannot act on the terminal', () => {
  expect(printable('a\x1b[2J\r\n\x9b\u202e\té')).toBe('a\\x1b[2J\\x0d\\x0a\\x9b\\u202e\té');
  expect(terminalDiff(update('a.ts', undefined, '\x1b]0;x\x07\n'), plain)).toEqual([
    '  1 + \\x1b]0;x\\x07',
  ]);
});
