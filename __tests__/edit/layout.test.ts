import { ts } from 'ts-morph';
import { expect, test } from 'vitest';
import type { Code } from '../../src/code/code';
import { printCode } from '../../src/code/print';
import { argumentList, ifThen, returnOf } from '../../src/code/syntax';
import { fileStyle } from '../../src/edit/file-style';

/** Prints code at the end of a file, in that file's style. */
function printedAfter(text: string, code: Code) {
  const source = ts.createSourceFile('a.ts', `${text}\n`, ts.ScriptTarget.Latest, true);
  const range = { start: source.end, end: source.end };
  return printCode(code, range, { source, style: fileStyle(source), spell: () => '' }).text;
}

const guard = (value: Code) => ifThen('failed', returnOf(value));

test('an if has braces where the file uses them', () => {
  expect(printedAfter('if (a) b();', guard('1'))).toBe('if (failed) return 1;');
  expect(printedAfter('if (a) {\n  b();\n}', guard('1'))).toBe('if (failed) {\n  return 1;\n}');
});

test('an if that does not fit on a line gets braces, and its statement stays whole', () => {
  const argument = 'x'.repeat(60);
  expect(printedAfter('if (a) b();', guard(['err', argumentList(argument)]))).toBe(
    `if (failed) {\n  return err(${argument});\n}`,
  );
});
