import { ts } from 'ts-morph';
import { rangeOf } from '../../analysis/tree';
import { choice, type Code, slice, type Substitution } from '../../code/code';
import { openArguments } from '../../code/syntax';
import type { Range } from '../../edit/hunks';
import { callIn } from '../existing';
import type { Inner, Written } from './calls';

/** A break with the comma that only it needed. */
const BREAK = /(,(?=\s*\n\s*[)\]]))?[ \t]*\r?\n\s*/g;
/** Comments, templates, JSX, blocks and array holes mean something by their lines and commas. */
const KEEPS_LINES = /\/[/*]|[`\\]|<\/|[{>]\s*\n|[>)]\s*\{|[[,]\s*,/;

/**
 * Code that was broken over lines for its length, on one line if it now fits. `gone`: what has been
 * taken out of it.
 */
export function rejoined(
  { text }: ts.SourceFile,
  range: Range,
  write: Written,
  inner: Inner,
  gone: readonly Range[] = [],
): Code {
  const own = gone.reduce(
    (rest, { start, end }) =>
      rest.slice(0, start - range.start) + '_'.repeat(end - start) + rest.slice(end - range.start),
    text.slice(range.start, range.end),
  );
  const breaks = [...own.matchAll(BREAK)].map(({ 0: gap, index }): Substitution => {
    const isTight =
      /[([]/.test(own[index - 1]) || /^([)\]]|\??\.[^.])/.test(own.slice(index + gap.length));
    const start = range.start + index;
    return { start, end: start + gap.length, code: isTight ? '' : ' ' };
  });
  const isPatched = breaks.some((gap) =>
    inner.some(({ start, end }) => start < gap.end && gap.start < end),
  );
  return breaks.length === 0 || isPatched || KEEPS_LINES.test(own)
    ? write(inner)
    : choice(write([...inner, ...breaks]), write(inner));
}

/** A call in its new place: on one line if it fits there, and with its arguments apart if not. */
export function refitted(value: ts.Expression, write: Written, inner: Inner): Code {
  const call = callIn(value);
  if (value.getText().includes('\n') || !call)
    return rejoined(value.getSourceFile(), rangeOf(value), write, inner);
  const range = { start: call.arguments.pos - 1, end: call.end };
  const given = call.arguments.map((each) => each.getText()).join(', ');
  const isPlain =
    call.getText().endsWith(`(${given})`) &&
    !call.arguments.some((each) => ts.isFunctionLike(each) || ts.isObjectLiteralExpression(each));
  if (!given || !isPlain) return write(inner);
  const code = openArguments(call.arguments.map((each) => slice(rangeOf(each), inner)));
  return write([{ ...range, code }, ...inner]);
}
