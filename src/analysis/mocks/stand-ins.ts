import { ts } from 'ts-morph';
import { accessOf, declarationsBehind } from '../callers/symbols';
import type { Mention } from '../mentions';
import { isCalled } from '../references';
import { runnerCallOf } from './api';
import type { Inquiry } from './inquiry';
import { filesLoadedBy, packageMockedBy } from './modules';
import { ownersOf } from './roles';
import { mayReach } from './strangers';
import { isStandIn } from './uses';
import type { Value } from './value';

/** The values in tests that are the family's function or stand in for it, with those already known. */
export function standInsOf(inquiry: Inquiry, known: readonly Value[]): Value[] {
  const { family, graph, keys } = inquiry;
  const behind = (mentions: readonly Mention[]): Value[] =>
    mentions.flatMap((mention) => valueBehind(mention, inquiry)?.root ?? []);
  const isTyped = (mention: Mention): boolean =>
    declarationsBehind(mention, inquiry.context.checker).some((each) =>
      family.members.some(({ declaration }) => declaration === each),
    );
  const fakes = family.fakes.flatMap((each) => ts.getNameOfDeclaration(each) ?? []) as Mention[];
  const certain = new Set([
    ...known.map(({ root }) => root),
    ...behind([...fakes, ...family.mocks.filter(isTyped)]),
  ]);
  const named = [...keys].flatMap((key) => graph.fieldsNamed(key)).map(({ root }) => root);
  return [...new Set([...certain, ...behind(family.mocks), ...named])].filter((value) => {
    if (!certain.has(value) && value.nodes.every(isCalled)) return false;
    const { isOwn, other } = inquiry.standingOf(value);
    const at = value.nodes.find(isStandIn);
    if (!isOwn && !certain.has(value)) {
      if (
        at &&
        !other &&
        mayBeOwn(value, inquiry) &&
        !isOfPackage(at, inquiry) &&
        mayReach(at.getSourceFile(), inquiry)
      )
        inquiry.refuse(at, `fakes a \`${inquiry.name}\`, and no type says whose it is`);
      return false;
    }
    const name = other && ts.getNameOfDeclaration(other)?.getText();
    if (other && at) inquiry.refuse(at, `has one mock for it and for another \`${name}\``);
    if (other && value.nodes.length > 0)
      inquiry.refuse(value.nodes[0], `uses it as \`${name}\``, 'used-as-value');
    return true;
  });
}

/** Only an object can stand in for another, and a module for itself. */
function mayBeOwn(value: Value, inquiry: Inquiry): boolean {
  const isOfModule = (each: Value, depth: number): boolean =>
    each.modules.length > 0 ||
    (depth < 4 && ownersOf(each).some(({ holder }) => isOfModule(holder, depth + 1)));
  const isOnlyImplemented = value.nodes.every(
    (node) => !isStandIn(node) || inquiry.isMemberFunction(node),
  );
  return inquiry.isMember && !isOnlyImplemented && !isOfModule(value, 0);
}

function isOfPackage(node: ts.Node, { graph, context }: Inquiry): boolean {
  const source = node.getSourceFile();
  const isImported = (test: ts.SourceFile): boolean =>
    test !== source && filesLoadedBy(test, graph.moduleMocks, context).has(source);
  return !!packageMockedBy(source, context) && !graph.files.some(isImported);
}

/** Undefined for a mention that has no value at run time. */
function valueBehind(mention: Mention, inquiry: Inquiry): Value | undefined {
  const { graph } = inquiry;
  const { parent } = mention;
  const isInType = ts.findAncestor(mention, (at) => ts.isTypeNode(at) && !ts.isExpression(at));
  if (isInType || ts.isImportOrExportSpecifier(parent)) return undefined;
  const access = accessOf(mention);
  if (access) return graph.valueOf(access);
  if (runnerCallOf(parent) === 'spyOn' && ts.isStringLiteralLike(mention))
    return graph.valueOf(parent);
  const isKey = ts.getNameOfDeclaration(parent as ts.Declaration) === mention;
  if (isKey && ts.isObjectLiteralExpression(parent.parent))
    return graph.valueOf(parent.parent).field(mention.text);
  if (isKey && ts.isPropertyDeclaration(parent) && parent.initializer)
    return graph.valueOf(parent.initializer);
  const isVariable = ts.isBindingElement(parent) || (isKey && ts.isVariableDeclaration(parent));
  if (isVariable && ts.isIdentifier(parent.name)) return graph.named(parent.name);
  if (ts.isIdentifier(mention) && !ts.isClassElement(parent)) return graph.valueOf(mention);
  const isAssertion =
    ts.isCallExpression(parent) && /\.toHaveProperty$/.test(parent.expression.getText());
  return isAssertion
    ? undefined
    : inquiry.refuse(mention, 'names it in a way that is not followed');
}
