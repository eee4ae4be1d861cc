import js from '@eslint/js';
import { ESLint } from 'eslint';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';
import { TRANSFORM_NAMES } from '../src/catalog/transforms';
import { casesIn, fixtureFolders } from './support/fixtures/cases';
import { migrate } from './support/migration/migrate';
import { setUp } from './support/migration/set-up';
import { type createProject, REPO } from './support/project';

/** Each rule of either linter that a file breaks. */
async function findingsIn({ root, spawn }: ReturnType<typeof createProject>) {
  const eslint = new ESLint({
    cwd: root,
    overrideConfigFile: true,
    overrideConfig: typescript.config(js.configs.recommended, {
      files: ['**/*.{ts,tsx}'],
      extends: [typescript.configs.strictTypeChecked],
      languageOptions: { parserOptions: { project: true, tsconfigRootDir: root } },
    }),
  });
  const flags = ['--reporter=json', '--max-diagnostics=none'];
  const biome = JSON.parse(
    spawn(join(REPO, 'node_modules/.bin/biome'), ['lint', ...flags, 'src']).stdout,
  );
  const found = [
    ...(await eslint.lintFiles('src')).flatMap(({ filePath, messages }) =>
      messages.map(({ ruleId }) => `${basename(filePath)} ${ruleId}`),
    ),
    ...biome.diagnostics.map(({ location, category }) => `${basename(location.path)} ${category}`),
  ];
  return new Set(found);
}

/** A project that moves one class at a time has ladders that a Result feeds already. */
const HALF_MIGRATED = {
  'src/adt.ts': readFileSync(`${REPO}/src/runtime/adt.ts`, 'utf8'),
  'src/half-migrated.ts': `import { Result } from './adt';
class Gone extends Error {}
function parse(id: number): Result<number, Gone> {
  return id === 1 ? Result.err(new Gone()) : Result.ok(id);
}
function size(id: number): number {
  const parsed = parse(id).getOrThrow();
  return parsed + 1;
}
export function status(id: number): number | string {
  try {
    const found = size(id);
    return found;
  } catch (error) {
    if (error instanceof Gone) return 'gone';
    throw error;
  }
}
`,
};

test("the fixtures' output breaks no rule of ESLint or Biome that their input kept", async () => {
  const sources = fixtureFolders().flatMap((folder) =>
    casesIn(folder)
      .filter(
        ({ sources, settings }) => Object.keys(sources).length === 1 && !settings.compilerOptions,
      )
      .flatMap(({ sources }) => Object.entries(sources))
      .map(([file, text]) => [file.replace('src/', `src/${folder}-`), text]),
  );
  const settings = { transforms: TRANSFORM_NAMES, eager: false };
  const files = { ...Object.fromEntries(sources), ...HALF_MIGRATED };
  const [before, after] = [0, 1].map(() => setUp(files, settings));
  const { texts } = await migrate(after.options);
  texts.forEach((text, file) => after.project.write(file, text));
  expect(texts.size).toBeGreaterThan(40);
  expect(texts.get('src/half-migrated.ts')).toContain('satisfies never');

  const old = await findingsIn(before.project);
  expect(old.size).toBeGreaterThan(0);
  const added = [...(await findingsIn(after.project))].filter((key) => !old.has(key));
  expect(added).toEqual([]);
});
