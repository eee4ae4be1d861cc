import { print, types } from 'recast';
import {
  argumentComma,
  choice,
  type Code,
  group,
  ifBroken,
  ifFlat,
  indent,
  join,
  line,
  loosenessOf,
  newLine,
  semicolon,
  softLine,
  soleArgument,
  styled,
  trailingComma,
} from './code';

const SHORT_ARGUMENT = 20;

export type Body =
  | {
      readonly kind: 'expression';
      readonly code: Code;
      /** It opens with a bracket, so it stays on the arrow's line. */
      readonly hugs?: boolean;
      /** It is no call or choice, so the arrow moves to a new line with it. */
      readonly staysWithArrow?: boolean;
      /** The same value as an argument, if it is a literal and so need not be lazy. */
      readonly constant?: string;
      /** The value without the parentheses that it only needs after `=>`. */
      readonly bare?: Code;
    }
  | { readonly kind: 'block'; readonly code: Code };

export interface Callback {
  readonly parameter?: Code;
  readonly body: Body;
  readonly async?: boolean;
  readonly returnType?: Code;
}

export function returning(code: Code, parameter?: Code): Callback {
  const constant = code === 'undefined' || code === 'null' ? code : undefined;
  // Prettier gives a conditional parentheses only while it is on the arrow's line.
  const body = loosenessOf(code) === 'conditional' ? [ifFlat('('), code, ifFlat(')')] : code;
  return { parameter, body: { kind: 'expression', code: body, constant, bare: code } };
}

export function arrow(callback: Callback): Code {
  return group(openArrow(callback));
}

/** `(callback)`: the argument list of a call that takes one function. */
export function callbackArgument(callback: Callback): Code {
  const { body, returnType } = callback;
  if (body.kind === 'expression' && body.staysWithArrow && !body.hugs)
    return list('(', [arrow(callback)], ')');
  if (!hugs(body)) return group('(', openArrow(callback), argumentComma, softLine, ')');
  const hugged = ['(', openArrow(callback), ')'];
  // A return type may leave no room for a literal on the arrow's line.
  return returnType && body.kind === 'expression'
    ? choice(hugged, callbackArgument({ ...callback, body: { ...body, hugs: false } }))
    : hugged;
}

export function argumentList(...items: Code[]): Code {
  if (items.every(isShort)) return ['(', join(', ', items), ')'];
  return items.length === 1 ? soleArgument(items[0]) : list('(', items, ')');
}

/** Arguments that go one to a line if they do not fit, however short each is. */
export function openArguments(items: readonly Code[]): Code {
  return items.length > 1 ? list('(', items, ')') : argumentList(...items);
}

export function typeArguments(...items: Code[]): Code {
  return group('<', indent(softLine, join([',', line], items)), softLine, '>');
}

export function arrayLiteral(items: readonly Code[]): Code {
  return list('[', items, ']');
}

/** `{ a, b }`, as a value or as a pattern. */
export function shorthandObject(names: readonly Code[]): Code {
  const space = styled((style) => (style.bracketSpacing ? line : softLine));
  return group('{', indent(space, join([',', line], names), trailingComma), space, '}');
}

/** An object of match arms: one to a line, unless they fit on one in the middle of an expression. */
export function arms(entries: Readonly<Record<string, Callback>>): Code {
  const properties = Object.entries(entries).map(([name, arm]) => [name, ': ', arrow(arm)]);
  return styled(({ compact }) =>
    compact
      ? shorthandObject(properties)
      : group('{', indent(newLine, join([',', newLine], properties), trailingComma), newLine, '}'),
  );
}

export function block(...statements: Code[]): Code {
  return statements.length === 0 ? '{}' : ['{', indent(newLine, lines(statements)), newLine, '}'];
}

/** `if (test) statement`, with braces where the file uses them or the line would break. */
export function ifThen(test: Code, then: Code): Code {
  return group('if (', test, ')', branch(then));
}

/** What follows the header of an `if`. It has braces if the group around it breaks. */
export function branch(only: Code): Code {
  return styled(({ braces }) =>
    braces ? [' ', block(only)] : [ifBroken(' {'), indent(line, only), ifBroken([newLine, '}'])],
  );
}

export function lines(statements: readonly Code[]): Code {
  return join(newLine, statements);
}

export function statement(...code: Code[]): Code {
  return [code, semicolon];
}

export function stringLiteral(value: string): Code {
  return built(types.builders.stringLiteral(value));
}

/** A one-line node made with recast's builders. */
export function built(node: types.ASTNode): Code {
  return styled(({ quote }) => print(node, { quote: quote === '"' ? 'double' : 'single' }).code);
}

function list(open: string, items: readonly Code[], close: string): Code {
  return group(
    open,
    indent(softLine, join([',', line], items), open === '(' ? argumentComma : trailingComma),
    softLine,
    close,
  );
}

export function hugs(body: Body): boolean {
  return body.kind === 'block' || body.hugs === true;
}

/** An arrow function whose line break belongs to the group around it. */
export function openArrow({ parameter, body, async, returnType }: Callback): Code {
  const parameters = styled(({ arrowParens }) =>
    !arrowParens && !returnType && typeof parameter === 'string'
      ? parameter
      : ['(', parameter ?? '', ')'],
  );
  const head = [async ? 'async ' : '', parameters, returnType ? [': ', returnType] : '', ' =>'];
  return hugs(body) ? [head, ' ', body.code] : [head, indent(line, body.code)];
}

export function returnOf(value: Code): Code {
  return statement('return ', value);
}

/** Too short to be worth a line of its own. */
function isShort(code: Code): boolean {
  if (typeof code === 'string') return code.length <= SHORT_ARGUMENT;
  return (
    'kind' in code && code.kind === 'slice' && code.range.end - code.range.start <= SHORT_ARGUMENT
  );
}
