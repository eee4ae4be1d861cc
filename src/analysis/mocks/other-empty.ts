import { ts } from 'ts-morph';
import { usesOf } from '../bindings';
import type { Call } from '../callers/family';
import { isNull, isUndefined } from '../conditions';
import { isBinary, isNot, withWrappers } from '../tree';
import type { Inquiry } from './inquiry';
import { callsNamedBy } from './reach';

const { SyntaxKind } = ts;

type Treatment = 'as-absent' | 'as-present' | 'handed-on' | 'unused';

/**
 * A loosely typed mock may give undefined for a function that gives null, or the reverse. This is
 * how the code that some tests run treats that value. Undefined if an Option cannot keep it so.
 */
export function treatmentOfOther(
  other: 'null' | 'undefined',
  tests: readonly ts.CallExpression[],
  inquiry: Inquiry,
): 'as-absent' | 'as-present' | undefined {
  const expectsOther = new RegExp(`\\.to\\w*(${other}\\(|\\(${other}\\))`, 'i');
  const found = new Set<Treatment>();
  for (const test of tests) {
    const treatments = callsNamedBy(test, inquiry).map((call) => treatmentAt(call, other));
    if (treatments.includes('handed-on') && expectsOther.test(test.getText())) return undefined;
    for (const each of treatments) found.add(each);
  }
  if (!found.has('as-present')) return 'as-absent';
  return found.has('as-absent') ? undefined : 'as-present';
}

function treatmentAt({ node, file }: Call, other: 'null' | 'undefined'): Treatment {
  const awaited = withWrappers(node).parent;
  const value = withWrappers(ts.isAwaitExpression(awaited) ? awaited : node);
  const { parent } = value;
  const name = ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) && parent.name;
  const treatments = (name ? usesOf(name, file) : [value]).map((each): Treatment => {
    const use = withWrappers(each);
    const around = use.parent;
    if (
      isBinary(around, SyntaxKind.EqualsEqualsEqualsToken, SyntaxKind.ExclamationEqualsEqualsToken)
    ) {
      const side = around.left === use ? around.right : around.left;
      const isOwn = other === 'null' ? isUndefined(side, file) : isNull(side);
      if (isOwn) return 'as-present';
    }
    const isTested =
      isNot(around) ||
      ts.isBinaryExpression(around) ||
      ts.isIfStatement(around) ||
      ts.isOptionalChain(around) ||
      (ts.isConditionalExpression(around) && around.condition === use);
    return isTested ? 'as-absent' : ts.isExpressionStatement(around) ? 'unused' : 'handed-on';
  });
  const ranked = ['as-absent', 'as-present', 'handed-on'] as const;
  return ranked.find((each) => treatments.includes(each)) ?? 'unused';
}
