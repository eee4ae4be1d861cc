import { expect, test } from 'vitest';
import { mockedPrograms } from '../support/generated/mocked';
import { migrate } from '../support/migration/migrate';
import { installVitest, runSuite } from '../support/migration/run-suite';
import { setUp } from '../support/migration/set-up';

test('mocks change with their function, and the tests still pass', async () => {
  const sources = mockedPrograms.flatMap(({ folder, files }) =>
    Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]),
  );
  const { project, options } = setUp(Object.fromEntries(sources), {
    transforms: ['return-option', 'return-result'],
    eager: false,
  });
  installVitest(project);
  const { sites, texts } = await migrate(options);
  texts.forEach((text, file) => project.write(file, text));

  const left = sites.filter(
    ({ file, status }) => file.endsWith('store.ts') && status === 'skipped',
  );
  expect.soft(left.map(({ file, message }) => `${file} ${message}`)).toEqual([]);
  expect(runSuite(project, '--pool=threads')).toEqual({
    errors: [],
    failed: [],
    passed: mockedPrograms.length * 6,
  });
});
