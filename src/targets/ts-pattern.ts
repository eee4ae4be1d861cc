import { type Code, indent, join, newLine } from '../code/code';
import type { Match, MatchArm } from '../code/match';
import { argumentList, arrow, callbackArgument, shorthandObject } from '../code/syntax';
import type { Use } from './target';

/** Before 5.7, `.exhaustive()` takes no handler and throws on a value outside the type. */
export const TS_PATTERN = { name: 'ts-pattern', majors: [5], minor: 7 };

export function spellMatch({ subject, key, resultType, arms, outside }: Match, use: Use): Code {
  const match = use({ from: TS_PATTERN.name, imported: 'match', names: ['match', 'matchPattern'] });
  const calls = [
    ...(resultType ? [['.returnType<', resultType, '>()']] : []),
    ...arms.flatMap((arm) => [...arm.comments, ['.with', armArguments(arm, key)]]),
    ...outside.comments,
    ['.exhaustive', callbackArgument(outside.callback)],
  ];
  return [match, argumentList(subject), indent(calls.map((call) => [newLine, call]))];
}

function armArguments({ values, callback }: MatchArm, key: Code | undefined): Code {
  const patterns = values.map((value) => (key ? shorthandObject([[key, ': ', value]]) : value));
  const { body } = callback;
  return patterns.length <= 3 && (body.kind === 'block' || body.hugs)
    ? ['(', join(', ', [...patterns, arrow(callback)]), ')']
    : argumentList(...patterns, arrow(callback));
}
