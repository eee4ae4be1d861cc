import { ts } from 'ts-morph';
import { isWritten, usesOf } from '../../../analysis/bindings';
import { ownerOf } from '../../../analysis/tree';
import { isReturned } from '../body';
import { isDiscarded } from '../calls';
import { type Flow, liftsAt } from '../flow';
import type { Link } from '../graph';
import { holderOf, isNarrowed } from './holder';
import { isLoose } from './null-tests';
import { sourcesWith } from './sources';

/** Undefined if the caller may do one thing for null and another for undefined. */
export function looseUsesOf(link: Link, flow: Flow): { isHandedOn: boolean } | undefined {
  const { value, file } = link;
  if (isDiscarded(link) || (link.isTest && !asksForOther(link, flow))) return { isHandedOn: false };
  const holder = holderOf(link) ?? sourcesWith(link, flow);
  const isOpen = (use: ts.Identifier): boolean => !isWritten(use) && !isNarrowed(use, file);
  const open = holder ? usesOf(holder.name, file).filter(isOpen) : [value];
  const isHandedOn = (use: ts.Expression): boolean =>
    isReturned(use) && ownerOf(use) === link.owner && !!liftsAt(link.owner, flow).option;
  // A test of the promise is no test of its value.
  const isValue = !!holder || link.holds !== 'promise';
  return open.every((use) => isHandedOn(use) || (isValue && isLoose(use, file)))
    ? { isHandedOn: open.some(isHandedOn) }
    : undefined;
}

/** A test goes by the declared type, unless it names what that type leaves out. */
function asksForOther({ callee, owner }: Link, { options }: Flow): boolean {
  const other = options.get(callee)?.empty === 'null' ? /undefined|Defined/i : /null/i;
  // A test with parameters gets its cases from a table, which may be anywhere in the file.
  const isTable = ts.isFunctionLike(owner) && owner.parameters.length > 0;
  return other.test((isTable ? owner.getSourceFile() : owner).getText());
}
