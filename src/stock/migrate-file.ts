import { randomUUID } from 'node:crypto';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { API, FileInfo, Options } from 'jscodeshift';
import type { TransformName } from '../catalog/transforms';
import { resolveConfig } from '../config/resolve';
import { parseSettings } from '../config/settings';
import { encode } from '../edit/encoding';
import { AdtshiftError } from '../catalog/errors';
import { openSession } from '../plan/open-session';
import type { FileUpdate } from '../plan/plan';
import { remember } from '../code/memo';
import { nearestPackage } from '../project/packages';
import { absolute, realPath, relativeTo, stat } from '../project/paths';
import type { Session } from '../plan/session';

const sessions = new Map<string, Promise<Session>>();
let queue: Promise<unknown> = Promise.resolve();

/** The file's new text, if it has one. A session plans one file at a time, so calls take turns. */
export function migrateFile(
  name: TransformName,
  file: FileInfo,
  api: API,
  options: Options,
): Promise<string | undefined> {
  const turn = queue.then(() => migrate(name, file, api, options));
  queue = turn.catch(() => undefined);
  return turn;
}

async function migrate(
  name: TransformName,
  file: FileInfo,
  api: API,
  options: Options,
): Promise<string | undefined> {
  const path = realPath(absolute(file.path));
  const scope = nearestPackage(dirname(path)) ?? dirname(path);
  const session = await remember(sessions, `${name} ${scope}`, () => open(name, scope, options));
  const own = relativeTo(session.root, path);
  if (!session.files.includes(own)) return undefined;

  const plan = await session.plan([own]);
  const problem = plan.problems.find((each) => each.file === own);
  if (problem) throw new AdtshiftError(problem.message);
  const updates = await session.render(plan);
  const update = updates.find((each) => each.file === own);
  if (!update?.before) return undefined;
  if (encode(update.before).compare(Buffer.from(file.source)) !== 0) {
    api.report('left alone: jscodeshift can only write UTF-8, so run the adtshift command on it');
    return undefined;
  }
  if (!options.dry)
    updates.filter((each) => each !== update).forEach((each) => writeRuntime(session.root, each));
  return encode(update.after).toString();
}

/** Options come from package.json, and from these flags, which jscodeshift passes on. */
function open(
  name: TransformName,
  scope: string,
  { target, match, project, runtime }: Options,
): Promise<Session> {
  const flags = parseSettings(
    { transform: name, target, match, project, runtime },
    (key) => `--${key}`,
  );
  return openSession(resolveConfig(process.cwd(), [scope], flags).session);
}

/** Other workers may be creating or reading the same runtime file. */
function writeRuntime(root: string, { file, before, after }: FileUpdate): void {
  const path = absolute(root, file);
  if (!before && stat(path)) return;
  const temporary = `${path}.${randomUUID()}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(temporary, encode(after));
  renameSync(temporary, path);
}
