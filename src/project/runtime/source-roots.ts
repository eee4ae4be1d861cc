import { posix } from 'node:path';
import { groupBy } from '../../code/memo';
import { commonDirectory, isWithin, relativeTo } from '../paths';

const NOT_PRODUCT =
  /(?:^|\/)(?:__\w+__|tests?|specs?|e2e|examples?|scripts?|bench(?:marks?)?|docs?|fixtures?|tools?)\/|\.(?:test|spec|config|stories)\.|(?:^|\/)\./;
const SOURCE_FOLDERS = ['src', 'source', 'lib'];

/** Directories that could be the source root of these files, best first. */
export function sourceRootsOf(all: readonly string[], home: string): string[] {
  const product = all.filter((file) => !NOT_PRODUCT.test(relativeTo(home, file)));
  const files = product.length > 0 ? product : all;
  const usual = SOURCE_FOLDERS.map((name) => posix.join(home, name)).filter((directory) =>
    files.some((file) => isWithin(directory, file)),
  );
  const depth = (path: string): number => path.split('/').length;
  const occupied = [...groupBy(files, posix.dirname)]
    .sort(([a, inA], [b, inB]) => depth(a) - depth(b) || inB.length - inA.length)
    .map(([directory]) => directory);
  const common = commonDirectory(files) ?? home;
  return [...usual, common, ...occupied.slice(0, 5)];
}
