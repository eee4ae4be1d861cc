import { expect, test } from 'vitest';
import { TRANSFORM_NAMES } from '../../src/catalog/transforms';
import { migrate } from '../support/migration/migrate';
import { setUp } from '../support/migration/set-up';

const finder = (name: string, doc: string) => `
/** ${doc} */
function ${name}(id: number | null): string | null {
  return id ? 'found' : null;
}
export const ${name}Used = (id: number) => ${name}(id) ?? 'nobody';
`;

const checker = (name: string, doc: string) => `
/** ${doc} */
function ${name}(id: number): number {
  if (id < 0) throw new Error('negative');
  return id;
}
export const ${name}Used = (id: number) => ${name}(id) + 1;
`;

test('a JSDoc that a new signature makes untrue gets a warning, and stays as it is', async () => {
  const program = [
    finder('tagged', 'Finds one. @returns its name, or null'),
    finder('described', 'Its name, or null if there is none.'),
    finder('aboutItsParameter', 'Finds one. @param id null for a guest'),
    checker('declared', 'Checks it. @throws if it is negative'),
    checker('told', 'Throws if it is negative.'),
    checker('silent', 'Checks it.'),
  ].join('');
  const { options } = setUp({ 'src/main.ts': program }, { transforms: TRANSFORM_NAMES });
  const { warnings, texts } = await migrate(options);

  expect(warnings?.map(({ message }) => message)).toEqual([
    '`tagged` now returns an Option: update the @returns in its JSDoc.',
    '`described` now returns an Option: update the description in its JSDoc.',
    '`declared` now returns a Result: update the @throws in its JSDoc.',
    '`told` now returns a Result: update the description in its JSDoc.',
  ]);
  expect(texts.get('src/main.ts')).toContain('/** Its name, or null if there is none. */');
});
