import type { Change, FileEdit, Location, Notice, RewrittenSite } from './plan';
import { groupBy } from '../code/memo';
import { relativeTo } from '../project/paths';
import type { Draft, Piece } from './draft';

export function byLocation(a: Location, b: Location): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}

/** Groups the drafts' pieces into changes: those that one rewrite has touched belong together. */
export function changesOf(drafts: ReadonlyMap<string, Draft>, root: string): Change[] {
  const leaders = new Map<RewrittenSite, RewrittenSite>();
  const leaderOf = (site: RewrittenSite): RewrittenSite => {
    let leader = site;
    for (let next = leaders.get(leader); next; next = leaders.get(leader)) leader = next;
    return leader;
  };
  const pieces = [...drafts.values()].flatMap((draft) => draft.pieces);
  for (const { edits } of pieces) {
    const [first, ...others] = new Set(edits.map(({ site }) => leaderOf(site)));
    for (const other of others) leaders.set(other, first);
  }
  const groups = groupBy(pieces, ({ edits }) => leaderOf(edits[0].site));
  return [...groups.values()]
    .map((group) => changeOf(group, root))
    .sort((a, b) => byLocation(a.sites[0], b.sites[0]));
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

function changeOf(pieces: readonly Piece[], root: string): Change {
  const sites = new Set(pieces.flatMap(({ edits }) => edits.map(({ site }) => site)));
  const edits = [...groupBy(pieces, ({ edits }) => edits[0].path)].map(([path, own]): FileEdit => {
    const printed = own.flatMap((piece) => piece.edits);
    const imports = new Map(
      printed.flatMap((edit) => edit.imports).map((need) => [JSON.stringify(need), need]),
    );
    return {
      file: relativeTo(root, path),
      hunks: own.map(({ start, end, text }) => ({ start, end, text })),
      imports: [...imports.values()],
      releases: printed.flatMap((edit) => edit.releases),
    };
  });
  // A change of signature is shown at its function, and not at whichever caller comes first.
  const leads = new Set(
    pieces.flatMap((piece) => piece.edits.flatMap(({ retypes, site }) => (retypes ? site : []))),
  );
  const byRank = (a: RewrittenSite, b: RewrittenSite): number =>
    Number(leads.has(b)) - Number(leads.has(a)) || byLocation(a, b);
  return { sites: [...sites].sort(byRank), edits };
}
