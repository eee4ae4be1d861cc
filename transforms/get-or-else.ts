// port != null ? port : pick()   →   Option.fromNullable(port).getOrElse(() => pick())
import { forJscodeshift } from '../src/stock/adapter';
import j from 'jscodeshift';
import { ts } from 'ts-morph';
import { mayTestForNull } from '../src/analysis/candidates';
import { rewriteTernary } from '../src/rewrite/option/ternary';
import type { LocalTransform } from '../src/rewrite/site';

export const getOrElse: LocalTransform = {
  name: 'get-or-else',
  matches: ({ node }) => j.ConditionalExpression.check(node) && mayTestForNull(node.test),
  examine: (node, file) =>
    ts.isConditionalExpression(node) ? rewriteTernary(node, 'nullable', file) : undefined,
};

export default forJscodeshift(getOrElse);
