import { ts } from 'ts-morph';
import { contains } from '../analysis/tree';
import { groupBy } from '../code/memo';
import { whileWaitingFor } from '../code/turns';
import type { Range } from '../edit/hunks';
import type { CompileError } from '../verify/checker';
import { declarationAround, inferredIn, isReturning } from '../verify/declarations';
import { filesThatSee } from '../verify/importers';
import { inferenceSources } from '../verify/inference';
import type { Pair } from '../verify/verifier';
import type { Proposal } from './ledger';
import type { Stage } from './stage';

/** Something that is wrong with some proposals. */
export interface Fault {
  /** The same for as long as the fault lasts. */
  readonly key: string;
  readonly path: string;
  readonly reason: 'type-error' | 'type-changed' | 'edits-overlap';
  readonly detail?: string;
  /** What is likely to be to blame, likeliest first. */
  readonly suspects: readonly Proposal[];
}

/** An edit, and where it is in the new text. */
interface Landed extends Range {
  readonly proposal: Proposal;
  readonly retypes: string | undefined;
  /** The declaration that holds it, before and after. */
  readonly holders: readonly [ts.Node, ts.Node];
}

interface Inferred extends Pair {
  readonly path: string;
  readonly name: string;
  readonly edits: readonly Landed[];
}

/** Some proposals made on a stage, and the search for what is wrong with them. */
export class Trial {
  readonly after: Stage;
  private readonly edits = new Map<string, Landed[]>();

  constructor(
    private readonly before: Stage,
    private readonly proposals: readonly Proposal[],
  ) {
    const bySite = new Map(proposals.map((proposal) => [proposal.site, proposal]));
    const { stage, landed } = before.with(proposals.flatMap(({ edits }) => edits));
    this.after = stage;
    for (const [path, own] of landed) {
      const edits = [...own].map(([edit, range]): Landed => ({
        ...range,
        proposal: bySite.get(edit.site)!,
        retypes: edit.retypes,
        holders: [
          declarationAround(before.sourceOf(path), edit),
          declarationAround(stage.sourceOf(path), range),
        ],
      }));
      this.edits.set(path, edits);
    }
  }

  isOf(proposals: readonly Proposal[]): boolean {
    return areSame(this.proposals, proposals);
  }

  hasSignaturesOf(other: Trial): boolean {
    return areSame(this.steps, other.steps);
  }

  /** The proposals that change a type which other files see, or follow such a change. */
  private get steps(): Proposal[] {
    return this.proposals.filter(({ watches }) => watches);
  }

  /** Every file that can see a change. */
  get files(): string[] {
    const edited = [...this.edits.keys()];
    const shown = this.proposals.flatMap(({ shows = [] }) => shows);
    const seen = [...edited, ...(shown.length > 0 ? filesThatSee(this.after.build, shown) : [])];
    const watched = this.proposals.flatMap(({ watches = [] }) => watches);
    return [...new Set([...this.newRuntimes(), ...seen, ...watched])];
  }

  /** A changed type causes errors far away, so others are only looked for once there is none. */
  async faultsIn(
    paths: readonly string[],
    meanwhile: Iterable<void> = [],
  ): Promise<{ faults: Fault[]; checked: typeof paths }> {
    const changed = await this.changedTypes(paths);
    if (changed.length > 0) return { faults: await this.typeFaults(changed), checked: [] };
    if (paths.length > 0) await this.before.setting.verifier.prepare(this.after.build, 'opened');
    const errors = await whileWaitingFor(this.addedErrors(paths), meanwhile);
    return { faults: errors.flatMap((error) => this.errorFaults(error)), checked: paths };
  }

  private newRuntimes(): string[] {
    const runtimes = new Set(this.proposals.flatMap(runtimesOf));
    const textIn = (stage: Stage, path: string): string | undefined =>
      stage.build.program.getSourceFile(path)?.text;
    return [...runtimes].filter((path) => textIn(this.before, path) !== textIn(this.after, path));
  }

  private addedErrors(paths: readonly string[]): Promise<CompileError[]> {
    const { before, after } = this;
    return before.setting.verifier.addedErrors(before.build, after.build, paths, (error, build) => {
      const draft = (build === before.build ? before : after).drafts.get(error.path);
      return draft?.originOf(error.offset) ?? error.offset;
    });
  }

  private async changedTypes(paths: readonly string[]): Promise<Inferred[]> {
    const { before, after } = this;
    const pairs = paths.flatMap((path) =>
      [...groupBy(this.edits.get(path) ?? [], ({ holders }) => holders[1])].flatMap(
        ([holder, edits]) => {
          const old = inferredIn(edits[0].holders[0]);
          return [...inferredIn(holder)].flatMap(([name, node]) => {
            const was = old.get(name);
            const inferred = was && { path, name: name.trim(), edits, before: was, after: node };
            return inferred && !isMeantToChange(inferred) ? inferred : [];
          });
        },
      ),
    );
    const changed = await before.setting.verifier.changedTypes(before.build, after.build, pairs);
    // An object shows the new signature of its method.
    return changed.filter(
      ({ words, edits }) => !edits.some((e) => words.includes(e.retypes ?? '')),
    );
  }

  private async typeFaults(changed: readonly Inferred[]): Promise<Fault[]> {
    const errors = await this.addedErrors([...new Set(changed.map(({ path }) => path))]);
    const sourcesOf = changed.length > 1 ? inferenceSources(this.after.build.program) : undefined;
    return changed.map(({ path, name, after: node, edits }): Fault => {
      const error = errors.find(
        (each) => each.path === path && node.pos <= each.offset && each.offset < node.end,
      );
      // It may only have handed on a type that was changed elsewhere.
      const sources = sourcesOf?.(node);
      const handed = changed.filter(({ after }) => after !== node && sources?.has(after));
      const own = nearestFirst(edits, error?.offset ?? node.end);
      return {
        key: `${path} ${this.originIn(path, node.getStart())} ${name}`,
        path,
        reason: error ? 'type-error' : 'type-changed',
        detail: error
          ? `${BACKED_OUT} added a type error: ${error.message}`
          : `${BACKED_OUT} changed the inferred type of \`${name}\`.`,
        suspects: proposalsOf([...own, ...handed.flatMap((each) => each.edits)]),
      };
    });
  }

  private errorFaults({ path, offset, code, message }: CompileError): Fault[] {
    const key = `${path} ${this.originIn(path, offset)} ${code}`;
    const fault = { key, path, reason: 'type-error' } as const;
    if (this.newRuntimes().includes(path)) {
      const detail = `The runtime file does not compile with this project's options: ${message}`;
      return this.proposals
        .filter((proposal) => runtimesOf(proposal).includes(path))
        .map((each, index) => ({ ...fault, key: `${key} ${index}`, detail, suspects: [each] }));
    }
    const { file, line } = this.after.locate(path, offset);
    const where = this.steps.length > 0 ? ` at ${file}:${line}` : '';
    const detail = `${BACKED_OUT} added a type error${where}: ${message}`;
    return [{ ...fault, detail, suspects: this.suspectsAt(path, offset) }];
  }

  /** The narrowest circle around an error that holds a proposal. */
  private suspectsAt(path: string, offset: number): readonly Proposal[] {
    const edits = nearestFirst(this.edits.get(path) ?? [], offset);
    const source = this.after.sourceOf(path);
    const holder = declarationAround(source, { start: offset, end: offset });
    const words = new Set(holder.getText().match(/[\w$]+/g));
    const watching = this.proposals.filter(({ watches }) => watches?.includes(path));
    const isNamed = ({ edits }: Proposal): boolean => words.has(edits[0]?.retypes ?? '');
    const circles = [
      proposalsOf(edits.filter(({ start, end }) => start <= offset && offset < end)),
      proposalsOf(edits.filter(({ holders }) => contains(holder, holders[1]))),
      watching.filter(isNamed),
      [...new Set([...proposalsOf(edits), ...watching])],
    ];
    return circles.find((circle) => circle.length > 0) ?? this.proposals;
  }

  private originIn(path: string, offset: number): number {
    return this.after.drafts.get(path)?.nearestOrigin(offset) ?? offset;
  }
}

const BACKED_OUT = 'The rewrite was backed out because it';

/** A lifted function, or a variable of its caller's own module that may now hold its value. */
function isMeantToChange({ after: node, edits }: Inferred): boolean {
  const isPrivateVariable =
    ts.isVariableDeclaration(node) &&
    !isReturning(node) &&
    !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export);
  const name = node.name?.getText() ?? 'default';
  return edits.some(
    ({ proposal, retypes }) => retypes === name || (proposal.watches && isPrivateVariable),
  );
}

/** Lost narrowing shows after its cause, so edits above a place come before those below it. */
function nearestFirst(edits: readonly Landed[], offset: number): Landed[] {
  const above = edits.filter(({ start }) => start <= offset);
  return [...above.reverse(), ...edits.filter(({ start }) => start > offset)];
}

function areSame(a: readonly Proposal[], b: readonly Proposal[]): boolean {
  return a.length === b.length && a.every((each, at) => each === b[at]);
}

function proposalsOf(edits: readonly Landed[]): Proposal[] {
  return [...new Set(edits.map(({ proposal }) => proposal))];
}

function runtimesOf({ edits }: Proposal): string[] {
  return edits.flatMap(({ imports }) => imports.flatMap(({ creates }) => creates ?? []));
}
