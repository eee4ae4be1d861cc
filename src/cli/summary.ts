import { targetsOf } from '../catalog/targets';
import { SKIP_REASONS, yieldsToEager, type SkipReason } from '../catalog/reasons';
import { DEFAULT_TRANSFORMS } from '../catalog/transforms';
import type { Config } from '../config/resolve';
import type { Change, Notice, Plan, Site } from '../plan/plan';
import { editsOf } from '../plan/select/steps';
import type { Report } from '../report';
import { describeProgress, progressOf } from '../report/flows/progress';
import { tally } from '../report/tally';
import { count, placeOf } from '../report/words';
import type { BatchMode } from './arguments';
import { listing, wrap } from './terminal/layout';
import { coloursFor, errorLine, warningLine, widthOf } from './terminal/output';

const { bold, dim } = coloursFor(process.stderr);

/** Reasons that turn up only when a planned change is written. */
const REFUSALS: readonly SkipReason[] = ['tests-failed', 'runtime-refused', 'not-written'];

export interface ReviewOutcome {
  readonly plans: readonly Plan[];
  /** False if the review ended before every file was planned. */
  readonly complete: boolean;
  readonly accepted: readonly Change[];
  readonly never: readonly Change[];
  readonly problems: readonly Notice[];
  readonly written: readonly string[];
}

export function batchSummary({ plan, updates }: Report, mode: BatchMode, config: Config): string[] {
  const nextStep = {
    write: 'Run adtshift undo to take it back.',
    'dry-run': 'Nothing was written. Add --write to apply it.',
    check:
      'To fix it, run this with --write in place of --check. To keep a site as it is, put // adtshift-ignore above it.',
  }[mode];
  const wasRefused = plan.sites.some(
    (site) => site.status === 'skipped' && REFUSALS.includes(site.reason),
  );
  const isPullRequestCheck = mode === 'check' && config.selection.changedLines;
  return summary(plan, mode === 'write' ? 'Rewrote' : 'Would rewrite', {
    headline: wasRefused ? 'Rewrote nothing: every change was held back.' : 'Nothing to rewrite.',
    closing: [
      ...(isPullRequestCheck ? [] : furtherReach(plan, config)),
      ...(updates.length > 0 ? [nextStep] : []),
    ],
  });
}

/** What other options would do that this run did not. */
function furtherReach({ sites }: Plan, { session: { transforms } }: Config): string[] {
  const eager = sites.filter((site) => site.status === 'skipped' && yieldsToEager(site.reason));
  const isDefault = transforms.join() === DEFAULT_TRANSFORMS.join();
  return [
    eager.length > 0 &&
      `--eager would rewrite up to ${count(eager.length, 'more site')} that would read no better, where that is safe.`,
    isDefault &&
      '--transform all also changes signatures, so that types show how a function fails.',
  ].filter((line) => line !== false);
}

export function reviewSummary(outcome: ReviewOutcome, config: Config): string[] {
  const { plans, complete, accepted, never, problems, written } = outcome;
  const sitesOf = (changes: readonly Change[]): Site[] => changes.flatMap(({ sites }) => sites);
  const offered = sitesOf(plans.flatMap((plan) => plan.changes)).length;
  const marked = sitesOf(never).length;
  const left = offered - marked - sitesOf(accepted).length;
  const skipped = plans.flatMap((plan) => plan.sites).filter((site) => site.status === 'skipped');
  const plan: Plan = {
    ...plans[0],
    sites: [...sitesOf(accepted), ...skipped],
    changes: accepted,
    alreadyLifted: undefined,
    problems,
    warnings: plans.flatMap(({ warnings }) => warnings),
    targets: [...new Set(plans.flatMap(({ targets }) => targets))],
    resultModules: [...new Set(plans.flatMap(({ resultModules = [] }) => resultModules))],
  };

  const closing = complete ? furtherReach(plan, config) : [];
  if (marked > 0) closing.push(`Marked ${count(marked, 'site')} with an ignore comment.`);
  if (!complete) closing.push('Not every file was looked at. Run adtshift again for the rest.');
  else if (left > 0) closing.push(`Left ${count(left, 'site')}. Run adtshift again for the rest.`);
  if (written.length > 0) closing.push('Run adtshift undo to take it back.');
  const headline = offered > 0 ? 'Rewrote nothing.' : 'Nothing to rewrite.';
  return ['', ...summary(plan, 'Rewrote', { headline, closing })];
}

export function describeNotice(notice: Notice): string {
  return notice.file === undefined ? notice.message : `${placeOf(notice)}: ${notice.message}`;
}

/** `headline` stands in for the counts when nothing is rewritten. */
function summary(
  plan: Plan,
  verb: string,
  { headline, closing }: { headline: string; closing: readonly string[] },
): string[] {
  const width = widthOf(process.stderr);
  const { rewritten, skipped, byTransform, byReason } = tally(plan);
  const files = new Set(editsOf(plan.changes).map(({ file }) => file)).size;
  const target = plan.targets.length > 0 ? ` Target: ${targetsOf(plan).join(', ')}.` : '';
  const counts = `${verb} ${count(rewritten, 'site')} in ${count(files, 'file')}.`;
  const figure = (amount: number): string =>
    String(amount).padStart(String(Math.max(rewritten, skipped)).length);

  const progress = progressOf(plan);

  const lines = [
    ...distinct(plan.warnings).map(warningLine),
    ...wrap((rewritten > 0 ? counts : headline) + target, width).map(bold),
    ...byTransform
      .filter((row) => row.rewritten > 0)
      .map((row) => `  ${figure(row.rewritten)} ${row.transform}`),
  ];
  if (skipped > 0) {
    const rows = byReason.map(
      (row) => [`${figure(row.count)} ${row.reason}`, SKIP_REASONS[row.reason].cause] as const,
    );
    lines.push(
      ...wrap(
        `Skipped ${count(skipped, 'site')}. --format list says where, and what to do.`,
        width,
      ).map(bold),
      ...listing(rows, width),
    );
  }
  return [
    ...lines,
    ...(progress ? wrap(describeProgress(progress), width) : []),
    ...closing.flatMap((line) => wrap(line, width)).map(dim),
    ...distinct(plan.problems).map(errorLine),
  ];
}

/** Each batch of a review repeats the notices on the project as a whole. */
function distinct(notices: readonly Notice[]): string[] {
  return [...new Set(notices.map(describeNotice))];
}
