// The edits of a flow, taken apart into steps that each compile and behave as before.
import type { ts } from 'ts-morph';
import { groupBy, remember } from '../../code/memo';
import type { Range } from '../../edit/hunks';
import { type Edit, Skip } from '../site';
import { type Flow, isLifted } from './flow';
import type { Link, Signature } from './graph';
import { type Nest, nestsOf, type Patch } from './patches';
import { unwrapping, writeFunction } from './write-calls';
import { signaturePatches } from './write-signature';
import { LAYERS, type Use, type Writing } from './writing';

/** A signature that is lifted, or a function that keeps its own and uses the new values. */
export type StepKey = Signature | ts.Node;

export class Step {
  readonly edits: Edit[] = [];
  /** What its code does with each call that it does not just unwrap. */
  readonly uses = new Map<Link, Use>();
  readonly needs = new Set<Step>();
  /** They stand or fall with it. */
  readonly ties = new Set<Step>();
  /** Unwraps its value in a caller for as long as that caller's step is left out. */
  readonly interim: { readonly until: Step; readonly edit: Edit }[] = [];
  /** It could be written more plainly. */
  isElaborate = false;

  constructor(readonly key: StepKey) {}
}

/** A step that cannot be written, and what was thrown. */
export interface Setback {
  readonly key: StepKey;
  readonly thrown: unknown;
  readonly isElaborate: boolean;
}

interface StepPatch extends Patch {
  readonly step: Step;
  readonly unwraps?: Link;
}

export function isSignature(key: StepKey): key is Signature {
  return 'family' in key;
}

/** There are no steps for as long as there are setbacks. */
export function stepsOf(
  flow: Flow,
  isPlain: (key: StepKey) => boolean,
): { steps: Step[]; setbacks: Setback[] } {
  const steps = new Map<StepKey, Step>();
  const stepOf = (key: StepKey): Step => remember(steps, key, () => new Step(key));
  const setbacks: Setback[] = [];
  const attempt = <T>(key: StepKey, isElaborate: boolean, work: () => T[]): T[] => {
    try {
      return work();
    } catch (thrown) {
      setbacks.push({ key, thrown, isElaborate });
      return [];
    }
  };

  const lifted = [...new Set([...flow.options.keys(), ...flow.results.keys()])];
  const patches: StepPatch[] = lifted.flatMap((signature) => {
    const step = stepOf(signature);
    return attempt(signature, false, () => signaturePatches(signature, flow)).map((each) => ({
      ...each,
      step,
    }));
  });
  const calls = groupBy(
    lifted.flatMap(({ links }) => links),
    ({ owner }) => owner,
  );
  const bodies = lifted.flatMap((signature) => signature.bodies.map(({ fn }) => fn));
  for (const owner of new Set([...bodies, ...calls.keys()])) {
    const signature = flow.graph.knownAt(owner);
    const key = signature && isLifted(signature, flow) ? signature : owner;
    const all = (calls.get(owner) ?? []).toSorted(
      (a, b) => a.node.pos - b.node.pos || b.node.end - a.node.end,
    );
    // A call that cannot even be unwrapped is its callee's setback.
    const links = all.filter((link) => {
      const mayFail =
        link.holds === 'chain' || (key === owner && !!flow.results.get(link.callee)?.widens);
      return !mayFail || attempt(link.callee, false, () => [unwrapping(link, flow)]).length > 0;
    });
    for (const writing of attempt(key, !isPlain(key), () => [
      writeFunction(owner, links, isPlain(key), flow),
    ]))
      patches.push(...patchesOf(writing, () => stepOf(key), stepOf));
  }
  if (setbacks.length > 0) return { steps: [], setbacks };

  const nests = nestsOf(patches);
  for (const {
    edit,
    patches: [outer],
  } of nests)
    outer.step.edits.push(edit);
  connect(nests, [...steps.values()], stepOf, flow);
  return { steps: [...steps.values()], setbacks };
}

function patchesOf(writing: Writing, own: () => Step, stepOf: (key: StepKey) => Step): StepPatch[] {
  if (writing.isElaborate) own().isElaborate = true;
  for (const [link, use] of writing.uses) own().uses.set(link, use);
  return LAYERS.flatMap((layer) => writing.patches.filter((each) => each.layer === layer)).map(
    ({ patch, unwraps }) => ({ ...patch, unwraps, step: unwraps ? stepOf(unwraps.callee) : own() }),
  );
}

/** Works out what each step needs, and how a callee does without the step of its caller. */
function connect(
  nests: readonly Nest<StepPatch>[],
  steps: readonly Step[],
  stepOf: (key: StepKey) => Step,
  flow: Flow,
): void {
  const taken = new Map(steps.flatMap((step) => [...step.uses.keys()].map((link) => [link, step])));
  for (const { patches } of nests) {
    const [{ step: holder }] = patches;
    for (const { step, unwraps } of patches.filter((each) => each.step !== holder)) {
      if (unwraps) taken.set(unwraps, holder);
      else holder.ties.add(step);
    }
  }

  const standIns: (StepPatch & { readonly until: Step })[] = [];
  for (const [link, until] of taken) {
    const step = stepOf(link.callee);
    if (step === until) continue;
    until.needs.add(step);
    try {
      standIns.push(...unwrapping(link, flow).map((each) => ({ ...each, step, until })));
    } catch (thrown) {
      if (!(thrown instanceof Skip)) throw thrown;
      until.ties.add(step);
    }
  }
  const bySource = groupBy(nests, ({ edit }) => edit.source);
  const isReplaced = ({ source, range }: Edit): boolean =>
    !!bySource.get(source)?.some((nest) => covers(nest.edit.range, range));
  for (const { edit: wide, patches } of nestsOf(standIns)) {
    const [{ step, until }] = patches;
    // It may not take the brackets or the space around it along, if those stay.
    const edit = isReplaced(wide)
      ? wide
      : nestsOf(patches.map((each) => ({ ...each, call: undefined })))[0].edit;
    if (isReplaced(edit) && patches.every((each) => each.step === step))
      step.interim.push({ until, edit });
    else for (const each of patches) each.until.ties.add(each.step);
  }
  // The use of one function's value is reviewed with that function.
  for (const { key, needs, ties } of steps)
    if (!isSignature(key) && needs.size === 1) ties.add([...needs][0]);
}

function covers(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
