import type { ts } from 'ts-morph';
import { contains } from '../../analysis/tree';
import { remember } from '../../code/memo';
import type { Range } from '../../edit/hunks';
import { declarationAround } from '../../verify/declarations';
import type { Stage } from '../stage';
import type { Round } from './proposer';

/**
 * The declarations that a flow has edited or given other types, in any of its rounds. Everywhere
 * else the types are the same before it and after.
 */
export class Touched {
  /** By offsets of the original files. */
  readonly places: { path: string; origin: number }[] = [];
  private readonly declarations = new Map<string, Set<ts.Node>>();

  constructor(private readonly stage: Stage) {}

  add({ proposals, retyped }: Round): void {
    for (const edit of proposals.flatMap(({ edits }) => edits)) this.note(edit.path, edit);
    for (const node of retyped)
      this.note(node.getSourceFile().fileName, { start: node.end - 1, end: node.end });
  }

  /** Whether verification would take an edit there together with one of the flow's. */
  has(path: string, range: Range): boolean {
    const touched = this.declarations.get(path);
    if (!touched) return false;
    const own = declarationAround(this.stage.sourceOf(path), range);
    return [...touched].some((each) => contains(each, own) || contains(own, each));
  }

  private note(path: string, range: Range): void {
    const { source, draft } = this.stage.version(path);
    remember(this.declarations, path, () => new Set()).add(declarationAround(source, range));
    this.places.push({ path, origin: draft.nearestOrigin(range.start) });
  }
}
