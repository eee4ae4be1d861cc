import type { ProgressLine } from '../terminal/progress';
import type { Disk } from './disk';
import type { Ledger } from './ledger';
import type { Renderer } from './renderer';

export interface ReviewContext {
  readonly renderer: Renderer;
  readonly disk: Disk;
  readonly ledger: Ledger;
  readonly progress: ProgressLine;
}

/** Where the review goes after an answer. `stay` shows the file again; `retry` only asks again. */
export type Move = 'next' | 'stay' | 'retry' | 'back' | 'quit';
