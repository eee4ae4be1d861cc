import { decode } from '../../src/edit/encoding';
import type { FileUpdate, Plan, Site } from '../../src/plan/plan';
import type { Report } from '../../src/report';

export function update(
  file: string,
  before: string | Buffer | undefined,
  after: string | Buffer,
): FileUpdate {
  return {
    file,
    before: before === undefined ? undefined : decode(Buffer.from(before)),
    after: decode(Buffer.from(after)),
  };
}

export function site(file: string, line: number, fields: object = {}): Site {
  const status = 'reason' in fields ? 'skipped' : 'rewritten';
  const base = { file, line, column: 1, transform: 'null-check', message: 'Uses Option.' };
  return { ...base, status, ...fields } as Site;
}

export function report(root: string, plan: Partial<Plan>, updates: FileUpdate[] = []): Report {
  const changes = (plan.sites ?? [])
    .filter((site) => site.status === 'rewritten')
    .map((site) => ({ sites: [site], edits: [{ file: site.file, hunks: [], imports: [] }] }));
  const sources = new Map(updates.flatMap(({ file, before }) => (before ? [[file, before]] : [])));
  const rest = { sites: [], problems: [], warnings: [], sources };
  return { plan: { root, changes, targets: ['local'], ...rest, ...plan }, updates, written: false };
}

/** Each file has five rewritten sites and one skipped. */
export function largeReport(root: string, files: number): Report {
  const names = Array.from({ length: files }, (_, n) => `src/área-${n % 7}/part-${n}/index.ts`);
  const text = (line: string) => `${line}\n${'work();\n'.repeat(9)}`.repeat(5);
  const sites = names.flatMap((file) => [
    ...[1, 11, 21, 31, 41].map((line) => site(file, line)),
    site(file, 45, { reason: 'type-error', transform: 'head' }),
  ]);
  const [before, after] = [text('if (a != null) use(a);'), text('from(a).forEach(use);')];
  return report(
    root,
    { sites },
    names.map((file) => update(file, before, after)),
  );
}
