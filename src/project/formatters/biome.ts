import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { posix } from 'node:path';
import { installedAt } from '../packages';
import { realPath, stat, upFrom } from '../paths';
import { type Formatter, isDeclared } from './formatter';

const PACKAGE = '@biomejs/biome';
const TIME_LIMIT = 30_000;

export async function biomeFor(path: string): Promise<Formatter | undefined> {
  const installed = installedAt(posix.dirname(path), PACKAGE);
  if (installed === undefined) return undefined;
  const above = upFrom(posix.dirname(path));
  const configured = above.find((directory) =>
    ['biome.json', 'biome.jsonc'].some((name) => stat(posix.join(directory, name))),
  );
  if (configured === undefined && !isDeclared(PACKAGE, path)) return undefined;
  const cwd = configured ?? above.find(stat);
  const commands = commandsOf(realPath(installed));
  return {
    isChosen: true,
    async format(input) {
      for (const [command, ...first] of commands) {
        const { error, status, stdout, stderr } = spawnSync(
          command,
          [...first, 'format', `--stdin-file-path=${path}`],
          { cwd, input, encoding: 'utf8', maxBuffer: Infinity, timeout: TIME_LIMIT },
        );
        if (error) continue;
        return status === 0 && !stderr.includes('was not formatted') ? stdout : undefined;
      }
      return undefined;
    },
  };
}

/** The native program first: the package's own script starts Node and a shell for each file. */
function commandsOf(home: string): string[][] {
  const script = posix.join(home, 'bin/biome');
  const { platform, arch, execPath, env } = process;
  const native = `@biomejs/cli-${platform}-${arch}/biome${platform === 'win32' ? '.exe' : ''}`;
  try {
    return [[env.BIOME_BINARY ?? createRequire(script).resolve(native)], [execPath, script]];
  } catch {
    return [[execPath, script]];
  }
}
