import { ts } from 'ts-morph';
import { subjectOf } from '../../analysis/callers/subject';
import { isFunction, ownerOf, walk } from '../../analysis/tree';
import type { TransformName } from '../../catalog/transforms';
import type { Flow } from './flow';

/** Reports the callbacks, constructors, accessors and generators that have such a way out. */
export function leaveUnnamed(
  flow: Flow,
  transform: TransformName,
  isWayOut: (node: ts.Node) => boolean,
): void {
  if (flow.choice.names || flow.choice.errors.length > 0) return;
  const owners = new Set<ts.Node>();
  walk(flow.sources, (node) => {
    if (ts.isStatement(node) && isWayOut(node)) owners.add(ownerOf(node));
  });
  for (const owner of owners) {
    if (isFunction(owner) && !subjectOf(owner, flow.context.fileOf(owner)))
      flow.leave(owner.name ?? owner, transform, { reason: 'unnamed-function' });
  }
}
