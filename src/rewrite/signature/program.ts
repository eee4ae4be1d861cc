import type { ts } from 'ts-morph';
import type { CallerContext } from '../../analysis/callers/context';
import type { PublicMode } from '../../catalog/options';
import type { TransformName } from '../../catalog/transforms';
import type { Flow } from './flow';

/** A program, and what lies around it: all that a transform of signatures may look at. */
export interface ProgramContext extends CallerContext {
  readonly publicMode: PublicMode;
  specifierFor(module: ts.SourceFile, from: ts.SourceFile): string;
}

/** A transform that changes signatures. It only decides: the edits of all are written together. */
export interface ProgramTransform {
  readonly name: TransformName;
  decide(flow: Flow): void;
}
