import { posix } from 'node:path';
import { AdtshiftError } from '../catalog/errors';
import { installedAt, readManifest } from './packages';
import { relativeTo, stat, upFrom } from './paths';

const ADD_COMMANDS = {
  'pnpm-lock.yaml': 'pnpm add',
  'yarn.lock': 'yarn add',
  'bun.lock': 'bun add',
  'bun.lockb': 'bun add',
  'package-lock.json': 'npm install',
};

export interface Requirement {
  readonly name: string;
  /** The major versions that we write code for, oldest first. */
  readonly majors: readonly number[];
  /** The first minor version of the oldest major that will do. */
  readonly minor?: number;
}

export interface Version {
  readonly major: number;
  readonly minor: number;
}

/**
 * The version that the package in `directory` resolves. Throws, with the install command, if there
 * is none or it is not supported. `root` is what paths in the message are relative to.
 */
export function requireInstalled(
  { name, majors, minor: oldest = 0 }: Requirement,
  directory: string,
  root: string,
): Version {
  const home = installedAt(directory, name);
  const version = home && readManifest(home)?.version;
  const [major, minor] = String(version).split('.').map(Number);
  if (majors.includes(major) && (major > majors[0] || minor >= oldest)) return { major, minor };

  const place = relativeTo(root, directory);
  const where = place === '' ? '' : ` in ${place}`;
  const supported = majors.map((each, index) =>
    index === 0 && oldest > 0 ? `${each}.${oldest}+` : each,
  );
  const fault = version
    ? `${name} ${version} is installed${where}, and adtshift writes code for ${name} ${supported.join(' or ')}`
    : `${name} is not installed${where}`;
  const command = `${addCommand(directory)} ${name}@${majors.at(-1)}`;
  throw new AdtshiftError(`${fault}. Run \`${command}\`${where && ' there'}.`);
}

/** Goes by the nearest lockfile. */
function addCommand(directory: string): string {
  for (const above of upFrom(directory)) {
    const found = Object.entries(ADD_COMMANDS).find(([file]) => stat(posix.join(above, file)));
    if (found) return found[1];
  }
  return 'npm install';
}
