import { ts } from 'ts-morph';
import { type FileStyle, fileStyle } from '../edit/file-style';
import { applyHunks, type Hunk, overlaps } from '../edit/hunks';
import { importHunks, unusedImportHunks, usedAsTypes } from '../edit/imports';
import type { FileEdit } from './plan';
import { remember } from '../code/memo';

const styles = new WeakMap<ts.SourceFile, FileStyle>();

export function styleOf(original: ts.SourceFile): FileStyle {
  return remember(styles, original, () => fileStyle(original));
}

export function parse(path: string, text: string): ts.SourceFile {
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
}

/** The changes to a file's imports that go with these hunks. */
export function importEdits(
  original: ts.SourceFile,
  hunks: readonly Hunk[],
  edits: readonly Pick<FileEdit, 'imports' | 'releases'>[],
): Hunk[] {
  const needs = edits.flatMap(({ imports }) => imports);
  const added = needs.length > 0 ? importHunks(original, needs, styleOf(original)) : [];
  const released = edits.flatMap(({ releases }) => releases ?? []);
  const imports = original.statements
    .filter(ts.isImportDeclaration)
    .map((each) => each.getText())
    .join();
  // Finding out what is unused takes another parse.
  if (!released.some((name) => imports.includes(name))) return added;

  // Above the first hunk, offsets are the same before and after.
  const untouched = Math.min(...hunks.map(({ start }) => start));
  const edited = parse(original.fileName, applyHunks(original.text, hunks));
  const dropped = unusedImportHunks(edited, released, usedAsTypes(original, released)).filter(
    (hunk) => hunk.end <= untouched && !added.some((each) => overlaps(each, hunk)),
  );
  return [...added, ...dropped];
}
