import type { ts } from 'ts-morph';
import { type Implementation, hasBody } from '../../analysis/callers/subject';
import type { FileContext } from '../../analysis/context';
import type { Written } from './calls';
import { type Flow, isLifted, type Lifts, liftsOf } from './flow';
import type { Link, Signature } from './graph';
import { Names } from './names';
import type { Patch } from './patches';

/** Of two patches with one range, that of the earlier layer holds the other. */
export const LAYERS = ['statement', 'wrap', 'use'] as const;
export type Layer = (typeof LAYERS)[number];

export interface LayeredPatch {
  readonly patch: Patch;
  readonly layer: Layer;
  /** Set if it only unwraps this call. */
  readonly unwraps?: Link;
}

/** What a call does with the new value. */
export type Use = 'hands-on' | 'handles';

/** The edits of one function's own code, as the forms add to them. */
export class Writing {
  readonly patches: LayeredPatch[] = [];
  readonly file: FileContext;
  readonly names: Names;
  /** Set if the function is lifted itself. */
  readonly signature: Signature | undefined;
  readonly subject: Implementation | undefined;
  readonly lifts: Lifts;

  /** It has a form that it could do without. */
  isElaborate = false;
  /** Calls that are not here only unwrap. */
  readonly uses = new Map<Link, Use>();
  /** Calls that need no further edit. */
  readonly finished = new Set<Link>();
  /** For a call whose Result has been tested above it, the code of its value. */
  readonly values = new Map<Link, Written>();
  /** Statements, and returned expressions, that a form has given their final shape. */
  readonly done = new Set<ts.Node>();
  /** Returned expressions that give an Option already. */
  readonly options = new Set<ts.Node>();
  /** Returned promises that an edit has put an `await` before. */
  readonly awaited = new Set<ts.Node>();
  /** Statements that have new ones above them. */
  readonly preceded = new Set<ts.Node>();

  constructor(
    readonly owner: ts.Node,
    readonly links: readonly Link[],
    readonly flow: Flow,
  ) {
    const signature = flow.graph.knownAt(owner);
    this.signature = isLifted(signature, flow) ? signature : undefined;
    this.subject = this.signature?.family.members.filter(hasBody).find(({ fn }) => fn === owner);
    this.lifts = liftsOf(this.signature, flow);
    this.file = flow.context.fileOf(owner);
    this.names = new Names(this.file);
  }

  add(layer: Layer, patches: readonly Patch[]): void {
    for (const patch of patches) this.patches.push({ patch, layer });
  }

  unwrap(link: Link, patches: readonly Patch[]): void {
    for (const patch of patches) this.patches.push({ patch, layer: 'use', unwraps: link });
  }
}
