import { count } from '../../report/words';
import { AdtshiftError } from '../errors';
import type { Plan } from '../plan';
import { blame, holdBack, typeErrorIn, type Objection } from '../select/subset';
import type { Session } from '../session';
import type { Applied } from './apply-plan';
import type { Run } from './run';
import { runTests, type TestResult } from './test-command';

interface Testing {
  readonly command: string;
  readonly signal: AbortSignal;
  readonly log: (line: string) => void;
}

/** A change can make the tests hang, so later runs get ten times the first, and at least this. */
const LEAST_TIME_LIMIT = 5 * 60_000;

/** Writes as much of the plan as the tests pass with. Until the end, nothing is kept on disk. */
export async function writeTested(
  session: Session,
  run: Run,
  planned: Applied,
  { command, signal, log }: Testing,
): Promise<Applied> {
  const { plan } = planned;
  const fail = ({ failure, lastLines }: TestResult, when: string): never => {
    for (const line of lastLines) log(`  ${line}`);
    throw new AdtshiftError(
      `The tests fail ${when}: \`${command}\` ${failure}. No file was changed.`,
    );
  };

  log(`Running the tests before any change: ${command}`);
  const started = Date.now();
  const baseline = await runTests(command, { cwd: plan.root, signal });
  if (baseline.failure) fail(baseline, 'before any change');
  const timeLimit = Math.max(LEAST_TIME_LIMIT, 10 * (Date.now() - started));

  const test = async (applied: Applied, ifPassing: 'keep' | 'back out'): Promise<TestResult> => {
    log(
      `Running the tests with ${applied.plan.changes.length} of ${count(plan.changes.length, 'change')}`,
    );
    let result = baseline;
    await run.attempt(applied.updates, async () => {
      result = await runTests(command, { cwd: plan.root, signal, timeLimit });
      return ifPassing === 'keep' && !result.failure;
    });
    return result;
  };
  const objectionTo = ({ failure }: TestResult): Objection | undefined =>
    failure === undefined
      ? undefined
      : { reason: 'tests-failed', detail: `With this change the test command ${failure}.` };
  const rendered = async (plan: Plan): Promise<Applied> => ({
    plan,
    updates: await session.render(plan),
  });

  const objection = objectionTo(await test(planned, 'keep'));
  if (!objection) return planned;

  log('The tests fail. Looking for the changes to blame.');
  const blamed = await blame(plan.changes, objection, async (changes) => {
    const subset = await rendered({ ...plan, changes });
    return (
      (await typeErrorIn(session, subset.updates)) ?? objectionTo(await test(subset, 'back out'))
    );
  });

  // One more run catches flaky tests, and leaves any build output matching the source.
  const rest = await rendered(holdBack(plan, blamed));
  const confirmation = await test(rest, 'keep');
  if (confirmation.failure) fail(confirmation, 'on code that passed before, so they look flaky');
  for (const [{ sites }, { detail }] of blamed) {
    log(`Backed out ${sites[0].file}:${sites[0].line}:${sites[0].column}. ${detail}`);
  }
  return rest;
}
