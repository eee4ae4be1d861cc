import { ts } from 'ts-morph';
import type { Call } from '../callers/family';
import { mentionsIn, mentionsNamed } from '../mentions';
import { isCalled } from '../references';
import { contains, isFunction, withoutTypes } from '../tree';
import type { Inquiry } from './inquiry';
import { filesLoadedBy } from './modules';

/** The calls of the function that running a test file may lead to. */
export function callsReachedBy(test: ts.SourceFile, inquiry: Inquiry): Call[] {
  const { family, graph, context } = inquiry;
  const loaded = filesLoadedBy(test, graph.moduleMocks, context);
  const seen = new Set<string>();
  const isReached = (node: ts.Node): boolean => {
    const source = node.getSourceFile();
    if (!loaded.has(source)) return false;
    const statement = ts.findAncestor(node, ({ parent }) => parent === source);
    if (statement && (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)))
      return ts.isImportOrExportSpecifier(node.parent) && !!node.parent.propertyName;
    const name = context.isTestFile(source) ? undefined : dormantNameOf(statement);
    if (!name) return true;
    if (seen.has(name)) return false;
    seen.add(name);
    return mentionsNamed(name, context.program).some(isReached);
  };
  return family.calls.filter(({ node }) => (seen.clear(), isReached(node)));
}

/** The name of a declaration that does nothing until other code names it. */
function dormantNameOf(statement: ts.Node | undefined): string | undefined {
  if (!statement) return undefined;
  if (ts.isVariableStatement(statement)) {
    const [{ name, initializer }, ...others] = statement.declarationList.declarations;
    const isDormant = others.length === 0 && initializer && isFunction(withoutTypes(initializer));
    return isDormant ? name.getText() : undefined;
  }
  if (!ts.isFunctionDeclaration(statement) && !ts.isClassDeclaration(statement)) return undefined;
  const isDefault = ts.getCombinedModifierFlags(statement) & ts.ModifierFlags.Default;
  return isDefault ? undefined : statement.name?.text;
}

/** Those of the calls that a test leads to through functions that it calls by name. */
export function callsNamedBy(test: ts.CallExpression, inquiry: Inquiry): Call[] {
  const source = test.getSourceFile();
  const loaded = filesLoadedBy(source, inquiry.graph.moduleMocks, inquiry.context);
  const isNamed = (node: ts.Node, seen: Set<string>): boolean => {
    if (node.getSourceFile() === source && contains(test, node)) return true;
    const name = functionNameAround(node);
    if (!name || seen.has(name)) return false;
    seen.add(name);
    return [...loaded]
      .flatMap((file) => mentionsIn(file, name))
      .filter((each) => isCalled(each) || isCalled(each.parent))
      .some((each) => isNamed(each, seen));
  };
  return callsReachedBy(source, inquiry).filter(({ node }) => isNamed(node, new Set()));
}

function functionNameAround(node: ts.Node): string | undefined {
  const nameOf = (at: ts.Node): ts.Node | undefined =>
    isFunction(at) ? ts.getNameOfDeclaration(at) : undefined;
  const around = ts.findAncestor(node, (at) => !!nameOf(at));
  return around && nameOf(around)?.getText();
}
