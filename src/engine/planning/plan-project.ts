import { isFileIgnored } from '../../analysis/comments';
import { AdtshiftError, messageOf } from '../errors';
import type { Notice, SkippedSite } from '../plan';
import { pastLimits } from '../project/limits';
import { relativeTo } from '../project/paths';
import type { Sources } from '../project/sources';
import { warningsOf } from './changes';
import type { Draft } from './draft';
import { Ledger, type Proposal } from './ledger';
import { propose } from './propose';
import { settle } from './settle';
import type { Stage } from './stage';
import { localTransforms } from './transforms';
import { summaryOf } from './verify';

export interface ProjectPlan {
  readonly drafts: ReadonlyMap<string, Draft>;
  readonly skipped: readonly SkippedSite[];
  readonly problems: readonly Notice[];
  readonly warnings: readonly Notice[];
}

/** Rewrites files pass by pass, each pass verified, until a pass finds nothing more. */
export function planProject(start: Stage, files: readonly string[], sources: Sources): ProjectPlan {
  const { options, root } = start.setting;
  const transforms = localTransforms(options);
  const ledger = new Ledger();
  const problems: Notice[] = [];
  const warnings: Notice[] = [];
  const crashed = new Set<string>();

  const isReadable = (path: string): boolean => {
    const file = relativeTo(root, path);
    const tooMuch = pastLimits(sources.read(path)?.text ?? '');
    if (tooMuch) warnings.push({ file, message: tooMuch });
    const source = tooMuch ? undefined : start.program.getSourceFile(path);
    if (!source || isFileIgnored(source)) return false;
    const [error] = start.program.getSyntacticDiagnostics(source);
    if (error)
      problems.push({
        ...start.locate(path, error.start),
        message: `Does not parse, so it was left alone: ${summaryOf(error)}`,
      });
    return !error;
  };

  let stage = start;
  let pending: ReadonlyMap<string, readonly number[] | undefined> = new Map(
    files.filter(isReadable).map((path) => [path, undefined]),
  );
  while (pending.size > 0) {
    const proposals: Proposal[] = [];
    let done = 0;
    for (const [path, origins] of pending) {
      options.onProgress?.({ phase: 'analysing', done: done++, total: pending.size });
      if (crashed.has(path)) continue;
      try {
        proposals.push(...propose(stage, path, origins, transforms, ledger));
      } catch (thrown) {
        if (thrown instanceof AdtshiftError) throw thrown;
        crashed.add(path);
        ledger.reopen(path, () => true);
        problems.push({ file: relativeTo(root, path), message: bugReport(thrown) });
      }
    }
    options.onProgress?.({ phase: 'verifying', done: 0, total: proposals.length });
    stage = settle(stage, proposals, ledger);
    pending = ledger.takeUnsettled();
  }
  const drafts = new Map([...stage.drafts].filter(([path]) => !crashed.has(path)));
  return {
    drafts,
    skipped: ledger.skipped(),
    problems,
    warnings: [...warnings, ...warningsOf(drafts)],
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
