import type { Session } from '../../plan/session';
import type { ProgressLine } from '../terminal/progress';
import type { Ledger } from './ledger';

export interface ReviewContext {
  readonly session: Session;
  readonly ledger: Ledger;
  readonly progress: ProgressLine;
}

/** Where the review goes after an answer. `stay` shows the file again; `retry` only asks again. */
export type Move = 'next' | 'stay' | 'retry' | 'back' | 'quit';
