import { ts } from 'ts-morph';
import { type Subject, valueTypeOf } from '../../../analysis/callers/subject';
import { isDiscarded } from '../calls';
import type { Link } from '../graph';

/** Set for a function whose throw is what its callers want of it. */
export function whyMeantToThrow(lead: Subject, links: readonly Link[]): string | undefined {
  const name = lead.name.text;
  // Whoever next calls an `assertOwner` that is only a check would drop its Result, and so the check.
  const isCheck = isVoid(lead) || links.filter(isDiscarded).length * 2 > links.length;
  if (
    /(Or(Throw|Fail|Die|Panic)|^throw[A-Z]\w*)$/.test(name) ||
    (isCheck && /^_?assert[A-Z]/.test(name))
  )
    return 'Its name says that it throws.';
  const neighbours = lead.holder.parent.getText();
  const twin = [`${name}OrNull`, `${name}OrUndefined`].find((each) => neighbours.includes(each));
  if (twin) return `\`${twin}\` is there for callers that want no exception.`;
  const calls = links.filter(({ isTest }) => !isTest);
  return isVoid(lead) && calls.length > 0 && calls.every(isGivenCaughtError)
    ? 'It only throws a better error in place of one that was caught.'
    : undefined;
}

export function isVoid(subject: Subject): boolean {
  return !!((valueTypeOf(subject)?.flags ?? 0) & ts.TypeFlags.Void);
}

function isGivenCaughtError({ node }: Link): boolean {
  const caught = ts.findAncestor(node, ts.isCatchClause)?.variableDeclaration?.name.getText();
  return node.arguments.some((argument) => argument.getText() === caught);
}
