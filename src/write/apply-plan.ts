import type { Change, FileUpdate, Notice, Plan } from '../plan/plan';
import { holdBack, keepCompiling, withinFiles, type Objection } from '../plan/select/subset';
import type { Session } from '../plan/session';
import { isRuntime } from '../report/updates';
import { deferInterruption } from './interruption';
import { openRun, type Run } from './run';
import { testBaseline, TestedWrite } from './tested-write';

export interface Applied {
  /** The changes that were held back are gone from it, and their sites are skipped. */
  readonly plan: Plan;
  readonly updates: FileUpdate[];
}

export interface ApplyOptions {
  /** A shell command that must pass before and after. */
  readonly test?: string;
  readonly log?: (line: string) => void;
}

/** Writes every change of the plan that can be written, as one run. */
export async function applyPlan(
  session: Session,
  plan: Plan,
  { test, log = () => {} }: ApplyOptions = {},
): Promise<Applied> {
  if (plan.changes.length === 0) return { plan, updates: [] };
  const updates = await session.render(plan);

  return deferInterruption(async (signal) => {
    const run = openRun(plan.root);
    try {
      for (const notice of run.notices) log(notice);
      const testing = test ? { command: test, cwd: plan.root, signal, log } : undefined;
      // First, so that a file edited while the tests run is held back like any other.
      const timeLimit = testing && (await testBaseline(testing));
      const writable = await withoutBlocked(session, run, { plan, updates });
      if (testing && writable.updates.length > 0) {
        return await new TestedWrite(session, run, writable, { ...testing, timeLimit }).write();
      }
      signal.throwIfAborted();
      run.write(writable.updates);
      return writable;
    } finally {
      run.close();
    }
  });
}

async function withoutBlocked(session: Session, run: Run, planned: Applied): Promise<Applied> {
  const { plan, updates } = planned;
  const obstacles = new Map<string, string>();
  for (const update of updates) {
    const obstacle = run.obstacle(update);
    if (obstacle) obstacles.set(update.file, obstacle);
  }
  if (obstacles.size === 0) return planned;

  const objectionTo = (file: string): Objection | undefined =>
    obstacles.has(file)
      ? { reason: 'not-written', detail: `${file} ${obstacles.get(file)}.` }
      : undefined;
  const runtime = updates.find((update) => isRuntime(plan, update) && obstacles.has(update.file));
  const blocked = new Map<Change, Objection>();
  // Only rendering a change tells which runtime file it needs.
  for (const change of runtime ? plan.changes : []) {
    const touched = await session.render(plan, [change]);
    const [objection] = touched.flatMap(({ file }) => objectionTo(file) ?? []);
    if (objection) blocked.set(change, objection);
  }

  const problems = [...obstacles].map(([file, obstacle]): Notice => ({
    file,
    message: `Not written: the file ${obstacle}.`,
  }));
  const rest = await keepCompiling(session, withinFiles(holdBack(plan, blocked), objectionTo));
  return {
    plan: { ...rest, problems: [...rest.problems, ...problems] },
    updates: await session.render(rest),
  };
}
