export { apply, plan } from './api/migration';
export type { ApplyOptions, FileChange, Notice, Plan, PlanOptions, Site } from './api/types';
export { AdtshiftError } from './catalog/errors';
