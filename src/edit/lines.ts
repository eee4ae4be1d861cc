const LINE_END = /\r\n|[\n\r\u2028\u2029]/g;

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A text's lines as the compiler counts them, from 1. */
export class Lines {
  private readonly starts: readonly number[];

  constructor(readonly text: string) {
    this.starts = [0, ...[...text.matchAll(LINE_END)].map((end) => end.index + end[0].length)];
  }

  /** Without their ends. */
  all(): string[] {
    return this.text.split(LINE_END);
  }

  at(line: number): string | undefined {
    if (line > this.starts.length) return undefined;
    return this.text.slice(this.starts[line - 1], this.starts[line]).replace(LINE_END, '');
  }

  offsetOf({ line, column }: Position): number {
    return this.starts[line - 1] + column - 1;
  }

  positionOf(offset: number): Position {
    let [low, high] = [0, this.starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: offset - this.starts[low] + 1 };
  }
}
