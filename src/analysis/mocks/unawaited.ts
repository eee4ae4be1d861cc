import { ts } from 'ts-morph';
import { usesOf } from '../bindings';
import { accessOf } from '../callers/symbols';
import type { Mention } from '../mentions';
import { isCalled } from '../references';
import { contains, hasModifier, ownerOf, withWrappers } from '../tree';
import type { Inquiry } from './inquiry';
import { approachTo, callsReachedBy } from './reach';

/**
 * A loosely typed mock may give a plain value for a function that gives a promise, and a test may
 * then look at that value without waiting. This finds such a look.
 */
export function unawaitedUseIn(
  tests: readonly ts.CallExpression[],
  inquiry: Inquiry,
): ts.Node | undefined {
  const sources = [...new Set(tests.map((test) => test.getSourceFile()))];
  return sources
    .flatMap((source) =>
      callsReachedBy(source, inquiry)
        .filter(({ node }) => !hasModifier(ownerOf(node), ts.SyntaxKind.AsyncKeyword))
        .flatMap((call) => approachTo(call, source, inquiry).mentions)
        .filter((each) =>
          tests.some((test) => test.getSourceFile() === source && contains(test, each)),
        ),
    )
    .map((each) =>
      ts.isCallExpression(each) ? each.expression : (accessOf(each as Mention) ?? each),
    )
    .find((callee) => isCalled(callee) && isLookedAt(withWrappers(callee).parent, inquiry));
}

function isLookedAt(value: ts.Node, inquiry: Inquiry): boolean {
  const node = withWrappers(value);
  const { parent } = node;
  if (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name))
    return usesOf(parent.name, inquiry.context.fileOf(parent)).some((use) =>
      isLookedAt(use, inquiry),
    );
  if (ts.isPropertyAccessExpression(parent))
    return !/^(then|catch|finally)$/.test(parent.name.text);
  const expectation = ts.isArrowFunction(parent) ? parent.parent : parent;
  return (
    ts.isCallExpression(expectation) &&
    expectation.expression.getText() === 'expect' &&
    !/^\s*\.(resolves|rejects)\b/.test(node.getSourceFile().text.slice(expectation.end))
  );
}
