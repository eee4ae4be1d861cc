import { diffLines } from 'diff';
import { applyHunks, overlaps, type Hunk } from '../../edit/hunks';

/** Both sets of edits to `base`, or undefined if they change the same lines differently. */
export function merge(base: string, ours: string, theirs: string): string | undefined {
  if (ours === base) return theirs;
  const ourHunks = hunksBetween(base, ours);
  const theirHunks = hunksBetween(base, theirs).filter(
    (hunk) => !ourHunks.some((other) => isSame(hunk, other)),
  );
  if (theirHunks.some((hunk) => ourHunks.some((other) => overlaps(hunk, other)))) return undefined;
  return applyHunks(base, [...ourHunks, ...theirHunks]);
}

function hunksBetween(before: string, after: string): Hunk[] {
  const hunks: Hunk[] = [];
  let offset = 0;
  let open: Hunk | undefined;
  for (const { added, removed, value } of diffLines(before, after)) {
    if (!added) offset += value.length;
    if (added || removed) {
      const start = open?.start ?? (removed ? offset - value.length : offset);
      open = { start, end: offset, text: (open?.text ?? '') + (added ? value : '') };
    } else if (open) {
      hunks.push(open);
      open = undefined;
    }
  }
  return open ? [...hunks, open] : hunks;
}

function isSame(a: Hunk, b: Hunk): boolean {
  return a.start === b.start && a.end === b.end && a.text === b.text;
}
