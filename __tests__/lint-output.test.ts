import js from '@eslint/js';
import { ESLint } from 'eslint';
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
  const [before, after] = [0, 1].map(() => setUp(Object.fromEntries(sources), settings));
  const { texts } = await migrate(after.options);
  texts.forEach((text, file) => after.project.write(file, text));
  expect(texts.size).toBeGreaterThan(40);

  const old = await findingsIn(before.project);
  expect(old.size).toBeGreaterThan(0);
  const added = [...(await findingsIn(after.project))].filter((key) => !old.has(key));
  expect(added).toEqual([]);
});
