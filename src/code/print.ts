import type { ts } from 'ts-morph';
import type { FileStyle } from '../edit/file-style';
import { byPosition, type Range } from '../edit/hunks';
import {
  argumentComma,
  type Code,
  isNode,
  type Punctuation,
  softLine,
  type Substitution,
} from './code';
import { alwaysBreaks, flatText, type Layout, type Printed, printLayout, widthOf } from './layout';
import type { Match } from './match';
import { literalsIn } from './nodes';
import type { Operation } from './operations';
import { closesStatement, needsSemicolon, runsOn } from './semicolons';

export interface PrintContext {
  readonly source: ts.SourceFile;
  readonly style: FileStyle & Punctuation;
  readonly spell: (operation: Operation | Match) => Code;
}

const NEW_LINE: Layout = { kind: 'line', flat: undefined };

/** The text of `code` when it takes the place of `range`. */
export function printCode(code: Code, range: Range, context: PrintContext): Printed {
  const { text } = context.source;
  const before = text.slice(lineStart(text, range.start), range.start);
  return printLayout(lower(code, context), {
    indentation: indentationOf(before) + (followsTernaryOperator(before) ? '  ' : ''),
    column: widthOf(before),
    suffix: /^(\{|[,;)\]}]*)/.exec(text.slice(range.end, range.end + 20))?.[0].length ?? 0,
    width: context.style.width,
    eol: context.style.eol,
  });
}

function lower(code: Code, context: PrintContext): Layout {
  if (typeof code === 'string') return { kind: 'text', text: code };
  if (!isNode(code)) return code.map((part) => lower(part, context));
  switch (code.kind) {
    case 'slice':
      return lowerSlice(code.range, code.changes, context);
    case 'loose':
      return lower(code.code, context);
    case 'operation':
      return lower(context.spell(code.operation), context);
    case 'styled':
      return lower(code.write(context.style), context);
    case 'line':
      return code;
    case 'indent':
      return { kind: 'indent', by: context.style.indent, layout: lower(code.code, context) };
    case 'margin':
      return {
        kind: 'indent',
        by: code.indentation,
        resets: true,
        layout: lower(code.code, context),
      };
    case 'group':
    case 'if-broken':
    case 'if-flat':
      return { kind: code.kind, layout: lower(code.code, context) };
    case 'sole-argument':
      return lowerArgument(lower(code.code, context), context);
    case 'choice':
      return {
        kind: 'choice',
        compact: lower(code.compact, context),
        expanded: lower(code.expanded, context),
        yields: code.yields,
        probe: code.probe ? lower(code.probe, context) : undefined,
      };
    case 'chain':
      return lowerChain(code.head, code.calls, context);
  }
}

function lowerArgument(value: Layout, context: PrintContext): Layout {
  const [open, close, comma, soft] = ['(', ')', argumentComma, softLine].map((each) =>
    lower(each, context),
  );
  if (/^([[{]|`.*\n|[\w$.]{0,20}$)/.test(flatText(value))) return [open, value, close];
  const inside: Layout = { kind: 'indent', by: context.style.indent, layout: [soft, value, comma] };
  return { kind: 'group', layout: [open, inside, soft, close] };
}

function lowerChain(headCode: Code, callCodes: readonly Code[], context: PrintContext): Layout {
  const head = lower(headCode, context);
  const calls = callCodes.map((call) => lower(call, context));
  const oneToALine = calls.map((call) => [NEW_LINE, call]);
  const expanded: Layout = [head, { kind: 'indent', by: context.style.indent, layout: oneToALine }];
  const compact = [head, calls];
  const texts = calls.map(flatText);
  const { width } = context.style;
  if (calls.length > 1) {
    const count = calls.length + Number(flatText(head).includes('('));
    const isBusy = count > 2 && texts.some((text) => text.includes('=>')) && width !== Infinity;
    if (isBusy || calls.some(alwaysBreaks)) return expanded;
  } else if (!texts[0].includes('=>')) {
    return compact;
  }
  if (alwaysBreaks(head)) return compact;
  if (calls.length > 1) return { kind: 'choice', compact, expanded };
  // A sole call opens beside the head if there is room to, or else where the head has broken.
  const opening = /^[^(]*\(\{?/.exec(texts[0])?.[0] ?? texts[0];
  const probe: Layout = [head, { kind: 'text', text: opening }, NEW_LINE];
  return {
    kind: 'choice',
    compact,
    expanded: { kind: 'choice', compact: expanded, expanded: compact },
    probe,
  };
}

/** Copies text line by line, moving its indentation except inside strings and templates. */
function lowerSlice(range: Range, changes: readonly Substitution[], context: PrintContext): Layout {
  const { text } = context.source;
  const breaks = movableBreaks(range, context.source);
  const kept = breaks.filter(
    (gap) => !changes.some(({ start, end }) => start < gap.start && gap.end < end),
  );
  const base = baseIndentation(text, range, kept, context.style.indent);
  const parts: Layout[] = [];
  let at = range.start;
  let extra = '';

  const copyTo = (end: number): void => {
    if (end > at) parts.push({ kind: 'text', text: text.slice(at, end), origin: at });
  };
  for (const event of [...changes, ...breaks].sort(byPosition)) {
    if (event.start < at) continue;
    copyTo(event.start);
    if ('code' in event && typeof event.code === 'string') {
      // A site that starts with a renamed value is still reported where it was.
      const [first, rest] = [event.code.slice(0, 1), event.code.slice(1)];
      parts.push({ kind: 'text', text: first, origin: event.start }, { kind: 'text', text: rest });
    } else if ('code' in event) {
      parts.push({ kind: 'indent', by: extra, layout: lowerChange(event, range, context) });
    } else {
      extra = event.indentation.slice(base);
      const layout: Layout = { kind: 'line', flat: undefined, eol: event.eol };
      parts.push({ kind: 'indent', by: extra, layout });
    }
    at = event.end;
  }
  copyTo(range.end);
  return parts;
}

/** New code amid the user's own statements must not run on into them. */
function lowerChange(
  { start, end, code }: Substitution,
  within: Range,
  context: PrintContext,
): Layout {
  const { source, style } = context;
  const layout = lower(code, context);
  const text = flatText(layout);
  const semicolon: Layout = { kind: 'text', text: ';' };
  const isAfter = start > within.start && runsOn(text, source, start, style.semicolons);
  const isBefore =
    end < within.end && closesStatement(source, end) && needsSemicolon(text, source.text, end);
  return [isAfter ? semicolon : [], layout, isBefore ? semicolon : []];
}

interface LineBreak extends Range {
  readonly eol: string;
  readonly indentation: string;
}

function movableBreaks(range: Range, source: ts.SourceFile): LineBreak[] {
  const found = [...source.text.slice(range.start, range.end).matchAll(/(\r?\n)([ \t]*)/g)];
  if (found.length === 0) return [];
  const fixed = literalsIn(source, range).filter((literal) => !literal.reflows);
  return found
    .map(({ 0: whole, 1: eol, 2: indentation, index }) => {
      const start = range.start + index;
      return { start, end: start + whole.length, eol, indentation };
    })
    .filter(({ start }) => !fixed.some((literal) => literal.start < start && start < literal.end));
}

/** How much of each later line's indentation belongs to the place that the text came from. */
function baseIndentation(
  text: string,
  range: Range,
  breaks: readonly LineBreak[],
  step: string,
): number {
  const filled = breaks.filter(({ end }) => !/[\r\n]/.test(text.charAt(end)));
  const least = Math.min(...filled.map(({ indentation }) => indentation.length));
  const last = filled.at(-1);
  // The arms of a ternary go one step in from its test, even if they were part of a flat ladder.
  const isArm = ({ indentation, end }: LineBreak): boolean =>
    indentation.length === least && text.startsWith('? ', end);
  if (filled.some(isArm)) return Math.max(0, least - step.length);
  if (last && /[)\]}]/.test(text.charAt(last.end))) return least;
  const before = text.slice(lineStart(text, range.start), range.start);
  return Math.min(least, indentationOf(before).length + (followsTernaryOperator(before) ? 2 : 0));
}

function followsTernaryOperator(lineSoFar: string): boolean {
  return /^ *[?:] $/.test(lineSoFar);
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

export function indentationOf(line: string): string {
  return line.slice(0, line.length - line.replace(/^[ \t]+/, '').length);
}
