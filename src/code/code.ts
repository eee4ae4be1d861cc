import type { Range } from '../edit/hunks';
import type { Match } from './match';
import type { Operation } from './operations';

/** New code, before it has a library, a layout or a house style. Strings hold no line break. */
export type Code = string | readonly Code[] | CodeNode;

export interface Substitution extends Range {
  readonly code: Code;
}

export type CodeNode =
  | { readonly kind: 'slice'; readonly range: Range; readonly changes: readonly Substitution[] }
  | { readonly kind: 'operation'; readonly operation: Operation | Match }
  | { readonly kind: 'styled'; readonly write: (style: Punctuation) => Code }
  | { readonly kind: 'line'; readonly flat: string | undefined }
  | { readonly kind: 'indent'; readonly code: Code }
  | { readonly kind: 'margin'; readonly indentation: string; readonly code: Code }
  | { readonly kind: 'group'; readonly code: Code }
  | { readonly kind: 'if-broken'; readonly code: Code }
  | { readonly kind: 'chain'; readonly head: Code; readonly calls: readonly Code[] };

export interface Punctuation {
  readonly quote: "'" | '"';
  readonly semicolons: boolean;
  readonly trailingCommas: boolean;
  readonly arrowParens: boolean;
  readonly bracketSpacing: boolean;
}

/** The user's own text. Substitutions outside the range are ignored. */
export function slice(range: Range, substitutions: readonly Substitution[] = []): Code {
  const changes = substitutions.filter(
    ({ start, end }) => start >= range.start && end <= range.end,
  );
  return { kind: 'slice', range, changes };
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

/** Only there when the group around it breaks. */
export function ifBroken(code: Code): Code {
  return { kind: 'if-broken', code };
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
