import { ts } from 'ts-morph';
import { isFunction, nodesAt } from '../analysis/tree';
import type { Range } from '../edit/hunks';

/**
 * The top-level declaration or class member that holds a range, or else the file. While the types
 * that it shows stay the same, an edit inside it cannot be seen from another file.
 */
export function declarationAround(source: ts.SourceFile, range: Range): ts.Node {
  const path = nodesAt(source, range.start).filter(
    (node) => node.getStart() < range.start && node.end >= range.end,
  );
  const outer = path.find(
    (node) => node !== source && !ts.isModuleDeclaration(node) && !ts.isModuleBlock(node),
  );
  if (!outer) return source;
  if (ts.isClassDeclaration(outer)) {
    const member = path[path.indexOf(outer) + 1];
    // What a constructor assigns can give a property its type.
    return member && (ts.isMethodDeclaration(member) || ts.isAccessor(member)) ? member : outer;
  }
  // A statement of the module's own code may narrow types for those that follow it.
  return ts.isVariableStatement(outer) || path.some(isFunction) ? outer : source;
}

/** The declarations whose types other code sees and the compiler infers, by `Class.member`. */
export function inferredIn(root: ts.Node): Map<string, ts.NamedDeclaration> {
  const found = new Map<string, ts.NamedDeclaration>();
  const note = (name: string, node: ts.NamedDeclaration): void => {
    // A static member and another may share a name.
    if (found.has(name)) note(`${name} `, node);
    else found.set(name, node);
  };
  const visit = (node: ts.Node, scope: string): void => {
    const own = (node as ts.NamedDeclaration).name?.getText() ?? 'default';
    const name = scope && `${scope}.`;
    const visitParameters = ({ parameters }: ts.FunctionLikeDeclaration): void =>
      parameters.forEach((each) => each.initializer && visit(each, name + own));
    if (isFunction(node)) {
      const returns = !ts.isConstructorDeclaration(node) && !ts.isSetAccessor(node);
      if (returns && !node.type) note(name + own, node);
      visitParameters(node);
    } else if (isVariable(node)) {
      if (!ts.isBindingElement(node) && node.type) return;
      const { name: target, initializer: value } = node;
      if (ts.isObjectBindingPattern(target) || ts.isArrayBindingPattern(target))
        return target.forEachChild((element) => visit(element, scope));
      if (!value || !isFunction(value) || !value.type) note(name + own, node);
      if (value && isFunction(value)) visitParameters(value);
    } else if (ts.isExportAssignment(node)) {
      note('default', node);
    } else if (ts.isClassDeclaration(node)) {
      node.members.forEach((member) => visit(member, name + own));
    } else if (ts.isVariableStatement(node)) {
      node.declarationList.declarations.forEach((declaration) => visit(declaration, scope));
    } else if (ts.isSourceFile(node) || ts.isModuleBlock(node)) {
      node.statements.forEach((statement) => visit(statement, scope));
    } else if (ts.isModuleDeclaration(node) && node.body) {
      visit(node.body, name + own);
    }
  };
  visit(root, '');
  return found;
}

/** Whether it is what a declaration returns that is inferred. */
export function isReturning(node: ts.Node): boolean {
  const value = isVariable(node) ? node.initializer : node;
  return !!value && isFunction(value) && !ts.isGetAccessor(value);
}

function isVariable(
  node: ts.Node,
): node is
  ts.VariableDeclaration | ts.PropertyDeclaration | ts.ParameterDeclaration | ts.BindingElement {
  return (
    ts.isVariableDeclaration(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isBindingElement(node)
  );
}
