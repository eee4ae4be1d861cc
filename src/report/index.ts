import type { FileUpdate, Plan } from '../plan/plan';
import type { Format } from './formats';
import { splitUpdates } from './updates';

export interface Report {
  readonly plan: Plan;
  readonly updates: readonly FileUpdate[];
  /** Whether the updates are on disk. */
  readonly written: boolean;
}

export async function formatReport(format: Format, report: Report): Promise<string | Buffer> {
  switch (format) {
    case 'diff': {
      const { own, runtime } = splitUpdates(report.plan, report.updates);
      return (await import('./diff.js')).unifiedDiff([...own, ...runtime], report.plan.root);
    }
    case 'list':
      return (await import('./list.js')).listReport(report);
    case 'json':
      return (await import('./json.js')).jsonReport(report);
    case 'markdown':
      return (await import('./markdown/index.js')).markdownReport(report);
    case 'sarif':
      return (await import('./sarif/index.js')).sarifReport(report);
    case 'html':
      return (await import('./html/index.js')).htmlReport(report);
  }
}
