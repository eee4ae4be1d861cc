import type { ProgressLine } from '../terminal/progress';
import type { Disk } from './disk';
import type { Answers } from './answers';
import type { Renderer } from './renderer';

export interface ReviewContext {
  readonly renderer: Renderer;
  readonly disk: Disk;
  readonly answers: Answers;
  readonly progress: ProgressLine;
}

/** Where the review goes after an answer. `stay` shows the file again; `retry` only asks again. */
export type Move = 'next' | 'stay' | 'retry' | 'back' | 'quit';
