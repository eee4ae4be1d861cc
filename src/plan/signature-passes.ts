import type { ts } from 'ts-morph';
import { isIgnored } from '../analysis/comments';
import { isFunction, nodesAt, rangeOf } from '../analysis/tree';
import type { Range } from '../edit/hunks';
import {
  type Opening,
  type ProgramContext,
  type ProgramTransform,
  Wait,
} from '../rewrite/signature/program';
import { Skip, skip } from '../rewrite/site';
import type { RewrittenSite, SkippedSite } from './plan';
import { remember } from '../code/memo';
import type { Draft } from './draft';
import { Ledger, type Proposal, type SiteId, skippedSite } from './ledger';
import type { Guard } from './local-passes';
import { printRewrite } from './printed';
import { settle } from './settle';
import type { Stage } from './stage';
import type { Surroundings } from './surroundings';

const WORD = /[\w$]+/g;

/** Plain data, so that it keeps no checker alive. */
interface Round {
  /** None touches another. */
  readonly proposals: Proposal[];
  /** Sites that are worth another look. */
  readonly unfinished: { readonly path: string; readonly name?: string }[];
}

/** Lifts signatures in batches, then lets their callers use the values, each batch verified. */
export class SignaturePasses {
  private readonly ledger = new Ledger();
  private readonly skips = new Map<string, SkippedSite>();
  /**
   * Each function that was found to be no site, with its code if that matters and else its name. No
   * rewrite changes a type that is seen from elsewhere, so a new checker need not infer it again.
   */
  private readonly ruledOut = new Map<string, string>();
  /** The drafts as each step last saw them. Undefined before its first look. */
  private seenBySignatures: Stage['drafts'] | undefined;
  private seenByCallers: Stage['drafts'] | undefined;

  constructor(
    private readonly transforms: readonly ProgramTransform[],
    private readonly files: readonly string[],
    private readonly surroundings: Surroundings,
    private readonly guard: Guard,
  ) {}

  /** The stage that it was given, if there is nothing to do. */
  async run(start: Stage): Promise<Stage> {
    if (this.transforms.length === 0 || this.seenBySignatures === start.drafts) return start;
    const lifted = await this.liftSignatures(this.surroundings.withGuests(start));
    const stage = await this.simplifyCallers(lifted);
    return stage.drafts === start.drafts ? start : this.surroundings.withoutGuests(stage);
  }

  /** The functions that were never lifted, by either transform. */
  skipped(drafts: Stage['drafts']): SkippedSite[] {
    const pieces = [...drafts.values()].flatMap((draft) => draft.pieces);
    const rewritten = new Set(
      pieces.flatMap(({ edits }) => edits.map(({ site }) => placeKey(site))),
    );
    return [...this.skips.values()].filter((site) => !rewritten.has(placeKey(site)));
  }

  private async liftSignatures(start: Stage): Promise<Stage> {
    let stage = start;
    let pending = new Set<string | undefined>();
    let mayWait = true;
    for (;;) {
      const changed = changedSince(this.seenBySignatures, stage)?.map(([, { text }]) => text);
      const words = new Set(changed?.flatMap((text) => text.match(WORD) ?? []));
      this.seenBySignatures = stage.drafts;
      const due = pending;
      const isDue = ({ name = '' }: Opening): boolean =>
        !changed || due.has(name) || (name.match(WORD) ?? []).every((word) => words.has(word));
      const round = this.round(stage, this.files, mayWait, (transform, source, context) =>
        transform.signatures(context.fileOf(source), context).filter(isDue),
      );
      pending = new Set(round.unfinished.map(({ name }) => name));
      const isStuck = round.proposals.length === 0 && !this.surroundings.expectsGuests;
      if (isStuck && (pending.size === 0 || !mayWait)) return stage;
      mayWait = !isStuck;
      // The guests come first, so that the checker that verifies can serve the next round.
      stage = await this.settle(this.surroundings.withGuests(stage), round.proposals);
    }
  }

  private async simplifyCallers(start: Stage): Promise<Stage> {
    let stage = start;
    const changed = changedSince(this.seenByCallers, stage)?.map(([path]) => path);
    let paths = [...new Set(changed ?? [...this.files, ...stage.drafts.keys()])].filter(
      (path) => stage.program.getSourceFile(path) && !this.surroundings.whyOutOfReach(path),
    );
    while (paths.length > 0) {
      const { proposals, unfinished } = this.round(
        stage,
        paths,
        false,
        (transform, source, context) => transform.callers(context.fileOf(source), context),
      );
      paths = [...new Set(unfinished.map(({ path }) => path))];
      stage = this.surroundings.withGuests(await this.settle(stage, proposals));
    }
    this.seenByCallers = stage.drafts;
    return stage;
  }

  private settle(stage: Stage, proposals: readonly Proposal[]): Promise<Stage> {
    return settle(stage, (isLeftOut) => proposals.filter(({ id }) => !isLeftOut(id)), this.ledger);
  }

  private round(
    stage: Stage,
    paths: readonly string[],
    mayWait: boolean,
    openingsIn: (
      transform: ProgramTransform,
      source: ts.SourceFile,
      context: ProgramContext,
    ) => Opening[],
  ): Round {
    const context = this.surroundings.contextOf(stage, mayWait);
    const { proposals, unfinished }: Round = { proposals: [], unfinished: [] };
    const taken = new Map<string, Range[]>();
    const takenIn = (path: string): Range[] => remember(taken, path, () => []);
    const consider = (opening: Opening, transform: ProgramTransform): void => {
      const path = opening.node.getSourceFile().fileName;
      const isCovered = takenIn(path).some(
        ({ start, end }) => start <= opening.node.getStart() && opening.node.getStart() < end,
      );
      if (isCovered) return void unfinished.push({ path, name: opening.name });
      const proposal = this.examine(opening, transform, stage);
      if (proposal) unfinished.push({ path, name: opening.name });
      if (!proposal || proposal === 'waiting') return;
      const { id, edits } = proposal;
      const ranges = [...edits, { path: id.path, ...ownRange(opening) }];
      const touches = ({ path, start, end }: Range & { path: string }): boolean =>
        takenIn(path).some((other) => start <= other.end && other.start <= end);
      if (ranges.some(touches)) return;
      for (const range of ranges) takenIn(range.path).push(range);
      proposals.push(proposal);
    };
    for (const transform of this.transforms) {
      for (const [done, path] of paths.entries()) {
        stage.setting.options.onProgress?.({ phase: 'analysing', done, total: paths.length });
        this.guard(path, () => {
          for (const opening of openingsIn(transform, stage.version(path).source, context))
            consider(opening, transform);
        });
      }
    }
    return { proposals, unfinished };
  }

  private examine(
    { node, name, isSite, requireClearance, examine }: Opening,
    { name: transform, gainsSites }: ProgramTransform,
    stage: Stage,
  ): Proposal | 'waiting' | undefined {
    const path = node.getSourceFile().fileName;
    const location = stage.locate(path, node.getStart());
    const origin = stage.version(path).draft.nearestOrigin(node.getStart());
    const id: SiteId = { ...location, path, origin, transform };
    const key = `${transform} ${placeKey(location)}`;
    const code = isSite && (gainsSites ? codeAround(node.getSourceFile(), rangeOf(node)) : name);
    if (code && this.ruledOut.get(key) === code) return undefined;
    try {
      // It is reported already, whether or not it is still a site.
      if (this.skips.has(key)) requireClearance?.();
      if (code && !isSite()) return void this.ruledOut.set(key, code);
      const rewrite = examine();
      if (!rewrite) return undefined;
      const { message, watches } = rewrite;
      const surroundings = [
        ...new Set(rewrite.edits.map(({ source, range }) => codeAround(source, range))),
      ].join();
      const refusal = this.ledger.refusalOf(id, surroundings);
      if (refusal && !refusal.isOutdated) skip(refusal.reason, refusal.detail);
      const site: RewrittenSite = { ...location, transform, status: 'rewritten', message };
      const edits = printRewrite(
        rewrite,
        site,
        stage.printerFor,
        this.ledger.needsExplicitTypes(id),
      );
      const watched = watches?.map(({ fileName }) => fileName);
      return { id, site, surroundings, edits, watches: watched };
    } catch (thrown) {
      if (thrown instanceof Wait) return 'waiting';
      if (!(thrown instanceof Skip)) throw thrown;
      // A caller that cannot be made simpler is still correct, so only functions are reported.
      if (name === undefined) return undefined;
      const { reason, detail } = isIgnored(node) ? new Skip('ignored') : thrown;
      this.skips.set(key, skippedSite(id, reason, detail));
      return undefined;
    }
  }
}

function placeKey({ file, line, column }: Pick<SiteId, 'file' | 'line' | 'column'>): string {
  return `${file}:${line}:${column}`;
}

/** A function takes one new signature at a time. */
function ownRange({ node, name }: Opening): Range {
  return name === undefined ? { start: node.getStart(), end: node.getStart() } : rangeOf(node);
}

function codeAround(source: ts.SourceFile, { start }: Range): string {
  const path = nodesAt(source, start);
  return (path.find(isFunction) ?? path[1] ?? source).getText();
}

function changedSince(
  seen: Stage['drafts'] | undefined,
  now: Stage,
): [string, Draft][] | undefined {
  return seen && [...now.drafts].filter(([path, draft]) => seen.get(path) !== draft);
}
