import { remember } from '../../code/memo';
import type { Change, FileEdit, Plan } from '../../plan/plan';

interface PackedChange extends Omit<Change, 'needs' | 'interim'> {
  readonly needs?: readonly number[];
  readonly interim?: readonly { readonly until: number; readonly edit: FileEdit }[];
}

/**
 * A plan and some changes, with indexes for the links between changes. Copying to another thread
 * follows links by recursion, and a flow of some hundred steps would overflow the stack.
 */
export interface PackedPlan {
  readonly plan: Omit<Plan, 'changes'>;
  readonly all: readonly PackedChange[];
  readonly changes: readonly number[];
  readonly chosen: readonly number[] | undefined;
}

export function pack({ changes, ...plan }: Plan, chosen?: readonly Change[]): PackedPlan {
  const indexes = new Map<Change, number>();
  const indexOf = (change: Change): number => remember(indexes, change, () => indexes.size);
  const lists = { changes: changes.map(indexOf), chosen: chosen?.map(indexOf) };
  const all: PackedChange[] = [];
  // The loop also meets the changes that it adds to the map on its way.
  for (const { needs, interim, ...change } of indexes.keys()) {
    all.push({
      ...change,
      needs: needs?.map(indexOf),
      interim: interim?.map(({ until, edit }) => ({ until: indexOf(until), edit })),
    });
  }
  return { plan, all, ...lists };
}

export function unpack({ plan, all, changes, chosen }: PackedPlan): [Plan, Change[] | undefined] {
  const linked = all.map((change): Change => ({ ...change, needs: undefined, interim: undefined }));
  const at = (index: number): Change => linked[index];
  for (const [index, { needs, interim }] of all.entries()) {
    Object.assign(linked[index], {
      needs: needs?.map(at),
      interim: interim?.map(({ until, edit }) => ({ until: at(until), edit })),
    });
  }
  return [{ ...plan, changes: changes.map(at) }, chosen?.map(at)];
}
