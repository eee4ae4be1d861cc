// xs.length > 0 ? xs[0] : d                      →   Option.head(xs).getOrElse(() => d)
// try { return head(xs); } catch { return d; }   →   return Option.head(xs).getOrElse(() => d);
import { forJscodeshift } from '../src/stock/adapter';
import j from 'jscodeshift';
import { ts } from 'ts-morph';
import { mayTestLength, triesOneCall } from '../src/analysis/candidates';
import { rewriteCaughtHead } from '../src/rewrite/option/caught-head';
import { rewriteIf } from '../src/rewrite/option/if-statement';
import { rewriteTernary } from '../src/rewrite/option/ternary';
import { trySiteOf } from '../src/rewrite/result/attempt';
import type { LocalTransform } from '../src/rewrite/site';

export const head: LocalTransform = {
  name: 'head',
  matches: ({ node }) =>
    j.IfStatement.check(node) || j.ConditionalExpression.check(node)
      ? mayTestLength(node.test)
      : triesOneCall(node),
  examine(node, file) {
    if (ts.isConditionalExpression(node)) return rewriteTernary(node, 'element', file);
    if (ts.isIfStatement(node)) return rewriteIf(node, 'element', file);
    const site = ts.isTryStatement(node) ? trySiteOf(node) : undefined;
    return site && rewriteCaughtHead(site, file);
  },
};

export default forJscodeshift(head);
