import { groupBy } from '../../code/memo';
import type { FileUpdate, Location, Site, SkippedSite } from '../../plan/plan';
import type { Passage } from '../compare/lines';
import type { Report } from '../index';
import { isRuntime, lastLineOf, passagesWithSites } from '../updates';

/** What the page shows of one file. */
export interface FileEntry {
  readonly id: string;
  readonly file: string;
  readonly update: FileUpdate | undefined;
  readonly isRuntime: boolean;
  readonly sites: readonly Site[];
  readonly skipped: readonly SkippedSite[];
  readonly passages: readonly { id: string; passage: Passage; sites: readonly Site[] }[];
}

/** By file, in path order, with the runtime last. */
export type Contents = ReadonlyMap<string, FileEntry>;

export function contentsOf({ plan, updates }: Report): Contents {
  const sitesByFile = groupBy(plan.sites, (site) => site.file);
  const updateByFile = new Map(updates.map((update) => [update.file, update]));
  const files = [...new Set([...sitesByFile.keys(), ...updateByFile.keys()])].sort();
  const entries = files.map((file, index): FileEntry => {
    const id = `f${index}`;
    const update = updateByFile.get(file);
    const sites = sitesByFile.get(file) ?? [];
    const rewritten = sites.filter((site) => site.status === 'rewritten');
    return {
      id,
      file,
      update,
      isRuntime: update !== undefined && isRuntime(plan, update),
      sites,
      skipped: sites.filter((site) => site.status === 'skipped'),
      passages: (update ? passagesWithSites(update, rewritten) : []).map((passage, n) => ({
        id: `${id}-${n}`,
        ...passage,
      })),
    };
  });
  entries.sort((a, b) => Number(a.isRuntime) - Number(b.isRuntime));
  return new Map(entries.map((entry) => [entry.file, entry]));
}

/** The id of the diff that shows this place, or else of its file. */
export function anchorOf(contents: Contents, { file, line }: Location): string | undefined {
  const entry = contents.get(file);
  return (entry?.passages.find(({ passage }) => lastLineOf(passage) >= line) ?? entry)?.id;
}

export function anchorOfSkip(entry: FileEntry, site: SkippedSite): string {
  return `${entry.id}-skip-${entry.skipped.indexOf(site)}`;
}
