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
  const edited = applyHunks(original.text, hunks);
  const droppedFrom = (head: string): Hunk[] =>
    unusedImportHunks(
      parse(original.fileName, head + edited.slice(untouched)),
      released,
      usedAsTypes(original, released),
    ).filter(({ end }) => end <= head.length);
  const head = original.text.slice(0, untouched);
  const dropped = droppedFrom(head);
  const clashing = added.filter((each) => dropped.some((hunk) => overlaps(each, hunk)));
  if (clashing.length === 0) return [...added, ...dropped];

  // One import gains a name and loses another, so all that is above the code becomes one hunk.
  const above = added.filter(({ end }) => end <= untouched);
  const grown = applyHunks(head, above);
  const end = Math.max(...[...above, ...dropped].map((each) => each.end));
  const text = applyHunks(grown, droppedFrom(grown));
  const whole = { start: 0, end, text: text.slice(0, text.length - (untouched - end)) };
  return [whole, ...added.filter((each) => !above.includes(each))];
}
