import type { Change, FileEdit, Location, Notice, RewrittenSite } from './plan';
import { groupBy } from '../code/memo';
import type { Hunk } from '../edit/hunks';
import { relativeTo } from '../project/paths';
import { circlesOf } from './circles';
import type { Draft, Piece } from './draft';
import type { StepLinks } from './flow/proposals';
import type { PrintedEdit } from './printed';
import { linked } from './select/linked';

export function byLocation(a: Location, b: Location): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}

interface Growing extends Change {
  needs?: Change[];
  interim?: NonNullable<Change['interim']>[number][];
}

/**
 * Groups the drafts' pieces into changes. Those that one rewrite has touched belong together, and
 * so do the steps of a flow that need each other.
 */
export function changesOf(
  drafts: ReadonlyMap<string, Draft>,
  steps: readonly StepLinks[],
  root: string,
): Change[] {
  const pieces = [...drafts.values()].flatMap((draft) => draft.pieces);
  const sitesOf = ({ edits }: Piece): RewrittenSite[] => edits.map(({ site }) => site);
  const bonds = [...pieces.map(sitesOf), ...steps.map(({ site, ties }) => [site, ...ties])];
  const groups = linked(bonds, (sites) => sites).map((group) => [...new Set(group.flat())]);
  const groupOf = new Map(groups.flatMap((group) => group.map((site) => [site, group])));
  const stepOf = new Map(steps.map((step) => [step.site, step]));
  const stepsIn = (sites: readonly RewrittenSite[]): StepLinks[] =>
    sites.flatMap((site) => stepOf.get(site) ?? []);
  const needsOf = (group: RewrittenSite[]): RewrittenSite[][] =>
    stepsIn(group).flatMap(({ needs }) => needs.map((site) => groupOf.get(site)!));

  const piecesOf = groupBy(pieces, (piece) => groupOf.get(sitesOf(piece)[0]));
  const changes: Growing[] = circlesOf(groups, needsOf).map((circle) =>
    changeOf(
      circle.flat(),
      circle.flatMap((group) => piecesOf.get(group) ?? []),
      root,
    ),
  );
  const changeWith = new Map(
    changes.flatMap((change) => change.sites.map((site) => [site, change])),
  );
  for (const { site, needs, interim } of steps) {
    const change = changeWith.get(site)!;
    for (const need of needs.map((each) => changeWith.get(each)!))
      if (need !== change && !change.needs?.includes(need)) (change.needs ??= []).push(need);
    for (const { until: caller, edit } of interim) {
      const until = changeWith.get(caller)!;
      if (until !== change)
        (change.interim ??= []).push({ until, edit: fileEdit([edit], [edit], root) });
    }
  }
  return changes.sort((a, b) => byLocation(a.sites[0], b.sites[0]));
}

/** The warnings of the rewrites that the drafts hold, one for each site. */
export function warningsOf(drafts: ReadonlyMap<string, Draft>): Notice[] {
  const edits = [...drafts.values()].flatMap(({ pieces }) => pieces.flatMap(({ edits }) => edits));
  return [...new Map(edits.map(({ site, warning }) => [site, warning]))]
    .sort(([a], [b]) => byLocation(a, b))
    .flatMap(([{ file, line, column }, message]) =>
      message ? { file, line, column, message } : [],
    );
}

function changeOf(
  sites: readonly RewrittenSite[],
  pieces: readonly Piece[],
  root: string,
): Growing {
  const edits = [...groupBy(pieces, ({ edits }) => edits[0].path).values()].map((own) =>
    fileEdit(
      own,
      own.flatMap((piece) => piece.edits),
      root,
    ),
  );
  // A change of signature is shown at its function, and not at whichever caller comes first.
  const byRank = (a: RewrittenSite, b: RewrittenSite): number =>
    Number(!!b.lift) - Number(!!a.lift) || byLocation(a, b);
  return { sites: sites.toSorted(byRank), edits };
}

function fileEdit(hunks: readonly Hunk[], printed: readonly PrintedEdit[], root: string): FileEdit {
  const imports = new Map(
    printed.flatMap((edit) => edit.imports).map((need) => [JSON.stringify(need), need]),
  );
  return {
    file: relativeTo(root, printed[0].path),
    hunks: hunks.map(({ start, end, text }) => ({ start, end, text })),
    imports: [...imports.values()],
    releases: printed.flatMap((edit) => edit.releases),
  };
}
