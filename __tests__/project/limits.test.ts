import { expect, test } from 'vitest';
import { pastLimits } from '../../src/project/limits';

const many = (text: string) => text.repeat(3000);

test.each([
  ['size', `// ${'a'.repeat(2_000_000)}`, 'more than 2,000,000 characters'],
  ['parentheses', `\nx = ${many('(')}1${many(')')}`, 'Line 2 is nested more than'],
  ['blocks', many('if (a) {') + many('}'), 'nested'],
  ['templates', many('`${') + many('}`'), 'nested'],
  ['elements', `x = ${many('<a>')}${many('</a>')}`, 'nested'],
  ['operators', `x = a${many(' +\n a')}`, 'chain'],
  ['ternaries', `x = ${many('a ? b : ')}c`, 'chain'],
  ['calls', `a${many('.b()')}`, 'chain'],
  ['arrows', `x = ${many('a => ')}a`, 'chain'],
  ['else if', `if (a) b();${many(' else if (a) b();')}`, 'chain'],
])('too much: %s', (_name, text, message) => {
  expect(pastLimits(text)).toContain(message);
});

test.each([
  ['statements without semicolons', many('a.b(c + d)\n')],
  ['ifs without semicolons', many('if (a) b()\n')],
  ['a table', `x = [${many('{ a: -1 },')}]`],
  ['a union', `type A =${many(' | B.C')}`],
  ['an interface', `interface A {${many('a?: Map<B, C>\n')}}`],
  ['brackets in text', many("f('(', /[(]\\(/, `(${a}(`); // (\n/* ( */")],
  ['sibling elements', `x = <a>${many("<b c='d'>it's {e}</b><f />")}</a>`],
  ['cases', `switch (a) {${many('case B.c: return d.e\n')}}`],
  ['comparisons', many('a = b <c\n')],
])('long but flat: %s', (_name, text) => {
  expect(pastLimits(text)).toBeUndefined();
});
