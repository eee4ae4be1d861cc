const MOST_FOLDERS = 40;

/** Names each file's folder, cut to the deepest level that still makes a readable chart. */
export function folderGrouping(files: readonly string[]): (file: string) => string {
  const distinct = [...new Set(files)];
  const foldersAt = (depth: number): number =>
    new Set(distinct.map((file) => folderAt(file, depth))).size;

  let depth = distinct.reduce((most, file) => Math.max(most, file.split('/').length), 1);
  while (foldersAt(depth) > MOST_FOLDERS && foldersAt(depth - 1) > 2) depth--;
  return (file) => folderAt(file, depth);
}

function folderAt(file: string, depth: number): string {
  return file.split('/').slice(0, -1).slice(0, depth).join('/') || '.';
}
