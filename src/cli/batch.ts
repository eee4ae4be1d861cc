import type { Config } from '../config/resolve';
import { planSelection } from '../plan/select';
import type { Session } from '../plan/session';
import type { Report } from '../report';
import type { Format } from '../report/formats';
import { applyPlan } from '../write/apply-plan';
import type { BatchMode } from './arguments';
import { EXIT, type ExitCode } from './exit-code';
import { findings } from './findings';
import { printReport } from './print-report';
import { batchSummary } from './summary';
import { coloursFor, log, logWarning, output, textOf } from './terminal/output';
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

  const isPullRequestCheck = mode === 'check' && config.selection.changedLines;
  const format = config.format ?? (mode === 'write' || isPullRequestCheck ? undefined : 'diff');
  if (format) await printReport(format, report);
  if (mode === 'check') await showFindings(report, format);
  const above = report.updates.find(({ file }) => file.startsWith('../'));
  if (above && format === 'diff' && !report.written) {
    logWarning(`Run git apply at the top of the repository: from here it skips ${above.file}.`);
  }
  log(batchSummary(report, mode, config));

  if (report.plan.problems.length > 0) return EXIT.failed;
  return mode === 'check' && report.updates.length > 0 ? EXIT.foundWork : EXIT.done;
}

/** They are the output if there is no report, and otherwise add to the log what the report lacks. */
async function showFindings(report: Report, format: Format | undefined): Promise<void> {
  if (!format) {
    await output(textOf(findings(report, coloursFor(process.stdout), { withFixes: true })));
  } else if (format !== 'list') {
    log(findings(report, coloursFor(process.stderr), { withFixes: format !== 'diff' }));
  }
}
