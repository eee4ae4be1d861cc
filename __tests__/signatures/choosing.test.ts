import { expect, test } from 'vitest';
import { createProject } from '../support/project';

const LIBRARY = `export class Refusal extends Error {}
export class NoSuchBook extends Refusal {}
export class TooManyLoans extends Error {}

export class Library {
  book(isbn: string): string {
    if (isbn === '') throw new NoSuchBook();
    return isbn;
  }

  lend(isbn: string, loans: number): string {
    const book = this.book(isbn);
    if (loans > 4) throw new TooManyLoans();
    return book;
  }
}

console.log(new Library().lend('a', 1));
`;

function migrate(flags: string[], manifest: object = {}) {
  const project = createProject({
    'package.json': JSON.stringify({ private: true, adtshift: manifest }),
    'src/library.ts': `declare const console: { log(text: string): void };\n${LIBRARY}`,
  });
  const { status, stderr } = project.adtshift('--write', ...flags);
  const types = project.read('src/library.ts').match(/(?<=\n *\)|\(.*\)): \w.*(?= {)/g);
  return { status, stderr, types };
}

test.each([
  [['--errors', 'Refusal'], {}, [': Result<string, NoSuchBook>', ': Result<string, NoSuchBook>']],
  [[], { errors: ['TooManyLoans'] }, [': string', ': Result<string, TooManyLoans>']],
  [['--only', 'src/library.ts#Library.book'], {}, [': Result<string, NoSuchBook>', ': string']],
])('%j with the settings %j lifts just that', (flags, manifest, types) => {
  expect(migrate(flags, manifest)).toMatchObject({ status: 0, types });
});

test.each([
  ['--errors', 'NoSuchBok', 'The nearest is NoSuchBook.'],
  ['--only', 'src/library.ts#lnd', 'The nearest is src/library.ts#lend.'],
])('%s %s matches nothing, and the nearest name is suggested', (flag, name, hint) => {
  expect(migrate([flag, name])).toEqual({
    status: 2,
    stderr: expect.stringContaining(hint),
    types: [': string', ': string'],
  });
});
