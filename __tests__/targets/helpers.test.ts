import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';
import { ownResultsIn } from '../../src/plan/own-result/find';
import { runtimeText } from '../../src/project/runtime/text';
import { LIBRARIES } from '../../src/targets';
import { ownTarget } from '../../src/targets/own';
import { compile, typeErrors } from '../support/migration/compile';
import { setUp } from '../support/migration/set-up';

const OWN = {
  plain: 'export type Result<T, E> = { ok: true; value: T } | { ok: false; error: E };',
  tagged: `export type Either<L extends Error, R> =
    { readonly kind: 'left'; readonly left: L } | { readonly kind: 'right'; readonly right: R };`,
};

test("each target's helpers compile and pass a strict linter", async () => {
  const own = Object.entries(OWN).map(([name, text]) => {
    const path = `/${name}.ts`;
    return [name, ownTarget(ownResultsIn([path], new Map([[path, text]]), '/')[0])] as const;
  });
  const libraries = Object.entries(LIBRARIES).map(
    ([name, all]) => [name, all.at(-1)!.target] as const,
  );
  const files = [...libraries, ...own].map(([name, { runtime }]) => {
    const helpers = runtime.helpers!((path) => `..${path.replace('.ts', '')}`);
    const contents = { halves: runtime.option ? (['Option'] as const) : [], helpers };
    const path = `src/runtimes/${name}.ts`;
    return [path, runtimeText({ dialect: 'typescript', contents }, path)];
  });
  const { project } = setUp(
    { ...Object.fromEntries(files), 'src/plain.ts': OWN.plain },
    { packages: Object.fromEntries(libraries.map(([name]) => [name, name])) },
  );

  const program = compile(project.root);
  const sources = files.map(([path]) => program.getSourceFile(`${project.root}/${path}`)!);
  expect(sources.flatMap((source) => typeErrors(program, source))).toEqual([]);

  const eslint = new ESLint({
    cwd: project.root,
    overrideConfigFile: true,
    overrideConfig: typescript.config({
      files: ['**/*.ts'],
      extends: [typescript.configs.strictTypeChecked],
      languageOptions: { parserOptions: { programs: [program], tsconfigRootDir: project.root } },
      rules: { curly: 'error' },
    }),
  });
  const results = await eslint.lintFiles('src/runtimes');
  expect(results).toHaveLength(files.length);
  const complaints = results.flatMap(({ filePath, messages }) =>
    messages.map(({ line, ruleId }) => `${filePath}:${line} ${ruleId}`),
  );
  expect(complaints).toEqual([]);
});
