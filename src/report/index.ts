import type { FileUpdate, Plan } from '../plan/plan';
import type { Format } from './formats';

export interface Report {
  readonly plan: Plan;
  readonly updates: readonly FileUpdate[];
  /** Whether the updates are on disk. */
  readonly written: boolean;
}

export async function formatReport(format: Format, report: Report): Promise<string | Buffer> {
  switch (format) {
    case 'diff':
      return (await import('./diff.js')).unifiedDiff(report.updates, report.plan.root);
    case 'json':
      return (await import('./json.js')).jsonReport(report);
    case 'markdown':
      return (await import('./markdown.js')).markdownReport(report);
    case 'sarif':
      return (await import('./sarif.js')).sarifReport(report);
    case 'html':
      return (await import('./html/index.js')).htmlReport(report);
  }
}
