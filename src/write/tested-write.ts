import { count, placeOf } from '../report/words';
import { AdtshiftError } from '../catalog/errors';
import type { Plan } from '../plan/plan';
import { blame, holdBack, typeErrorIn, type Objection } from '../plan/select/subset';
import type { Session } from '../plan/session';
import type { Applied } from './apply-plan';
import type { Run } from './run';
import { runTests, type TestOptions, type TestResult } from './test-command';

interface Testing extends TestOptions {
  readonly command: string;
  readonly log: (line: string) => void;
}

/** A change can make the tests hang, so later runs get ten times the first, and at least this. */
const LEAST_TIME_LIMIT = 5 * 60_000;

/** Throws unless the tests pass on the code as it is. Returns the time limit for later runs. */
export async function testBaseline(testing: Testing): Promise<number> {
  testing.log(`Running the tests before any change: ${testing.command}`);
  const started = Date.now();
  requirePass(testing, await runTests(testing.command, testing), 'before any change');
  return Math.max(LEAST_TIME_LIMIT, 10 * (Date.now() - started));
}

/** Writes as much of the plan as the tests pass with. Until the end, nothing is kept on disk. */
export async function writeTested(
  session: Session,
  run: Run,
  planned: Applied,
  testing: Testing,
): Promise<Applied> {
  const { plan } = planned;
  const { command, log } = testing;
  const total = count(plan.changes.length, 'change');
  const test = (applied: Applied, keep: (result: TestResult) => boolean): Promise<TestResult> => {
    log(`Running the tests with ${applied.plan.changes.length} of ${total}`);
    return run.attempt(applied.updates, () => runTests(command, testing), keep);
  };
  const rendered = async (plan: Plan): Promise<Applied> => ({
    plan,
    updates: await session.render(plan),
  });

  if (passed(await test(planned, passed))) return planned;

  log('The tests fail. Looking for the changes to blame.');
  const blamed = await blame(plan.changes, async (changes) => {
    const subset = await rendered({ ...plan, changes });
    const typeError = await typeErrorIn(session, subset.updates);
    return typeError ?? objectionTo(await test(subset, () => false));
  });

  // One more run catches flaky tests, and leaves any build output matching the source.
  const rest = await rendered(holdBack(plan, blamed));
  requirePass(testing, await test(rest, passed), 'on code that passed before, so they look flaky');
  for (const [{ sites }, { detail }] of blamed) log(`Backed out ${placeOf(sites[0])}. ${detail}`);
  return rest;
}

function passed({ failure }: TestResult): boolean {
  return failure === undefined;
}

function objectionTo(result: TestResult): Objection | undefined {
  if (passed(result)) return undefined;
  return { reason: 'tests-failed', detail: `With this change the test command ${result.failure}.` };
}

function requirePass({ command, log }: Testing, result: TestResult, when: string): void {
  if (passed(result)) return;
  for (const line of result.lastLines) log(`  ${line}`);
  throw new AdtshiftError(
    `The tests fail ${when}: \`${command}\` ${result.failure}. No file was changed.`,
  );
}
