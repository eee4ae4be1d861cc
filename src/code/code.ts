import type { Range } from '../edit/hunks';
import type { Match } from './match';
import type { Operation } from './operations';

/** New code, before it has a library, a layout or a house style. Strings hold no line break. */
export type Code = string | readonly Code[] | CodeNode;

export interface Substitution extends Range {
  readonly code: Code;
}

/** `conditional` also stands for what is looser still, such as an assignment. */
export type Looseness = 'operator' | 'conditional';

export type CodeNode =
  | { readonly kind: 'slice'; readonly range: Range; readonly changes: readonly Substitution[] }
  /** An expression that needs parentheses beside an operator. */
  | { readonly kind: 'loose'; readonly code: Code; readonly binds: Looseness }
  | { readonly kind: 'operation'; readonly operation: Operation | Match }
  | { readonly kind: 'styled'; readonly write: (style: Punctuation) => Code }
  | { readonly kind: 'line'; readonly flat: string | undefined }
  | { readonly kind: 'indent'; readonly code: Code }
  | { readonly kind: 'margin'; readonly indentation: string; readonly code: Code }
  | { readonly kind: 'group' | 'sole-argument'; readonly code: Code }
  | { readonly kind: 'if-broken' | 'if-flat'; readonly code: Code }
  | {
      readonly kind: 'choice';
      readonly compact: Code;
      readonly expanded: Code;
      readonly probe?: Code;
      readonly yields?: boolean;
    }
  | { readonly kind: 'chain'; readonly head: Code; readonly calls: readonly Code[] };

export interface Punctuation {
  readonly quote: "'" | '"';
  readonly semicolons: boolean;
  readonly trailingCommas: boolean;
  readonly argumentCommas: boolean;
  readonly arrowParens: boolean;
  readonly bracketSpacing: boolean;
  readonly braces: boolean;
  /** The code is part of a larger expression, where it should take as few lines as it can. */
  readonly compact?: boolean;
}

/** The user's own text. Substitutions outside the range are ignored. */
export function slice(range: Range, substitutions: readonly Substitution[] = []): Code {
  const changes = substitutions.filter(
    ({ start, end }) => start >= range.start && end <= range.end,
  );
  return { kind: 'slice', range, changes };
}

export function isNode(code: Code): code is CodeNode {
  return typeof code !== 'string' && !Array.isArray(code);
}

export function loose(code: Code, binds: Looseness): Code {
  return { kind: 'loose', code, binds };
}

/** An expression with parentheses if it binds as loosely as `beside`, or more loosely. */
export function tight(code: Code, beside: Looseness = 'operator'): Code {
  const binds = loosenessOf(code);
  return binds === 'conditional' || binds === beside ? ['(', code, ')'] : code;
}

/** What a method is called on. Its parentheses, if it needs any, open up when the line is too long. */
export function receiver(code: Code): Code {
  return loosenessOf(code) ? group('(', indent(softLine, code), softLine, ')') : code;
}

export function loosenessOf(code: Code): Looseness | undefined {
  return isNode(code) && code.kind === 'loose' ? code.binds : undefined;
}

export function operation(operation: Operation | Match): Code {
  return { kind: 'operation', operation };
}

export function styled(write: (style: Punctuation) => Code): Code {
  return { kind: 'styled', write };
}

export function indent(...code: Code[]): Code {
  return { kind: 'indent', code };
}

/** Its lines start with exactly this indentation, whatever line the edit starts on. */
export function margin(indentation: string, ...code: Code[]): Code {
  return { kind: 'margin', indentation, code };
}

/** Stays on one line if it fits; otherwise each of its own `line`s breaks. */
export function group(...code: Code[]): Code {
  return { kind: 'group', code };
}

/** `(value)`, on lines of its own if it does not fit, unless it opens with a bracket. */
export function soleArgument(code: Code): Code {
  return { kind: 'sole-argument', code };
}

/** Only there when the group around it breaks. */
export function ifBroken(code: Code): Code {
  return { kind: 'if-broken', code };
}

/** `compact` if its first line fits, or that of `probe`. */
export function choice(compact: Code, expanded: Code, probe?: Code): Code {
  return { kind: 'choice', compact, expanded, probe };
}

/** What follows `=` or `:`. It starts on that line, unless not even its first call would fit. */
export function assigned(value: Code): Code {
  return { kind: 'choice', compact: [' ', value], expanded: indent(newLine, value), yields: true };
}

export function ifFlat(code: Code): Code {
  return { kind: 'if-flat', code };
}

/** Method calls, on the line of `head` if they fit and one to a line if not. */
export function chain(head: Code, calls: readonly Code[]): Code {
  return calls.length === 0 ? head : { kind: 'chain', head, calls };
}

export function join(separator: Code, items: readonly Code[]): Code {
  return items.flatMap((item, index) => (index === 0 ? [item] : [separator, item]));
}

export const line: Code = { kind: 'line', flat: ' ' };
export const softLine: Code = { kind: 'line', flat: '' };
export const newLine: Code = { kind: 'line', flat: undefined };

export const semicolon = styled((style) => (style.semicolons ? ';' : ''));

export const trailingComma = styled((style) => (style.trailingCommas ? ifBroken(',') : ''));

export const argumentComma = styled((style) => (style.argumentCommas ? ifBroken(',') : ''));
