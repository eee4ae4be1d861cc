import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { resolveConfig } from '../config/resolve';
import { parseSettings, SETTING_NAMES, text, texts } from '../config/settings';
import { applyPlan } from '../write/apply-plan';
import { recoverInterrupted } from '../write/recover';
import { AdtshiftError } from '../catalog/errors';
import { openSession } from './open-session';
import type { FileUpdate, Plan as EnginePlan } from '../plan/plan';
import { planSelection } from '../plan/select';
import type { Session } from '../plan/session';
import { siteFields } from '../report/json';
import type { ApplyOptions, Plan, PlanOptions } from './types';

const PLAN_SETTINGS = SETTING_NAMES.filter((name) => name !== 'format' && name !== 'test');

interface Origin {
  readonly session: Session;
  readonly planned: EnginePlan;
  readonly test: string | undefined;
}

const unapplied = new WeakMap<Plan, Origin>();

/** Finds and type-checks every rewrite, as `--dry-run` does. */
export async function plan(options: PlanOptions = {}): Promise<Plan> {
  const { cwd = '.', paths = [], ...rest } = options;
  const root = resolve(text(cwd, label('cwd')));
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory()) {
    throw new AdtshiftError(`${root} is not a directory.`);
  }
  const settings = parseSettings(rest, label, PLAN_SETTINGS);
  const config = resolveConfig(root, texts(paths, label('paths')), settings);

  const recovered = recoverInterrupted(root).map((message) => ({ message }));
  const session = await openSession(config.session);
  const planned = await planSelection(session, config.selection);
  const warnings = [...recovered, ...planned.warnings];
  const result = publish({ ...planned, warnings }, await session.render(planned));
  unapplied.set(result, { session, planned, test: config.test });
  return result;
}

/** Writes a plan as `--write` does, and returns what was written. `adtshift undo` takes it back. */
export async function apply(plan: Plan, options: ApplyOptions = {}): Promise<Plan> {
  const { test } = parseSettings(options, label, ['test']);
  const origin = unapplied.get(plan);
  if (!origin) throw new AdtshiftError('apply() takes the object that plan() returned, once.');
  const applied = await applyPlan(origin.session, origin.planned, { test: test ?? origin.test });
  unapplied.delete(plan);
  return publish(applied.plan, applied.updates);
}

function label(name: string): string {
  return `"${name}"`;
}

function publish(planned: EnginePlan, updates: readonly FileUpdate[]): Plan {
  const { root, targets, problems, warnings } = planned;
  const sites = planned.sites.map(siteFields);
  const files = updates.map(({ file, before, after }) => ({
    file,
    before: before?.text,
    after: after.text,
  }));
  return { root, files, sites, ...structuredClone({ targets, problems, warnings }) };
}
