import { ts } from 'ts-morph';
import {
  commentsIn,
  followsCompilerDirective,
  holdsIgnoreComment,
  isIgnored,
  isLineDirective,
} from '../analysis/comments';
import { nodesAt } from '../analysis/tree';
import { type Code, newLine, slice } from '../code/code';
import type { Copy, Printed } from '../code/layout';
import { type PrintContext, printCode } from '../code/print';
import { needsSemicolon, runsOn } from '../code/semicolons';
import { keepsDirectives } from './directives';
import type { FileStyle } from '../edit/file-style';
import type { Hunk } from '../edit/hunks';
import { importedNames } from '../edit/import-merge';
import type { ImportNeed } from '../edit/import-need';
import { withBraces } from '../rewrite/edits';
import { type Edit, type Rewrite, skip } from '../rewrite/site';
import type { RewrittenSite } from './plan';
import type { Library } from './library';

/** An edit as text, against the draft that it was made from. */
export interface PrintedEdit extends Hunk {
  readonly path: string;
  readonly copies: readonly Copy[];
  readonly imports: readonly ImportNeed[];
  readonly releases: readonly string[];
  readonly retypes?: string;
  readonly site: RewrittenSite;
  readonly warning?: string;
  /** The target would spell it another way if inference were not enough. */
  readonly hasExplicitForm?: boolean;
}

export interface Printer {
  readonly library: Library;
  readonly style: FileStyle;
}

export function printRewrite(
  rewrite: Rewrite,
  site: RewrittenSite,
  printerFor: (source: ts.SourceFile) => Printer,
  explicitTypes = false,
): PrintedEdit[] {
  const print = (edit: Edit): PrintedEdit => {
    const { source, range } = edit;
    const { library, style } = printerFor(source);
    const first = nodesAt(source, range.start).at(-1) ?? source;
    if (isIgnored(first) || holdsIgnoreComment(source, range)) skip('ignored');
    if (followsCompilerDirective(source, range.start)) skip('directive-comment');

    const imports: ImportNeed[] = [...(edit.imports ?? [])];
    let hasExplicitForm = false;
    const spell = library.speller(first, imports, {
      replaced: source.text.slice(range.start, range.end),
      preview: (spell) => {
        const { text } = printCode(edit.code, range, { source, style, spell });
        return source.text.slice(0, range.start) + text + source.text.slice(range.end);
      },
      needsExplicitTypes() {
        hasExplicitForm = true;
        return explicitTypes;
      },
    });
    const context = { source, style: styleAt(edit, first, style), spell };
    let { text, copies } = printKeepingComments(edit, context);
    if (runsOn(text, source, range.start, style.semicolons))
      ({ text, copies } = printKeepingComments({ ...edit, code: [';', edit.code] }, context));
    if (edit.isComplete?.() === false) skip('edits-overlap');
    if (writesUndefined({ text, copies }) && library.hidesUndefinedAt(first))
      skip('target-unsupported', 'A variable named `undefined` hides the real one here.');
    const braced = text.includes('\n') ? withBraces(edit) : undefined;
    if (braced) return print(braced);
    if (!edit.dropsComments && !keepsDirectives(source, range, { text, copies }))
      skip('directive-comment');
    const gap = edit.replacesStatements
      ? gapBeforeSemicolon(text, source.text, range.end, style)
      : undefined;
    return {
      ...range,
      end: range.end + (gap?.length ?? 0),
      path: source.fileName,
      text: gap === undefined ? text : `${text}${gap};`,
      copies,
      imports,
      releases: [...(rewrite.releases ?? []), ...droppedImports(edit, { copies })],
      retypes: rewrite.retypes,
      site,
      warning: rewrite.warning,
      hasExplicitForm,
    };
  };
  return rewrite.edits.map(print);
}

function writesUndefined({ text, copies }: Printed): boolean {
  return [...text.matchAll(/\bundefined\b/g)].some(
    ({ index }) => !copies.some(({ at, length }) => at <= index && index < at + length),
  );
}

/** The imported names that an edit leaves out, which may have been their last use. */
function droppedImports({ source, range }: Edit, printed: Pick<Printed, 'copies'>): string[] {
  const imported = new Set(
    source.statements
      .filter(ts.isImportDeclaration)
      .flatMap(importedNames)
      .map(({ text }) => text),
  );
  const words = [...source.text.slice(range.start, range.end).matchAll(/[\w$]+/g)];
  return words
    .filter(({ 0: word, index }) => imported.has(word) && !carries(printed, range.start + index))
    .map(([word]) => word);
}

function carries({ copies }: Pick<Printed, 'copies'>, offset: number): boolean {
  return copies.some(({ origin, length }) => origin <= offset && offset < origin + length);
}

function styleAt(
  { replacesStatements, staysOnLine }: Edit,
  first: ts.Node,
  style: FileStyle,
): PrintContext['style'] {
  if (replacesStatements) return style;
  const holder = ts.findAncestor(first, (node) => ts.isTemplateSpan(node) || ts.isStatement(node));
  // Line breaks in the holes of a template hide the shape of its text.
  return {
    ...style,
    compact: true,
    width: staysOnLine || (holder && ts.isTemplateSpan(holder)) ? Infinity : style.width,
  };
}

/** Comments in the replaced code that the new code does not carry go above it. */
function printKeepingComments(
  { source, range, code, replacesStatements, dropsComments }: Edit,
  context: PrintContext,
): Printed {
  const printed = printCode(code, range, context);
  const dropped = commentsIn(source, range).filter(({ start }) => !carries(printed, start));
  if (dropped.length === 0 || dropsComments) return printed;
  if (dropped.some(({ start, end }) => isLineDirective(source.text.slice(start, end))))
    skip('directive-comment');
  if (!replacesStatements) skip('comment-position');
  const above: Code = dropped.map((comment) => [slice(comment), newLine]);
  return printCode([above, code], range, context);
}

/** The white space that goes before a semicolon, if one is needed after the text. */
function gapBeforeSemicolon(
  printed: string,
  text: string,
  end: number,
  style: FileStyle,
): string | undefined {
  if (!needsSemicolon(printed, text, end)) return undefined;
  // A file without semicolons puts this one at the start of the line that it guards.
  const gap = /\s*\n[ \t]*(?=[([`])/y;
  gap.lastIndex = end;
  return style.semicolons ? '' : (gap.exec(text)?.[0] ?? '');
}
