import { createRequire } from 'node:module';
import type { SessionOptions } from '../../../src/catalog/options';
import type { Notice, Site } from '../../../src/plan/plan';
import type { Session } from '../../../src/plan/session';

export interface Migration {
  sites: readonly Site[];
  warnings?: readonly Notice[];
  /** The new text of each changed or added file. */
  texts: Map<string, string>;
}

export type Migrate = (options: SessionOptions) => Promise<Migration>;

/** Runs the built engine in this process. Writes nothing. */
export const migrate: Migrate = async (options) => {
  const { openSession } = createRequire(__filename)('../../../dist/src/api/open-session.js');
  const session: Session = await openSession(options);
  const plan = await session.plan();
  if (plan.problems.length > 0) throw new Error(JSON.stringify(plan.problems, null, 2));
  const updates = await session.render(plan);
  return {
    sites: plan.sites,
    warnings: plan.warnings,
    texts: new Map(updates.map(({ file, after }) => [file, after.text])),
  };
};
