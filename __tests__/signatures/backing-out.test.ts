import { expect, test } from 'vitest';
import { createProject, type Files } from '../support/project';

const SOUND = `function find(id: string): string | null {
  return id === '' ? null : id;
}
export const findOr = (id: string): string => find(id) ?? 'none';
`;

/** Inside an unwrapping call, `T` is no longer inferred from the variable. */
const GENERIC = `declare const store: Map<string, unknown>;
export function get<T>(key: string): T | undefined {
  return store.has(key) ? (store.get(key) as T) : undefined;
}
export const size = (): number => get<string>('name')?.length ?? 0;
`;
const INFERS = `export function name(): string {
  const text: string | undefined = get('name');
  return text?.trim() ?? 'none';
}
`;
const IMPORTS = "import { get } from '../src/lifted.js';\n";

const METHOD = `export class Store {
  pick(id: string): string | undefined {
    return id === '' ? undefined : id;
  }
}
export const size = (id: string): number => new Store().pick(id)?.length ?? 0;
`;
const WATCHES = `import { Store } from './lifted.js';
export const picker: Record<\`pi\${'ck'}\`, (id: string) => string | undefined> = new Store();
`;

const OLD_ERROR = "export const broken: number = 'an error that was here before';\n";
const LOCAL_SITE =
  'export const or = (port: number | null): number => (port !== null ? port : 80);\n';

function migrate(files: Files, transforms: string) {
  const project = createProject({ 'src/sound.ts': SOUND, ...files });
  const before = project.typeErrors();
  const { stdout } = project.adtshift('--write', '--format', 'json', '--transform', transforms);
  expect(project.typeErrors()).toEqual(before);
  const sites: Record<string, string>[] = JSON.parse(stdout).sites;
  const outcomeIn = (file: string) => {
    const site = sites.find((each) => each.file === file && each.transform === 'return-option');
    return site?.reason ?? site?.status;
  };
  return [outcomeIn('src/lifted.ts'), outcomeIn('src/sound.ts')];
}

test.each<[string, string, Files]>([
  ['its own file', 'all', { 'src/lifted.ts': GENERIC + INFERS }],
  ['its own file', 'return-option', { 'src/lifted.ts': GENERIC + INFERS }],
  ['a file with other rewrites', 'all', { 'src/lifted.ts': GENERIC + INFERS + LOCAL_SITE }],
  ['a file that had an error', 'all', { 'src/lifted.ts': GENERIC + INFERS + OLD_ERROR }],
  [
    'a file outside the tsconfig',
    'all',
    { 'src/lifted.ts': GENERIC, 'try/a.ts': IMPORTS + INFERS },
  ],
])('a signature that adds an error to %s is backed out alone (%s)', (_, transforms, files) => {
  expect(migrate(files, transforms)).toEqual(['type-error', 'rewritten']);
});

test('an error that was there before does not hold a signature back', () => {
  const files = { 'src/lifted.ts': GENERIC + OLD_ERROR };
  expect(migrate(files, 'all')).toEqual(['rewritten', 'rewritten']);
});

test('a signature that a file with no call depends on is not tried', () => {
  const files = { 'src/lifted.ts': METHOD, 'src/user.ts': WATCHES };
  expect(migrate(files, 'all')).toEqual(['fixed-signature', 'rewritten']);
});
