// switch (light) {                     switch (light) {
//   case 'red': stop(); break;           case 'red': stop(); break;
//   case 'green': go(); break;    →      case 'green': go(); break;
// }                                      default: light satisfies never;
//                                      }
import { forJscodeshift } from '../src/stock/adapter';
import j from 'jscodeshift';
import { mayCompareWithConstant } from '../src/analysis/candidates';
import { matchForm } from '../src/rewrite/exhaustive/match-form';
import { nativeForm } from '../src/rewrite/exhaustive/native-form';
import { matchSiteOf } from '../src/rewrite/exhaustive/site';
import { type LocalTransform, unlessSkipped } from '../src/rewrite/site';

export const exhaustive: LocalTransform = {
  name: 'exhaustive',
  matches: ({ node }) =>
    j.SwitchStatement.check(node) ||
    (j.IfStatement.check(node) && mayCompareWithConstant(node.test)),
  examine(node, file) {
    const site = matchSiteOf(node, file);
    return site && nativeForm(site, file);
  },
  asMatch,
};

/** Goes before `exhaustive`, which gets every site that this one cannot turn into a match. */
function asMatch(canImportMatch: (path: string) => boolean): LocalTransform {
  return {
    ...exhaustive,
    variant: 'match',
    examine(node, file) {
      const site = canImportMatch(file.source.fileName) ? matchSiteOf(node, file) : undefined;
      return site && unlessSkipped(() => matchForm(site, file));
    },
  };
}

export default forJscodeshift(exhaustive);
