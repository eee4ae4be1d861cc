import { groupBy, remember } from '../../code/memo';
import type { Change, FileEdit, FileUpdate, Plan } from '../../plan/plan';
import { editsOf, withNeeds } from '../../plan/select/steps';
import type { Session } from '../../plan/session';

interface Rendering {
  readonly edits: readonly FileEdit[];
  /** The file, and any runtime that it needs. */
  readonly updates: Promise<FileUpdate[]>;
}

/** Renders a file at a time and remembers it, so that an answer costs only the files it alters. */
export class Renderer {
  private readonly known = new Map<string, Rendering[]>();

  constructor(private readonly session: Session) {}

  /** As `Session.render`. */
  files(plan: Plan, changes: readonly Change[]): Promise<FileUpdate[]> {
    return this.render(plan, editsByFile(changes));
  }

  /** What these changes do to the files as the changes that they need leave them. */
  async difference(plan: Plan, changes: readonly Change[]): Promise<FileUpdate[]> {
    const all = withNeeds(changes);
    const below = editsByFile(all.filter((change) => !changes.includes(change)));
    const altered = [...editsByFile(all)].filter(([file, own]) => !isSame(own, below.get(file)));
    const base = await this.render(
      plan,
      [...below].filter(([file]) => altered.some(([other]) => other === file)),
    );
    return (await this.render(plan, altered)).map((update) => ({
      ...update,
      before: base.find(({ file }) => file === update.file)?.after ?? update.before,
    }));
  }

  private async render(
    plan: Plan,
    files: Iterable<readonly [string, readonly FileEdit[]]>,
  ): Promise<FileUpdate[]> {
    const updates = await Promise.all([...files].map(([file, own]) => this.file(plan, file, own)));
    return distinctFiles(updates.flat());
  }

  private file(plan: Plan, file: string, edits: readonly FileEdit[]): Promise<FileUpdate[]> {
    const renderings = remember(this.known, file, () => []);
    const known = renderings.find((rendering) => isSame(rendering.edits, edits));
    if (known) return known.updates;
    // The plan is copied to the engine's thread, so it is cut down to this file.
    const sources = new Map([...plan.sources].filter(([name]) => name === file));
    const changes = [{ sites: [], edits }];
    const updates = this.session.render({ ...plan, sites: [], changes, sources });
    renderings.push({ edits, updates });
    return updates;
  }
}

/** Each file brings its own copy of the runtime file; one is kept. */
export function distinctFiles(updates: readonly FileUpdate[]): FileUpdate[] {
  return [...new Map(updates.map((update) => [update.file, update])).values()];
}

function editsByFile(changes: readonly Change[]): Map<string, FileEdit[]> {
  return groupBy(editsOf(changes), ({ file }) => file);
}

function isSame(edits: readonly FileEdit[], others: readonly FileEdit[] = []): boolean {
  return edits.length === others.length && edits.every((edit) => others.includes(edit));
}
