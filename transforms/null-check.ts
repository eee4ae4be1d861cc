// if (user != null) {                 return Option.fromNullable(user)
//   if (user.address != null) {         .mapNullable((user) => user.address)
//     return user.address.city;   →     .match({
//   }                                     some: (address) => address.city,
// }                                       none: () => 'unknown',
// return 'unknown';                     });
import { forJscodeshift } from '../src/stock/adapter';
import j from 'jscodeshift';
import { ts } from 'ts-morph';
import { mayTestForNull } from '../src/analysis/candidates';
import { rewriteIf } from '../src/rewrite/option/if-statement';
import type { LocalTransform } from '../src/rewrite/site';

export const nullCheck: LocalTransform = {
  name: 'null-check',
  matches: ({ node }) => j.IfStatement.check(node) && mayTestForNull(node.test),
  examine: (node, file) => (ts.isIfStatement(node) ? rewriteIf(node, 'nullable', file) : undefined),
};

export default forJscodeshift(nullCheck);
