import { groupBy, remember } from '../../code/memo';
import { byPosition, type Hunk } from '../../edit/hunks';
import { Lines, type Position } from '../../edit/lines';
import { importEdits, parse } from '../../plan/import-edits';
import type { Change, Plan, Site } from '../../plan/plan';
import { editsOf, withNeeds } from '../../plan/select/steps';
import { repositoryPaths } from '../repository-path';
import { sourceOf } from '../updates';

/** A fix repeats all the steps below it, so high in a flow it would swell the log. */
const MOST_STEPS_IN_FIX = 10;

/** Places in a plan's files, and edits to them, as SARIF spells them. */
export class Regions {
  private readonly pathOf: (file: string) => string;
  private readonly lines = new Map<string, Lines>();
  private readonly parsed = new Map<string, ReturnType<typeof parse>>();

  constructor(private readonly plan: Plan) {
    this.pathOf = repositoryPaths(plan.root);
  }

  artifact(file: string): object {
    const uri = this.pathOf(file).split('/').map(encodeURIComponent).join('/');
    return { uri, uriBaseId: '%SRCROOT%' };
  }

  /** To the end of the code that its rewrite replaces, or else of its line. */
  ofSite(site: Site, change: Change | undefined): object {
    const lines = this.linesOf(site.file);
    const offset = lines.offsetOf(site);
    const own = change?.edits.flatMap(({ file, hunks }) => (file === site.file ? hunks : []));
    const hunk = own?.find(({ start, end }) => start <= offset && offset < end);
    if (hunk) return region(site, lines.positionOf(hunk.end));
    const length = Math.max(lines.at(site.line)?.trimEnd().length ?? 0, site.column);
    return region(site, { line: site.line, column: length + 1 });
  }

  /** The change with its imports and the steps that it needs. */
  fixOf(change: Change): { artifactChanges: object[]; creates: boolean } | undefined {
    const steps = withNeeds([change]);
    if (steps.length > MOST_STEPS_IN_FIX) return undefined;
    const all = editsOf(steps);
    const artifactChanges = [...groupBy(all, ({ file }) => file)].flatMap(([file, edits]) => {
      const hunks = edits.flatMap((edit) => edit.hunks);
      if (hunks.length === 0) return [];
      const source = remember(this.parsed, file, () => parse(file, this.linesOf(file).text));
      const replacements = [...importEdits(source, hunks, edits), ...hunks]
        .sort(byPosition)
        .map((hunk) => this.replacement(file, hunk));
      return [{ artifactLocation: this.artifact(file), replacements }];
    });
    const creates = all.some(({ imports }) => imports.some((need) => need.creates));
    return artifactChanges.length > 0 ? { artifactChanges, creates } : undefined;
  }

  private replacement(file: string, { start, end, text }: Hunk): object {
    const lines = this.linesOf(file);
    const deletedRegion = region(lines.positionOf(start), lines.positionOf(end));
    return { deletedRegion, insertedContent: { text } };
  }

  private linesOf(file: string): Lines {
    return remember(this.lines, file, () => new Lines(sourceOf(this.plan, file)?.text ?? ''));
  }
}

function region(start: Position, end: Position): object {
  return {
    startLine: start.line,
    startColumn: start.column,
    endLine: end.line,
    endColumn: end.column,
  };
}
