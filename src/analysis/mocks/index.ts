import { ts } from 'ts-morph';
import type { CallerContext } from '../callers/context';
import type { Family } from '../callers/family';
import type { Obstacle } from '../callers/obstacle';
import { calleeName } from '../references';
import { walkOwn } from '../tree';
import { isPromiseCall } from './api';
import { defaultsOf } from './defaults';
import { Inquiry, Unfollowed } from './inquiry';
import type { Mock, Piece } from './mock';
import { unwrittenOriginsOf, writtenOriginsOf } from './origins';
import { standInsOf } from './stand-ins';
import { requireNoStrangers } from './strangers';
import { piecesOf } from './uses';

export type { Mock } from './mock';
export { isMockReference } from './references';

/** All that stands in for a family in tests, or why some of it cannot be followed. */
export function mocksOf(family: Family, context: CallerContext): Mock[] | Obstacle {
  const inquiry = new Inquiry(family, context);
  try {
    requireNoStrangers(inquiry);
    const unwritten = unwrittenOriginsOf(inquiry);
    const values = standInsOf(
      inquiry,
      unwritten.map(({ value }) => value),
    );
    const origins = [...values.flatMap(writtenOriginsOf), ...unwritten];
    return [
      ...values.flatMap((value) => piecesOf(value, inquiry)),
      ...oneForEachPlace(origins.flatMap((origin) => defaultsOf(origin, inquiry))),
    ].map((piece) => ({ ...piece, family }));
  } catch (thrown) {
    if (thrown instanceof Unfollowed) return thrown.obstacle;
    throw thrown;
  }
}

/** What mocks throw or reject with. A catch that a test reaches this way is not dead. */
export function thrownByMocks(mocks: readonly Mock[]): ts.Node[] {
  const thrown: ts.Node[] = [];
  for (const { kind, node } of mocks) {
    if (kind === 'stub' && /Rejected|Throw/.test(calleeName(node) ?? ''))
      thrown.push(node.arguments.at(0) ?? node);
    const code = kind === 'stub' ? node.arguments : kind === 'implementation' && node.body;
    walkOwn(code ? [code].flat() : [], (each) => {
      if (ts.isThrowStatement(each)) thrown.push(each.expression);
      if (ts.isCallExpression(each) && isPromiseCall(each, 'reject'))
        thrown.push(each.arguments.at(0) ?? each);
    });
  }
  return thrown;
}

/** Several tests may need the default that one helper's mock is given. */
function oneForEachPlace(defaults: readonly Piece[]): Piece[] {
  const merged = new Map<string, Piece & { kind: 'default' }>();
  for (const each of defaults) {
    if (each.kind !== 'default') continue;
    const { placement } = each;
    const node = placement.at === 'chain' ? placement.call : placement.anchor;
    const handle = placement.at === 'chain' ? '' : placement.handle.text;
    const key = [node.getSourceFile().fileName, node.pos, node.end, placement.at, handle].join();
    merged.set(key, {
      ...each,
      tests: [...new Set([...(merged.get(key)?.tests ?? []), ...each.tests])],
    });
  }
  return [...merged.values()];
}
