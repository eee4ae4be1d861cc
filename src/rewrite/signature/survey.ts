import { ts } from 'ts-morph';
import type { Obstacle } from '../../analysis/callers/obstacle';
import {
  hasBody,
  type Implementation,
  subjectsIn,
  valueTypeOf,
} from '../../analysis/callers/subject';
import { type Mock, mocksOf } from '../../analysis/mocks';
import type { TransformName } from '../../catalog/transforms';
import { remember } from '../../code/memo';
import type { Choice, Flow } from './flow';
import { Graph, type Signature } from './graph';
import { EmptiesFinder } from './option/empties';
import type { ProgramContext, ProgramTransform } from './program';

/** A function that keeps its signature. */
export interface Left {
  readonly name: ts.Node;
  readonly transform: TransformName;
  readonly why: Obstacle;
}

/** What is known of a program's functions. It is worked out once, and serves every decision. */
export class Survey {
  readonly graph: Graph;
  readonly subjects: readonly Implementation[];
  readonly sources: readonly ts.SourceFile[];
  private readonly empties: EmptiesFinder;
  private readonly mocks = new Map<Signature, Mock[] | Obstacle>();

  constructor(
    readonly context: ProgramContext,
    sources: readonly ts.SourceFile[],
    private readonly choice: Choice,
  ) {
    this.graph = new Graph(context);
    this.empties = new EmptiesFinder(this.graph);
    this.sources = sources.filter((source) => !context.isTestFile(source));
    this.subjects = this.sources
      .flatMap((source) => subjectsIn(context.fileOf(source)))
      .filter(hasBody);
  }

  /** `setbackOf`: why a signature that was decided on has had to be given up. */
  decide(
    transforms: readonly ProgramTransform[],
    setbackOf: (signature: Signature) => Obstacle | undefined,
  ): { flow: Flow; left: Left[] } {
    const { context, graph, empties, choice, subjects, sources } = this;
    const left: Left[] = [];
    const flow: Flow = {
      context,
      graph,
      empties,
      choice,
      subjects,
      sources,
      options: new Map(),
      results: new Map(),
      obstacleTo: (signature) => this.obstacleTo(signature) ?? setbackOf(signature),
      mocksOf: (signature) => [this.mocksOf(signature)].flat().filter((each) => 'kind' in each),
      leave: (name, transform, why) => void left.push({ name, transform, why }),
    };
    for (const transform of transforms) transform.decide(flow);
    return { flow, left };
  }

  /** How many functions return an Option or a Result as they are. */
  countLifted(): number {
    return this.subjects.filter((subject) => {
      const { fn, file } = subject;
      const mayBe = /\b(Option|Maybe|Result|ResultAsync|Either)\b|\b(ok|err|some)\(/;
      const type = mayBe.test((fn.type ?? fn.body).getText()) && valueTypeOf(subject);
      return type && (file.spellings.contentsOf(type) ?? file.spellings.awaitedContentsOf(type));
    }).length;
  }

  private obstacleTo(signature: Signature): Obstacle | undefined {
    if (this.choice.names && !this.choice.names(signature)) return { reason: 'not-chosen' };
    if (signature.obstacle) return signature.obstacle;
    const mocks = this.mocksOf(signature);
    return Array.isArray(mocks) ? undefined : mocks;
  }

  private mocksOf(signature: Signature): Mock[] | Obstacle {
    if (signature.published === 'twin') return [];
    return remember(this.mocks, signature, () => mocksOf(signature.family, this.context));
  }
}
