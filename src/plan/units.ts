import { ts } from 'ts-morph';
import { isFunction, nodesAt } from '../analysis/tree';
import { membersOf } from '../analysis/types';
import type { Range } from '../edit/hunks';

/**
 * The smallest declaration around a range that the compiler can check alone. While its type stays
 * the same, an edit inside it can add errors nowhere else.
 */
export function unitAround(source: ts.SourceFile, range: Range): ts.Node {
  const path = nodesAt(source, range.start).filter(
    (node) => node.getStart() < range.start && node.end >= range.end,
  );
  const outer = path.find(
    (node) => node !== source && !ts.isModuleDeclaration(node) && !ts.isModuleBlock(node),
  );
  if (!outer) return source;
  if (ts.isClassDeclaration(outer)) {
    const member = path[path.indexOf(outer) + 1];
    // What a constructor assigns is checked with the class.
    return member && (ts.isMethodDeclaration(member) || ts.isAccessor(member)) ? member : outer;
  }
  // A statement of the module's own code may narrow types for those that follow it.
  return ts.isVariableStatement(outer) || path.some(isFunction) ? outer : source;
}

/** The inferred types that a unit shows to other code, by name, in a form that can be compared. */
export function surfaceOf(unit: ts.Node, checker: ts.TypeChecker): Map<string, string> {
  const surface = new Map<string, string>();
  const note = (name: string, type: ts.Type): void => {
    const flags = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias;
    const members = membersOf(type).map((member) => checker.typeToString(member, undefined, flags));
    surface.set(name, orderless(members.join('|')));
  };
  const visit = (node: ts.Node, scope: string): void => {
    const name = `${scope} ${(node as ts.NamedDeclaration).name?.getText() ?? ''}`;
    if (isFunction(node)) {
      const signature =
        node.type || ts.isConstructorDeclaration(node)
          ? undefined
          : checker.getSignatureFromDeclaration(node);
      const guard = signature && checker.getTypePredicateOfSignature(signature)?.type;
      if (signature) note(`${name}()`, guard ?? signature.getReturnType());
      for (const parameter of node.parameters) if (parameter.initializer) visit(parameter, name);
    } else if (
      ts.isVariableDeclaration(node) ||
      ts.isPropertyDeclaration(node) ||
      ts.isParameter(node)
    ) {
      if (node.type) return;
      const value = node.initializer;
      const isPattern = ts.isObjectBindingPattern(node.name) || ts.isArrayBindingPattern(node.name);
      if (value && isFunction(value)) visit(value, name);
      else note(name, checker.getTypeAtLocation(value && isPattern ? value : node));
    } else if (ts.isExportAssignment(node)) {
      note('default', checker.getTypeAtLocation(node.expression));
    } else if (ts.isClassDeclaration(node)) {
      node.members.forEach((member) => visit(member, name));
    } else if (ts.isVariableStatement(node)) {
      node.declarationList.declarations.forEach((declaration) => visit(declaration, scope));
    } else if (ts.isSourceFile(node) || ts.isModuleBlock(node)) {
      node.statements.forEach((statement) => visit(statement, scope));
    } else if (ts.isModuleDeclaration(node) && node.body) {
      visit(node.body, name);
    }
  };
  visit(unit, '');
  return surface;
}

/** The order in which a union's members print depends on what the compiler happened to see first. */
export function orderless(text: string): string {
  return (text.match(/[\w$]+|[^\s()]/g) ?? []).sort().join(' ');
}
