import type { ts } from 'ts-morph';
import { ownerOf, rangeOf } from '../../../analysis/tree';
import { slice } from '../../../code/code';
import { type Absent, pipeline } from '../../../code/operations';
import { isReturned } from '../body';
import { returnedBy, type Written } from '../calls';
import { type Flow, liftsAt, liftsOf, type OptionLift } from '../flow';
import type { Link } from '../graph';
import type { Names } from '../names';
import { type Patch, patch } from '../patches';
import { mayBeWaitedFor } from '../thenable';
import { Writing } from '../writing';
import { assignedUseOf } from './assigned';
import { holderOf } from './holder';
import { guardForm } from './guard-forms';
import { sourcesWith } from './sources';
import { directUseOf, type Maybe, meansNone, type Surroundings } from './uses';
import { lateUnwrapOf, variableUseOf } from './variable';

/** How the code around a call uses its Option as it is. */
export interface OptionUse {
  readonly statements?: readonly Patch[];
  readonly uses: readonly Patch[];
  /** Returned expressions that now give an Option. */
  readonly gives?: readonly ts.Expression[];
  /** Statements that it has written anew. */
  readonly done?: readonly ts.Node[];
  /** Other calls that it takes in. */
  readonly absorbs?: readonly ts.Expression[];
  /** It leaves the call's promise as it is. */
  readonly keepsPromise?: boolean;
}

/** What None stands for in a lifted function's own code. */
export function absentOf({ empty, other }: OptionLift): Absent {
  return other === 'kept' ? empty : 'nullish';
}

/** Without `writing`, it is only asked whether there is such a use. */
export function optionUseOf(
  link: Link,
  option: Written,
  flow: Flow,
  writing?: Writing,
): OptionUse | undefined {
  const { value, holds } = link;
  const maybe = maybeOf(link, option, flow);
  if (!maybe || holds === 'chain') return undefined;
  const around = surroundingsOf(link, flow);
  const absent = holds === 'value' ? undefined : around.returns(value);
  const isSame = absent && meansNone(absent, maybe);
  if (isSame && (holds === 'promise' || !flow.results.has(link.callee))) {
    const same = patch(value, (inner) => slice(rangeOf(value), inner));
    return { uses: [same], gives: [value], keepsPromise: true };
  }
  const direct = holds === 'promise' ? undefined : directUseOf(maybe, around);
  if (direct) {
    const gives = direct.kind === 'return' ? [direct.node] : [];
    return { uses: [direct.patch], gives, absorbs: direct.absorbs };
  }
  const holder = holderOf(link);
  const { names } = writing ?? new Writing(link.owner, [], flow);
  const isPlain = holds === 'value' && !flow.results.has(link.callee);
  if (!holder)
    return isPlain
      ? (sharedUseOf(link, maybe, flow, names) ?? assignedUseOf(maybe, link.file, names))
      : undefined;
  return (
    (writing && holder.variable && guardForm(link, maybe, holder.variable, writing)) ??
    variableUseOf(maybe, holder, around, names) ??
    (writing && lateUnwrapOf(maybe, holder, link.file))
  );
}

function sharedUseOf(link: Link, maybe: Maybe, flow: Flow, names: Names): OptionUse | undefined {
  const sources = sourcesWith(link, flow);
  if (!sources) return undefined;
  const { name, calls, empties } = sources;
  const keepsOther = calls.some(({ callee }) => flow.options.get(callee)?.other === 'kept');
  const use = variableUseOf({ ...maybe, keepsOther }, { name }, surroundingsOf(link, flow), names);
  return (
    use && {
      uses: [
        ...calls.map((call) => patch(call.value, returnedBy(call))),
        ...empties.map((empty) => patch(empty, () => pipeline({ from: 'none' }))),
        ...use.uses,
      ],
      gives: use.gives,
      absorbs: [...calls.map(({ value }) => value), ...(use.absorbs ?? [])],
    }
  );
}

function maybeOf({ value, callee }: Link, option: Written, flow: Flow): Maybe | undefined {
  const lift = flow.options.get(callee);
  return lift && { node: value, empty: lift.empty, keepsOther: lift.other === 'kept', option };
}

function surroundingsOf({ owner, file }: Link, flow: Flow): Surroundings {
  return {
    file,
    returns(node) {
      const { option } = liftsAt(owner, flow);
      if (!option || ownerOf(node) !== owner || !isReturned(node)) return undefined;
      // An async function waits for a promise that it returns, but not for one inside a Some.
      const isSettled =
        !flow.graph.knownAt(owner)?.isPromise || flow.graph.linkAt(node)?.callee.isPromise;
      return isSettled || !mayBeWaitedFor(node, file) ? absentOf(option) : undefined;
    },
    maybeAt(node) {
      const link = flow.graph.linkAt(node);
      const isPlain = link?.holds === 'value' && !link.callee.isPromise && !link.callee.published;
      return link && isPlain && !liftsOf(link.callee, flow).result
        ? maybeOf(link, returnedBy(link), flow)
        : undefined;
    },
  };
}
