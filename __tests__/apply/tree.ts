import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Every path under `root` with its bytes, but for adtshift's and git's own directories. */
export function tree(root: string) {
  return Object.fromEntries(
    readdirSync(root, { recursive: true, encoding: 'utf8' })
      .filter((path) => !/^\.(adtshift|git)($|\/)/.test(path))
      .map((path) => {
        const isFile = lstatSync(join(root, path)).isFile();
        return [path, isFile ? readFileSync(join(root, path), 'latin1') : null];
      }),
  );
}
