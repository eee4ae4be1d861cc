import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { type createProject, REPO } from '../project';
import { compile, typeErrors } from './compile';

type Project = ReturnType<typeof createProject>;

export function installVitest({ root }: Project) {
  const link = join(root, 'node_modules/vitest');
  if (!existsSync(link)) symlinkSync(join(REPO, 'node_modules/vitest'), link, 'junction');
}

/** Type-checks a project and runs its own tests. */
export function runSuite(project: Project, ...flags: string[]) {
  const program = compile(project.root);
  const errors = program
    .getSourceFiles()
    .filter(({ fileName }) => fileName.startsWith(project.root))
    .flatMap((source) => typeErrors(program, source).map((error) => `${source.fileName} ${error}`));
  const vitest = join(REPO, 'node_modules/vitest/vitest.mjs');
  const { stdout } = project.spawn(process.execPath, [vitest, 'run', '--reporter=json', ...flags]);
  const { numPassedTests: passed, testResults } = JSON.parse(stdout);
  const failed = testResults.filter(({ status }: { status: string }) => status !== 'passed');
  return { errors, passed, failed };
}
