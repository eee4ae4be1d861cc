import { expect, test } from 'vitest';
import { merge } from '../../src/cli/review/merge';

const BASE = 'a\nb\nc\nd\n';

test('keeps the edits of both sides, and a shared one once', () => {
  expect(merge(BASE, 'top\na\nB\nc\nd\n', 'a\nb\nc\nend\n')).toBe('top\na\nB\nc\nend\n');
  expect(merge(BASE, 'A\nb\nd\n', 'A\nb\nc\nd\ne')).toBe('A\nb\nd\ne');
});

test('refuses two different edits to one line', () => {
  expect(merge(BASE, 'a\nours\nc\nd\n', 'a\ntheirs\nc\nd\n')).toBeUndefined();
});
