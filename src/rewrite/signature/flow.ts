import type { ts } from 'ts-morph';
import type { Obstacle } from '../../analysis/callers/obstacle';
import type { Implementation } from '../../analysis/callers/subject';
import type { Mock } from '../../analysis/mocks';
import type { TransformName } from '../../catalog/transforms';
import type { Graph, Signature } from './graph';
import type { EmptiesFinder } from './option/empties';
import type { ProgramContext } from './program';

export type Empty = 'null' | 'undefined';

export interface OptionLift {
  /** What callers got when there was no value. */
  readonly empty: Empty;
  /**
   * What becomes of the other of null and undefined, which types do not rule out. It never comes
   * up, or it is None as well because no caller can tell, or it is kept inside a Some.
   */
  readonly other: 'never' | 'merged' | 'kept';
}

export interface ResultLift {
  /** The types of error that it comes to return. */
  readonly errors: readonly ts.Type[];
  /** The error type of the Result that it returns already. */
  readonly widens?: ts.Type;
}

/** What `--only` and `--errors` narrow a run to. */
export interface Choice {
  /** Undefined without `--only`. */
  readonly names?: (signature: Signature) => boolean;
  /** Empty without `--errors`. */
  readonly errors: readonly string[];
}

/** Which signatures change, as the transforms decide it on one call graph. */
export interface Flow {
  readonly context: ProgramContext;
  readonly graph: Graph;
  readonly empties: EmptiesFinder;
  readonly choice: Choice;
  /** The functions that the run is about. None is in a test. */
  readonly subjects: readonly Implementation[];
  readonly sources: readonly ts.SourceFile[];
  readonly options: Map<Signature, OptionLift>;
  readonly results: Map<Signature, ResultLift>;
  /** Why a signature stays whatever it would gain. */
  obstacleTo(signature: Signature): Obstacle | undefined;
  mocksOf(signature: Signature): readonly Mock[];
  /** Reports a function that keeps its signature. */
  leave(name: ts.Node, transform: TransformName, why: Obstacle): void;
}

export function isLifted(signature: Signature | undefined, flow: Flow): boolean {
  return !!signature && (flow.options.has(signature) || flow.results.has(signature));
}

/** What a function comes to return. With both, a Result of an Option. */
export interface Lifts {
  readonly option: OptionLift | undefined;
  readonly result: ResultLift | undefined;
}

export function liftsOf(signature: Signature | undefined, flow: Flow): Lifts {
  return {
    option: signature && flow.options.get(signature),
    result: signature && flow.results.get(signature),
  };
}

export function liftsAt(fn: ts.Node, flow: Flow): Lifts {
  return liftsOf(flow.graph.knownAt(fn), flow);
}
