import { randomUUID } from 'node:crypto';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { API, FileInfo, Options } from 'jscodeshift';
import type { SessionOptions } from '../catalog/options';
import type { TransformName } from '../catalog/transforms';
import { resolveConfig } from '../config/resolve';
import { parseSettings } from '../config/settings';
import { decode, encode, type SourceText } from '../edit/encoding';
import { isModule } from '../edit/module-syntax';
import { parse } from '../plan/import-edits';
import { AdtshiftError } from '../catalog/errors';
import { startSession } from '../plan/start-session';
import type { LocalTransform } from '../rewrite/site';
import { remember } from '../code/memo';
import { turns } from '../code/turns';
import { discover } from '../project/discover';
import { nearestPackage } from '../project/packages';
import { absolute, realPath, relativeTo, stat } from '../project/paths';
import { readSource, Sources } from '../project/sources';
import type { Workspace } from '../project/workspace';
import type { Session } from '../plan/session';
import { loneFile } from './lone-file';

const AS_MODULE = '\nexport {}';
const JSX = /<\/[\w.]*>|\s\/>/;

interface Opened {
  readonly session: Session;
  readonly sources: Sources;
}

const sessions = new Map<string, Promise<Opened>>();
/** Runtime files that were not written, which the next transform of a chain may find imported. */
const unwritten = new Map<string, SourceText>();
const inTurn = turns();

/** The file's new text, if it has one. A session plans one file at a time, so calls take turns. */
export function migrateFile(
  transform: LocalTransform,
  file: FileInfo,
  api: API,
  options: Options,
): Promise<string | undefined> {
  return inTurn(() => migrate(transform, file, api, options));
}

async function migrate(
  transform: LocalTransform,
  file: FileInfo,
  api: API,
  options: Options,
): Promise<string | undefined> {
  const path = realPath(absolute(file.path ?? (JSX.test(file.source) ? 'input.tsx' : 'input.ts')));
  const isOnDisk = file.path !== undefined && !!stat(path);
  const scope = nearestPackage(dirname(path)) ?? dirname(path);
  const settings = sessionOptions(transform.name, isOnDisk ? [scope] : [], options);
  const key = JSON.stringify(settings);
  const { session, sources } = await (isOnDisk
    ? remember(sessions, key, () => open(transform, settings, discover(settings)))
    : open(transform, settings, loneFile(path, realPath(absolute(settings.cwd)))));
  const own = relativeTo(session.root, path);
  if (!session.files.includes(own)) return undefined;

  // A snippet is no script whose globals an import would hide.
  const isSnippet = file.path === undefined && !isModule(parse(path, file.source));
  const bytes = Buffer.from(isSnippet ? file.source + AS_MODULE : file.source);
  const read = isOnDisk ? sources.read(path) : undefined;
  if (read && encode(read).toString() === file.source && !encode(read).equals(bytes)) {
    api.report?.('left alone: jscodeshift can only write UTF-8, so run the adtshift command on it');
    return undefined;
  }
  sources.supply(path, decode(bytes));
  // Only jscodeshift's own command, which gives `report`, writes what a transform returns.
  const writes = isOnDisk && !options.dry && !!api.report;
  if (!writes) for (const [runtime, text] of unwritten) sources.supply(runtime, text);

  const plan = await session.plan([own]);
  const problem = plan.problems.find((each) => each.file === own);
  if (problem) throw new AdtshiftError(problem.message);
  const updates = await session.render(plan);
  for (const { file: other, after } of updates.filter((each) => each.file !== own)) {
    if (writes) create(absolute(session.root, other), after);
    else unwritten.set(absolute(session.root, other), after);
    // The sessions of a chain's other transforms know the runtime as it was.
    for (const known of sessions.keys()) if (known !== key) sessions.delete(known);
  }
  const update = updates.find((each) => each.file === own);
  const text = update && encode(update.after).toString();
  return isSnippet ? text?.slice(0, text.lastIndexOf(AS_MODULE.trim())) : text;
}

/** Options come from package.json, and from these flags, which jscodeshift passes on. */
function sessionOptions(
  name: TransformName,
  paths: readonly string[],
  { target, match, project, runtime, eager }: Options,
): SessionOptions {
  const flags = parseSettings(
    { transform: name, target, match, project, runtime, eager },
    (key) => `--${key}`,
  );
  return resolveConfig(process.cwd(), paths, flags).session;
}

async function open(
  transform: LocalTransform,
  options: SessionOptions,
  workspace: Workspace,
): Promise<Opened> {
  const sources = new Sources();
  const transforms = { local: [transform], program: [] };
  return { session: await startSession(options, transforms, workspace, sources), sources };
}

/** Other workers may be creating or reading the same runtime file. */
function create(path: string, after: SourceText): void {
  if (readSource(path)?.text === after.text) return;
  const temporary = `${path}.${randomUUID()}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(temporary, encode(after));
  renameSync(temporary, path);
}
