/** Offsets count UTF-16 code units of the decoded text, without its BOM. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Hunk extends Range {
  readonly text: string;
}

export function byPosition(a: Range, b: Range): number {
  return a.start - b.start || a.end - b.end;
}

export function overlaps(a: Range, b: Range): boolean {
  return a.start < b.end && b.start < a.end;
}

export function applyHunks(text: string, hunks: readonly Hunk[]): string {
  let result = '';
  let copied = 0;
  for (const hunk of hunks.toSorted(byPosition)) {
    if (hunk.start < copied) throw new Error(`edits overlap at offset ${hunk.start}`);
    result += text.slice(copied, hunk.start) + hunk.text;
    copied = hunk.end;
  }
  return result + text.slice(copied);
}
