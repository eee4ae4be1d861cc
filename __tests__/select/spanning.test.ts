import { expect, test } from 'vitest';
import { createProject } from '../support/project';

const library = (name: string) => `export function ${name}(id: string): string | undefined {
  if (id === '') return undefined;
  return id.trim();
}
`;
const caller = (name: string) => `import { ${name} } from './${name}';

export const label = (id: string): string => ${name}(id) ?? 'nobody';
`;

test('each shard has whole signature changes and compiles, and together they have all', () => {
  const names = ['find', 'pick', 'seek', 'take'];
  const files = Object.fromEntries(
    names.flatMap((name) => [
      [`src/${name}.ts`, library(name)],
      [`src/use-${name}.ts`, caller(name)],
    ]),
  );
  const lifted = ['1/2', '2/2'].flatMap((shard) => {
    const project = createProject(files);
    project.adtshift('--write', '--transform', 'return-option', '--shard', shard);
    expect(project.tsc('--noEmit').stdout).toBe('');
    const own = names.filter((name) => project.read(`src/${name}.ts`).includes('Option<string>'));
    const callers = names.filter((name) => project.read(`src/use-${name}.ts`) !== caller(name));
    expect(callers).toEqual(own);
    return own;
  });
  expect(lifted.sort()).toEqual(names);
});
