// What still throws once the lifts are made.
import { ts } from 'ts-morph';
import { subjectAround } from '../../../analysis/callers/subject';
import type { Outlook, Thrown } from '../../../analysis/escapes';
import { membersOf } from '../../../analysis/types';
import { type Flow, liftsAt } from '../flow';
import { derivesFrom, liftedThrows } from './failures';
import type { Fallible } from './fallible';
import { falliblesOf, linksOf, type Onward, onwardIn } from './onward';

/** `tested`: these are not unwrapped either. */
export function outlookOf(tested: readonly Fallible[], flow: Flow): Required<Outlook> {
  return {
    isReturned(node) {
      const subject = subjectAround(node, flow.context.fileOf(node));
      const isLifted = subject && liftsAt(subject.fn, flow).result;
      const onward = onwardAround(node, flow);
      const own = [
        ...(isLifted ? liftedThrows(subject, flow) : []),
        ...(onward ? falliblesOf(onward) : []),
      ];
      return [...tested, ...own].some((each) => each.node === node);
    },
    unwrappedAt(call) {
      const link = flow.graph.linkOf(call);
      const errors = link && flow.results.get(link.callee)?.errors;
      if (!errors || tested.some(({ links }) => links.includes(link))) return [];
      const onward = onwardAround(call, flow);
      return onward && linksOf(onward).includes(link) ? [] : errors;
    },
  };
}

function onwardAround(node: ts.Node, flow: Flow): Onward | undefined {
  const { context } = flow;
  const subject = subjectAround(node, context.fileOf(node));
  const handsOn =
    subject && liftsAt(subject.fn, flow).result && !context.isTestFile(subject.file.source);
  return handsOn ? onwardIn(subject, flow) : undefined;
}

export function mayBeOneOf(
  classes: readonly ts.Type[],
  { type, isExact }: Omit<Thrown, 'node'>,
  { context }: Flow,
): boolean {
  const mayBe = (member: ts.Type, each: ts.Type): boolean => {
    if (derivesFrom(member, each)) return true;
    if (isExact) return false;
    const isClass = !!((member.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class);
    return isClass ? derivesFrom(each, member) : context.checker.isTypeAssignableTo(each, member);
  };
  const bound = type && context.checker.getBaseConstraintOfType(type);
  if (!type || (type.isTypeParameter() && !bound)) return true;
  return membersOf(bound ?? type).some((member) => classes.some((each) => mayBe(member, each)));
}
