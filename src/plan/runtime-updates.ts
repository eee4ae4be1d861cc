import type { TransformName } from '../catalog/transforms';
import { groupBy, remember } from '../code/memo';
import { utf8 } from '../edit/encoding';
import { formatLike } from '../project/formatter';
import { absolute, isJavaScript, relativeTo } from '../project/paths';
import type { RuntimeFile } from '../project/runtime-file';
import { type Copies, fullestParts } from '../project/runtime/copies';
import { BRIDGES, type Half, HALVES, hasBothHalves, type Part } from '../project/runtime/parts';
import { type Flavour, partsOffered, runtimeText } from '../project/runtime/text';
import type { Sources } from '../project/sources';
import type { FileEdit, FileUpdate, Notice, Plan } from './plan';

type Planned = Pick<Plan, 'root' | 'sources' | 'changes' | 'runtimeExports'>;

/** One runtime file, old or new, and what it must hold after some edits. */
interface Demand {
  readonly has: ReadonlySet<Part>;
  readonly needs: Set<Part>;
  /** Undefined if it may not be written. */
  readonly flavour: Flavour | undefined;
}

/** A target's helpers count as its Result. */
const MAY_NEED: Readonly<Record<TransformName, readonly Half[]>> = {
  'null-check': ['Option'],
  'get-or-else': ['Option'],
  head: ['Option'],
  'try-catch': ['Result'],
  exhaustive: [],
  'return-option': HALVES,
  'return-result': HALVES,
};

/** What an edited file of format 1 lacks. */
const OK_OR_BODY = '{ return this.isSome() ? new Ok(valueOf(this)) : new Err(error()); }';
const OK_OR_HEAD = 'okOr<O extends AnyOption, E>(this: O, error: () => E): Result<ValueOf<O>, E>';

/**
 * What edits mean for the runtime files. They were verified against every part that a file can
 * have. A new file gets those that the run uses, and an old one is touched only if it lacks one.
 */
export class RuntimeUpdates {
  private readonly imported = new Map<string, Half[]>();

  constructor(
    private readonly copies: () => Copies,
    private readonly runtimeFor: (path: string) => RuntimeFile,
    private readonly sources: Sources,
  ) {}

  /** The files to create or to upgrade. */
  of(plan: Planned, edits: readonly FileEdit[]): Promise<FileUpdate[]> {
    return Promise.all(
      [...this.demandsOf(plan, edits)].flatMap(([path, { has, needs, flavour }]) => {
        if (!flavour || needs.size === has.size) return [];
        const text = runtimeText(flavour, path, [...needs]);
        return runtimeUpdate(plan.root, path, text, has.size > 0 ? this.sources : undefined);
      }),
    );
  }

  /** For `Plan.runtimeExports`. `elsewhere` run on other files, which are planned apart. */
  exportsOf(plan: Planned, elsewhere: readonly TransformName[]): Map<string, Part[]> {
    const mayNeed = (part: Part): boolean =>
      elsewhere.some((name) => MAY_NEED[name].includes(part === 'Option' ? part : 'Result'));
    const edits = plan.changes.flatMap(({ edits, interim = [] }) => [
      ...edits,
      ...interim.map(({ edit }) => edit),
    ]);
    return new Map(
      [...this.demandsOf(plan, edits)].flatMap(([path, { has, needs, flavour }]) =>
        flavour && has.size === 0
          ? [[path, [...new Set([...needs, ...partsOffered(flavour).filter(mayNeed)])]]]
          : [],
      ),
    );
  }

  /** Says what to add to a runtime that new signatures had to make do with. */
  warningsOf({ root, changes }: Planned): Notice[] {
    const runtimes = changes
      .filter(({ sites }) => sites.some(({ lift }) => lift))
      .flatMap(({ edits }) => edits)
      .filter(({ imports }) => imports.some(({ part }) => part === 'Result'))
      .map(({ file }) => this.runtimeFor(absolute(root, file)));
    return [...groupBy(runtimes, ({ path }) => path)].flatMap(([path, [{ has, whyKept }]]) => {
      if (!whyKept || !has('Option') || has(BRIDGES.Option)) return [];
      const method = `${isJavaScript(path) ? 'okOr(error)' : OK_OR_HEAD} ${OK_OR_BODY}`;
      return {
        message: `${whyKept}, so it was not upgraded. For shorter code, add this to its OptionMethods: ${method}`,
      };
    });
  }

  private demandsOf(plan: Planned, edits: readonly FileEdit[]): Map<string, Demand> {
    const users = edits.filter(
      (edit) => edit.imports.some(({ part }) => part) || bridgesIn(edit, plan).length > 0,
    );
    const groups = groupBy(users, ({ file }) => this.copies().groupOf(absolute(plan.root, file)));
    return new Map([...groups].flatMap(([group, own]) => [...this.demandsIn(group, own, plan)]));
  }

  private demandsIn(group: string, edits: readonly FileEdit[], plan: Planned): Map<string, Demand> {
    const copies = this.copies();
    const demands = new Map<string, Demand>();
    for (const copy of copies.all.filter(({ path }) => copies.groupOf(path) === group)) {
      const flavour = copies.keptBy(copy) ? undefined : copy.flavour;
      demands.set(copy.path, { has: copy.parts, needs: new Set(copy.parts), flavour });
    }
    for (const { file, imports } of edits) {
      for (const part of imports.flatMap(({ part }) => part ?? [])) {
        const { path, flavour } = this.runtimeFor(absolute(plan.root, file));
        const fresh = (): Demand => ({ has: new Set(), needs: new Set(), flavour });
        remember(demands, path, fresh).needs.add(part);
      }
    }
    for (const [path, demand] of demands) {
      const inUse = remember(this.imported, path, () => copies.halvesImportedFrom(path));
      const offered = inUse.filter((half) => demand.flavour?.contents?.halves.includes(half));
      add(demand, [...offered, ...(plan.runtimeExports?.get(path) ?? [])]);
    }
    keepAlike(
      [...demands.values()],
      edits.flatMap((edit) => bridgesIn(edit, plan)),
    );
    return demands;
  }
}

/** In the project's style. A file that `sources` has keeps its line ends and its encoding. */
export async function runtimeUpdate(
  root: string,
  path: string,
  text: string,
  sources: Sources | undefined,
): Promise<FileUpdate> {
  const before = sources?.read(path);
  const plain = before?.text.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
  let formatted = await formatLike(path, before?.text, plain);
  if (before && formatted === plain) formatted = await formatLike(path, undefined, plain);
  const after = before ? { ...before, text: formatted } : utf8(formatted);
  return { file: relativeTo(root, path), before, after };
}

/** A file that is upgraded at all gets everything, so that every part of a plan agrees on it. */
function add({ has, needs, flavour }: Demand, parts: Iterable<Part>): void {
  for (const part of parts) needs.add(part);
  if (!flavour || has.size === 0 || needs.size === has.size) return;
  for (const part of fullestParts(flavour, needs)) needs.add(part);
}

/** An Option without `okOr` does not fit the type of one that has it, and likewise a Result. */
function keepAlike(group: readonly Demand[], called: readonly Part[]): void {
  const inUse = new Set([...called, ...group.flatMap(({ has }) => [...has])]);
  const isUnlike = ({ has, needs }: Demand): boolean =>
    HALVES.some((half) => needs.has(half) && inUse.has(BRIDGES[half]) && !has.has(BRIDGES[half]));
  const becomesWhole = ({ has, needs }: Demand): boolean =>
    needs.size > has.size && hasBothHalves(needs);
  if (!group.some((demand) => isUnlike(demand) || becomesWhole(demand))) return;
  for (const demand of group) {
    if (HALVES.some((half) => demand.needs.has(half))) add(demand, [...HALVES, BRIDGES.Option]);
  }
}

/** The bridges that an edit calls more often than the text that it replaces did. */
function bridgesIn({ file, hunks }: FileEdit, { sources }: Planned): Part[] {
  const before = sources.get(file)?.text ?? '';
  return Object.values(BRIDGES).filter((bridge) => {
    const calls = (text: string): number => text.split(`${bridge}(`).length;
    return hunks.some(({ start, end, text }) => calls(text) > calls(before.slice(start, end)));
  });
}
