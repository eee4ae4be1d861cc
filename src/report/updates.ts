import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { decode, type SourceText } from '../edit/encoding';
import type { FileUpdate, Plan, Site } from '../plan/plan';
import type { Passage } from './compare/lines';
import { passagesOf } from './compare/update';
import { count } from './words';

/** The runtime is the one thing that a plan writes without a change that edits it. */
export function isRuntime({ sources }: Pick<Plan, 'sources'>, { file }: FileUpdate): boolean {
  return !sources.has(file);
}

/** The user's own files, to be read first, and the runtime, which is the same in every project. */
export function splitUpdates(
  plan: Plan,
  updates: readonly FileUpdate[],
): { own: FileUpdate[]; runtime: FileUpdate[] } {
  return {
    own: updates.filter((update) => !isRuntime(plan, update)),
    runtime: updates.filter((update) => isRuntime(plan, update)),
  };
}

export function describeRuntime({ file, before, after }: FileUpdate): string {
  const lines = count(after.text.trimEnd().split('\n').length, 'line');
  return `${file}, the Option and Result runtime (${before ? 'upgraded' : 'new'}, ${lines})`;
}

/** Each of the file's sites, given in order, goes with the first passage that reaches its line. */
export function passagesWithSites<S extends Site>(
  update: FileUpdate,
  sites: readonly S[],
): { passage: Passage; sites: S[] }[] {
  const all = passagesOf(update);
  let next = 0;
  return all.map((passage, index) => {
    const first = next;
    const end = index === all.length - 1 ? Infinity : lastLineOf(passage);
    while (next < sites.length && sites[next].line <= end) next++;
    return { passage, sites: sites.slice(first, next) };
  });
}

export function lastLineOf(passage: Passage): number {
  return passage.findLast((block) => block.before.length > 0)?.before.at(-1)?.number ?? 0;
}

/** A plan holds the text of edited files only. Another's is a nicety, so failing is no error. */
export function sourceOf({ root, sources }: Plan, file: string): SourceText | undefined {
  try {
    return sources.get(file) ?? decode(readFileSync(resolve(root, file)));
  } catch {
    return undefined;
  }
}
