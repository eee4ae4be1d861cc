import type { Config } from '../config/resolve';
import { applyPlan } from '../write/apply-plan';
import { planSelection } from '../plan/select';
import type { Session } from '../plan/session';
import { formatReport, type Report } from '../report';
import type { BatchMode } from './arguments';
import { EXIT, type ExitCode } from './exit-code';
import { printReport } from './print-report';
import { batchSummary } from './summary';
import { log, logWarning } from './terminal/output';
import type { ProgressLine } from './terminal/progress';

export async function runBatch(
  session: Session,
  config: Config,
  mode: BatchMode,
  progress: ProgressLine,
): Promise<ExitCode> {
  const plan = await progress.during(planSelection(session, config.selection));
  const report: Report =
    mode === 'write'
      ? {
          ...(await applyPlan(session, plan, { test: config.test, log: (line) => log([line]) })),
          written: true,
        }
      : { plan, updates: await progress.during(session.render(plan)), written: false };

  const format = config.format ?? (mode === 'write' ? undefined : 'diff');
  if (format) await printReport(format, await formatReport(format, report));
  const above = report.updates.find(({ file }) => file.startsWith('../'));
  if (above && format === 'diff' && !report.written) {
    logWarning(`Run git apply at the top of the repository: from here it skips ${above.file}.`);
  }
  log(batchSummary(report));

  if (report.plan.problems.length > 0) return EXIT.failed;
  return mode === 'check' && report.updates.length > 0 ? EXIT.foundWork : EXIT.done;
}
