import type { ts } from 'ts-morph';
import { mockPatches } from '../mocks';
import { docPatches } from './docs';
import { type Flow, liftsOf } from './flow';
import type { Signature } from './graph';
import { newType } from './new-type';
import { absentOf } from './option/callers';
import type { Patch } from './patches';
import { asyncClassPatches, givesAsyncClass } from './result/async-class';
import { returnsError } from './result/failures';
import { twinPatches } from './twin';
import { peelOf } from './write-calls';

/** The edits of a lift that lie outside every function's own code: its types, JSDoc, twin and mocks. */
export function signaturePatches(signature: Signature, flow: Flow): Patch[] {
  const { family, bodies, published, isPromise } = signature;
  const { context } = flow;
  const lifts = liftsOf(signature, flow);
  const types = family.members.flatMap((member) => newType(member, signature, flow));
  if (published === 'twin')
    return [...twinPatches(bodies[0], family, peelOf(lifts), context), ...types];
  const heading = [...docPatches(signature, flow), ...types];
  if (givesAsyncClass(signature, flow)) return [...heading, ...bodies.flatMap(asyncClassPatches)];
  // It gave a Result already, and so do its mocks.
  if (lifts.result?.widens) return heading;
  const lift = {
    option: lifts.option && { absent: absentOf(lifts.option) },
    result: lifts.result && {
      isLiftedError: (error: ts.Expression) => returnsError(signature, error, flow),
    },
    isAsync: isPromise,
  };
  return [...heading, ...mockPatches(flow.mocksOf(signature), lift, context)];
}
