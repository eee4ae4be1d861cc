import type { ts } from 'ts-morph';
import { firstIndex } from '../analysis/tree';
import { applyHunks, byPosition, type Hunk, type Range } from '../edit/hunks';
import { importEdits, parse } from './import-edits';
import type { PrintedEdit } from './printed';

/** The origin of text that no original text was copied to. */
export const NEW_TEXT = -1;

/** A stretch of the original file and what the edits so far have made of it. */
export interface Piece extends Hunk {
  /** For each character of `text`, its offset in the original file. */
  readonly origins: Int32Array;
  readonly edits: readonly PrintedEdit[];
}

interface Placed extends Range {
  readonly hunk: Hunk | Piece;
}

interface Cluster {
  start: number;
  end: number;
  readonly placed: Placed[];
  readonly edits: PrintedEdit[];
}

/** A file part of the way through a run. It always knows where its text came from. */
export class Draft {
  readonly text: string;
  /** Where each hunk is in `text`. */
  private readonly placed: readonly Placed[];
  private readonly unparsed: Pick<ts.SourceFile, 'fileName' | 'text'>;
  private parsed: ts.SourceFile | undefined;

  constructor(
    original: ts.SourceFile,
    readonly pieces: readonly Piece[] = [],
  ) {
    this.unparsed = { fileName: original.fileName, text: original.text };
    this.parsed = original;
    const needs = pieces.flatMap(({ edits }) => edits);
    const hunks = [...importEdits(original, pieces, needs), ...pieces].sort(byPosition);
    let shift = 0;
    this.placed = hunks.map((hunk) => {
      const start = hunk.start + shift;
      shift += hunk.text.length - (hunk.end - hunk.start);
      return { start, end: start + hunk.text.length, hunk };
    });
    this.text = applyHunks(original.text, hunks);
  }

  get original(): ts.SourceFile {
    return (this.parsed ??= parse(this.unparsed.fileName, this.unparsed.text));
  }

  /** Lets go of the original's tree, which is most of the memory. It is parsed again if needed. */
  release(): void {
    this.parsed = undefined;
  }

  /** The offset in the original file that a character was copied from, or `NEW_TEXT`. */
  originOf(offset: number): number {
    const last = this.placed[firstIndex(this.placed, ({ start }) => start > offset) - 1];
    if (!last) return offset;
    if (offset >= last.end) return last.hunk.end + offset - last.end;
    return 'origins' in last.hunk ? last.hunk.origins[offset - last.start] : NEW_TEXT;
  }

  /** As `originOf`, but new text counts as coming from the start of what it replaced. */
  nearestOrigin(offset: number): number {
    const origin = this.originOf(offset);
    if (origin !== NEW_TEXT) return origin;
    return this.placed[firstIndex(this.placed, ({ end }) => end > offset)].hunk.start;
  }

  /** Where an offset of the original file is now: at one character, or somewhere in a piece. */
  whereIs(origin: number): Range {
    const last = this.placed[firstIndex(this.placed, ({ hunk }) => hunk.start > origin) - 1];
    if (last && origin < last.hunk.end) return last;
    const start = last ? last.end + origin - last.hunk.end : origin;
    return { start, end: start + 1 };
  }

  /** Applies edits made against `text`, and says where each lands. They must not overlap. */
  with(edits: readonly PrintedEdit[]): { draft: Draft; landed: Map<PrintedEdit, Range> } {
    const offsets = new Map<PrintedEdit, [Piece, number]>();
    const pieces = this.clusters(edits).map((cluster) => this.merge(cluster, offsets));
    const draft = new Draft(this.original, pieces);
    const starts = new Map(draft.placed.map(({ hunk, start }) => [hunk, start]));
    const landed = new Map<PrintedEdit, Range>();
    for (const [edit, [piece, offset]] of offsets) {
      const start = (starts.get(piece) ?? 0) + offset;
      landed.set(edit, { start, end: start + edit.text.length });
    }
    return { draft, landed };
  }

  /** Pieces and edits that overlap, and so become one piece. */
  private clusters(edits: readonly PrintedEdit[]): Cluster[] {
    const clusters: Cluster[] = [];
    const pieces = this.placed.filter(({ hunk }) => 'origins' in hunk);
    for (const item of [...pieces, ...edits].sort(byPosition)) {
      let cluster = clusters.at(-1);
      if (!cluster || item.start > cluster.end) {
        clusters.push((cluster = { start: item.start, end: item.end, placed: [], edits: [] }));
      }
      cluster.end = Math.max(cluster.end, item.end);
      if ('hunk' in item) cluster.placed.push(item);
      else cluster.edits.push(item);
    }
    return clusters;
  }

  private merge(
    { start, end, placed, edits }: Cluster,
    offsets: Map<PrintedEdit, [Piece, number]>,
  ): Piece {
    const earlier = placed.flatMap(({ hunk }) => ('origins' in hunk ? [hunk] : []));
    if (edits.length === 0 && earlier.length === 1) return earlier[0];

    const local = edits.map((edit) => ({
      start: edit.start - start,
      end: edit.end - start,
      text: edit.text,
    }));
    const text = applyHunks(this.text.slice(start, end), local);
    const origins = new Int32Array(text.length).fill(NEW_TEXT);
    const copy = (at: number, from: number, length: number): void => {
      for (let index = 0; index < length; index++)
        origins[at + index] = this.originOf(from + index);
    };
    const [first, last] = [placed[0], placed.at(-1)];
    const originalStart = first?.start === start ? first.hunk.start : this.originOf(start);
    const ownEnd = end === start ? originalStart : this.originOf(end - 1) + 1;
    const piece: Piece = {
      start: originalStart,
      end: last?.end === end ? last.hunk.end : ownEnd,
      text,
      origins,
      edits: [...earlier.flatMap((each) => each.edits), ...edits],
    };

    let read = start;
    let written = 0;
    for (const edit of edits) {
      copy(written, read, edit.start - read);
      written += edit.start - read;
      offsets.set(edit, [piece, written]);
      for (const { at, origin, length } of edit.copies) copy(written + at, origin, length);
      written += edit.text.length;
      read = edit.end;
    }
    copy(written, read, end - read);
    return piece;
  }
}
