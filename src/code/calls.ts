import {
  choice,
  type Code,
  group,
  loose,
  tight,
  indent,
  join,
  line,
  newLine,
  softLine,
  argumentComma,
} from './code';
import { argumentList, arrow, type Callback, callbackArgument, hugs, openArrow } from './syntax';

/** A call that is not laid out yet, since its shape decides the layout of a call around it. */
export interface Call {
  readonly callee: Code;
  readonly args: readonly Argument[];
}

/** An object or array literal, whose brackets stay on the call's own lines. */
interface Literal {
  readonly literal: Code;
}

export type Argument = Code | Callback | Call | Literal;

export function call(callee: Code, ...args: Argument[]): Call {
  return { callee, args };
}

export function codeOf(argument: Argument): Code {
  if (isCall(argument)) return [argument.callee, argumentsOf(argument.args)];
  if (isCallback(argument)) return arrow(argument);
  return isLiteral(argument) ? argument.literal : argument;
}

/** `test ? a : b` */
export function conditional(test: Code, whenTrue: Code, whenFalse: Code): Code {
  const code = group(
    tight(test, 'conditional'),
    indent(line, '? ', whenTrue, line, ': ', whenFalse),
  );
  return loose(code, 'conditional');
}

/** Follows Prettier's rules for arguments. */
function argumentsOf(args: readonly Argument[]): Code {
  const items = args.map(codeOf);
  const [first] = args;
  const last = args.at(-1);
  if (last === undefined) return '()';
  if (args.length === 1 && isCallback(last)) return callbackArgument(last);

  const oneToALine = group(
    '(',
    indent(newLine, join([',', newLine], items), argumentComma),
    newLine,
    ')',
  );
  const composes =
    args.filter(isCallback).length > 1 ||
    args.some((argument) => isCall(argument) && argument.args.some(isCallback));
  if (args.length > 1 && composes) return oneToALine;

  const leading = items.slice(0, -1).map((item) => [item, ', ']);
  const hugged = ['(', join(', ', items), ')'];
  if (isLiteral(last))
    return args.length === 1 ? hugged : choice(hugged, oneToALine, ['(', leading, '{', newLine]);
  if (isCallback(last)) {
    if (hugs(last.body)) return choice(hugged, oneToALine);
    const hanging = ['(', leading, group(openArrow(last), argumentComma, softLine), ')'];
    return choice(hanging, argumentList(...items));
  }
  const opensWithBlock = args.length === 2 && isCallback(first) && first.body.kind === 'block';
  return opensWithBlock ? choice(hugged, oneToALine) : argumentList(...items);
}

function isCall(argument: Argument): argument is Call {
  return typeof argument === 'object' && 'callee' in argument;
}

function isCallback(argument: Argument): argument is Callback {
  return typeof argument === 'object' && 'body' in argument;
}

function isLiteral(argument: Argument): argument is Literal {
  return typeof argument === 'object' && 'literal' in argument;
}
