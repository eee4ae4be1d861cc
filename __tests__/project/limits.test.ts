import { expect, test } from 'vitest';
import { pastLimits } from '../../src/project/limits';

const many = (text: string) => text.repeat(3000);

test.each([
  ['size', `// ${'a'.repeat(2_000_000)}`, 'more than 2,000,000 characters'],
  ['parentheses', `\nx = ${many('(')}1${many(')')}`, 'Line 2 is nested more than'],
  ['blocks', many('if (a) {') + many('}'), 'nested'],
  ['templates', many('`${') + many('}`'), 'nested'],
  ['elements', `x = ${many('<a>')}${many('</a>')}`, 'nested'],
  ['type arguments', `let a: ${many('Array<')}1${many('>')}`, 'nested'],
  [
    'fewer type arguments',
    `let a: ${'Map<1, '.repeat(151)}1${'>'.repeat(151)}`,
    'Line 1 is nested',
  ],
  ['braceless ifs', `${many('if (a != null)\n')}b();`, 'nested'],
  ['fewer braceless loops', `${'for (;;) while (a)\n'.repeat(76)}b();`, 'Line 76 is nested'],
  ['labels', `${many('a: ')}b();`, 'nested'],
  ['prefixes', `x = ${many('typeof ')}a`, 'chain'],
  ['casts', `x = a${many(' as A')}`, 'chain'],
  ['const assertions', `x = a${many(' as const')}`, 'chain'],
  ['members named like keywords', `x = a${many('.export')}`, 'chain'],
  ['ternaries of lists', `x = ${many('a ? [b,]: ')}c`, 'chain'],
  ['commas', `x = (a${many(', a')})`, 'chain'],
  ['tags', `x = a${many('``')}`, 'chain'],
  ['conditional types', `type A = ${many('B extends C ? D : ')}E`, 'chain'],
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
  ['a chain within the limit', `a${'.b()'.repeat(490)}`],
  ['comparisons', many('a = b <c\n')],
])('long but flat: %s', (_name, text) => {
  expect(pastLimits(text)).toBeUndefined();
});
