import { AdtshiftError } from '../catalog/errors';
import type { Change, FileUpdate, Plan } from '../plan/plan';
import { editsOf } from '../plan/select/steps';
import { blameSteps, holdBack, typeErrorIn, type Objection } from '../plan/select/subset';
import type { Session } from '../plan/session';
import { isRuntime } from '../report/updates';
import { count, placeOf } from '../report/words';
import type { Applied } from './apply-plan';
import { markRefused } from './mark-refused';
import type { Run } from './run';
import { runTests, type TestOptions, type TestResult } from './test-command';

interface Testing extends TestOptions {
  readonly command: string;
  readonly log: (line: string) => void;
}

/** A change can make the tests hang, so later runs get ten times the first, and at least this. */
const LEAST_TIME_LIMIT = 5 * 60_000;
const MOST_OUTPUTS_SHOWN = 3;
/** Tests that refuse more changes than this, and accept none, object to something that all share. */
const MOST_MARKED_ALONE = 3;
const FLAKY = 'on code that passed before, so they look flaky';

/** Throws unless the tests pass on the code as it is. Returns the time limit for later runs. */
export async function testBaseline(testing: Testing): Promise<number> {
  testing.log(`Running the tests before any change: ${testing.command}`);
  const started = Date.now();
  requirePass(testing, await runTests(testing.command, testing), 'before any change');
  return Math.max(LEAST_TIME_LIMIT, 10 * (Date.now() - started));
}

/** Writes as much of the plan as the tests pass with. Until the end, nothing is kept on disk. */
export class TestedWrite {
  private readonly outputs = new Map<Objection, readonly string[]>();

  constructor(
    private readonly session: Session,
    private readonly run: Run,
    private readonly planned: Applied,
    private readonly testing: Testing,
  ) {}

  async write(): Promise<Applied> {
    const { planned, testing } = this;
    if (passed(await this.test(planned.updates, this.share(planned.plan), passed))) return planned;

    testing.log('The tests fail. Looking for the changes to blame.');
    const plan = await this.withoutRefusedRuntime();
    const blamed = await blameSteps(plan.changes, (changes) => this.objectionTo(changes));
    const applied = await this.keep(holdBack(plan, blamed), blamed);
    [...blamed].forEach(([{ sites }, objection], index) => {
      testing.log(`Backed out ${placeOf(sites[0])}. ${objection.detail}`);
      if (index < MOST_OUTPUTS_SHOWN) showOutput(testing, this.outputs.get(objection) ?? []);
    });
    return applied;
  }

  /** A linter that refuses the runtime would otherwise refuse each change in a run of its own. */
  private async withoutRefusedRuntime(): Promise<Plan> {
    const { plan, updates } = this.planned;
    const runtime = updates.filter((update) => isRuntime(plan, update));
    if (runtime.length === 0) return plan;
    const isUpgrade = runtime.some(({ before }) => before);
    const users = plan.changes.filter(
      (change) =>
        isUpgrade ||
        editsOf([change]).some(({ imports }) => imports.some(({ creates }) => creates)),
    );
    const files = runtime.map(({ file }) => file).join(' and ');
    const alone = await this.test(runtime, `${files} alone`);
    if (passed(alone)) return plan;

    // A check for unused files fails on the runtime alone, and passes once something imports it.
    const leaves = users.filter(({ needs = [] }) => needs.length === 0);
    for (const change of new Set([...leaves.slice(0, 1), ...leaves.slice(-1)])) {
      if (!(await this.objectionTo([change]))) return plan;
    }
    this.testing.log(`With ${files} alone the test command ${alone.failure}:`);
    showOutput(this.testing, alone.lastLines);
    const objection: Objection = {
      reason: 'runtime-refused',
      detail: `With the runtime file ${files} alone the test command ${alone.failure}.`,
    };
    const rest = holdBack(plan, new Map(users.map((change) => [change, objection])));
    const message = `${objection.detail} No change that needs it was written.`;
    return { ...rest, warnings: [...rest.warnings, { message }] };
  }

  private async objectionTo(changes: readonly Change[]): Promise<Objection | undefined> {
    const plan = { ...this.planned.plan, changes };
    const updates = await this.session.render(plan);
    const typeError = await typeErrorIn(this.session, updates);
    if (typeError) return typeError;
    const result = await this.test(updates, this.share(plan));
    if (passed(result)) return undefined;
    const detail = `With this change the test command ${result.failure}.`;
    const objection: Objection = { reason: 'tests-failed', detail };
    this.outputs.set(objection, result.lastLines);
    return objection;
  }

  /** One more run catches flaky tests, and leaves any build output matching the source. */
  private async keep(plan: Plan, blamed: ReadonlyMap<Change, Objection>): Promise<Applied> {
    const { session, testing } = this;
    const refused = [...blamed.keys()].filter((c) => blamed.get(c)?.reason === 'tests-failed');
    if (refused.length > 0 && (plan.changes.length > 0 || refused.length <= MOST_MARKED_ALONE)) {
      // Without a mark in the code, the next --check would ask for these changes again.
      const marks = await markRefused(plan, refused, plan.changes, 'the tests fail if rewritten');
      const updates = await session.render(plan, [...plan.changes, marks]);
      if (passed(await this.test(updates, `${this.share(plan)}, and the rest marked`, passed))) {
        const message = `An ignore comment now marks ${count(refused.length, 'change')} that the tests refused, so --check will pass.`;
        return { plan: { ...plan, warnings: [...plan.warnings, { message }] }, updates };
      }
    }
    const updates = await session.render(plan);
    requirePass(testing, await this.test(updates, this.share(plan), passed), FLAKY);
    return { plan, updates };
  }

  private test(
    updates: readonly FileUpdate[],
    what: string,
    keep: (result: TestResult) => boolean = () => false,
  ): Promise<TestResult> {
    const { run, testing } = this;
    testing.log(`Running the tests with ${what}`);
    return run.attempt(updates, () => runTests(testing.command, testing), keep);
  }

  private share({ changes }: Plan): string {
    return `${changes.length} of ${count(this.planned.plan.changes.length, 'change')}`;
  }
}

function passed({ failure }: TestResult): boolean {
  return failure === undefined;
}

function showOutput({ log }: Testing, lines: readonly string[]): void {
  for (const line of lines) log(`  ${line}`);
}

function requirePass(testing: Testing, result: TestResult, when: string): void {
  if (passed(result)) return;
  showOutput(testing, result.lastLines);
  throw new AdtshiftError(
    `The tests fail ${when}: \`${testing.command}\` ${result.failure}. No file was changed.`,
  );
}
