import { isFileIgnored } from '../analysis/comments';
import { AdtshiftError, messageOf } from '../catalog/errors';
import type { Notice, SkippedSite } from './plan';
import { FLOW_UNSUPPORTED, isFlow } from '../project/flow-syntax';
import { relativeTo } from '../project/paths';
import type { Sources } from '../project/sources';
import { summaryOf } from '../verify/in-process';
import type { Draft } from './draft';
import type { NamedChoice } from './flow/choice';
import { FlowPasses } from './flow/passes';
import type { StepLinks } from './flow/proposals';
import { Ledger } from './ledger';
import type { Guard } from './local-pass';
import { runPasses } from './passes';
import type { Stage } from './stage';
import { Surroundings } from './surroundings';

export interface ProjectPlan {
  readonly drafts: ReadonlyMap<string, Draft>;
  /** Files that met a bug. No change that edits one may be kept. */
  readonly crashed: readonly string[];
  readonly steps: readonly StepLinks[];
  /** Undefined unless signatures were planned. */
  readonly alreadyLifted: number | undefined;
  readonly skipped: readonly SkippedSite[];
  readonly problems: readonly Notice[];
  readonly warnings: readonly Notice[];
}

/** Rewrites files pass by pass, each pass verified, until a pass finds nothing more. */
export async function planProject(
  given: Stage,
  files: readonly string[],
  sources: Sources,
  whyOffLimits: (path: string) => string | undefined,
  choice: NamedChoice,
): Promise<ProjectPlan> {
  const { transforms, root, verifier } = given.setting;
  const surroundings = new Surroundings(given.setting, whyOffLimits);
  const start = transforms.program.length > 0 ? surroundings.withGuests(given) : given;
  const ledger = new Ledger();
  const problems: Notice[] = [];
  const warnings: Notice[] = [];
  const crashed = new Set<string>();

  const isReadable = (path: string): boolean => {
    const file = relativeTo(root, path);
    const tooMuch = sources.whyTooMuch(path);
    if (tooMuch) warnings.push({ file, message: tooMuch });
    const source = tooMuch ? undefined : start.program.getSourceFile(path);
    if (!source || isFileIgnored(source)) return false;
    const errors = start.program.getSyntacticDiagnostics(source);
    const [error] = errors;
    if (isFlow(source, errors)) {
      (error ? problems : warnings).push({ file, message: FLOW_UNSUPPORTED });
      return false;
    }
    if (error)
      problems.push({
        ...start.locate(path, error.start),
        message: `Does not parse, so it was left alone: ${summaryOf(error)}`,
      });
    return !error;
  };

  const reportBug = (path: string | undefined, thrown: unknown): void => {
    if (thrown instanceof AdtshiftError) throw thrown;
    problems.push({ file: path && relativeTo(root, path), message: bugReport(thrown) });
  };
  const guard: Guard = (path, work) => {
    if (crashed.has(path)) return;
    try {
      work();
    } catch (thrown) {
      reportBug(path, thrown);
      crashed.add(path);
      ledger.reopen(path, () => true);
    }
  };

  const readable = files.filter(isReadable);
  const signatures = new FlowPasses(readable, surroundings, choice, ledger, reportBug);
  const stage = await runPasses(start, readable, signatures, ledger, guard);
  stage.release();
  if (verifier.whySlow)
    warnings.push({ message: `Verified with TypeScript 6, which is slower: ${verifier.whySlow}.` });

  return {
    drafts: stage.drafts,
    crashed: [...crashed].map((path) => relativeTo(root, path)),
    steps: signatures.steps,
    alreadyLifted: signatures.alreadyLifted,
    skipped: [...ledger.skipped(), ...signatures.skipped],
    problems,
    warnings,
  };
}

function bugReport(thrown: unknown): string {
  const frames =
    thrown instanceof Error
      ? (thrown.stack ?? '').split('\n').filter((line) => /^\s+at /.test(line))
      : [];
  const trail = frames
    .slice(0, 4)
    .map((frame) => frame.trim().replace(/[^\s(]*[\\/](?=(src|transforms|node_modules)[\\/])/, ''));
  return `Left alone because of a bug in adtshift. Please report: ${messageOf(thrown)} ${trail.join(' ')}`;
}
