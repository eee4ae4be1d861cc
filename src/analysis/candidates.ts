import type { ASTNode } from 'jscodeshift';

// What syntax alone can rule out, on jscodeshift's tree, before any type is asked for.

export function mayTestForNull(test: ASTNode): boolean {
  return operandsOf(test).some((operand) => {
    if (operand.type !== 'BinaryExpression') return true;
    return /^[!=]==?$/.test(operand.operator) && [operand.left, operand.right].some(isEmptyValue);
  });
}

export function mayTestLength(test: ASTNode): boolean {
  return operandsOf(test).some((operand) =>
    (operand.type === 'BinaryExpression' ? [operand.left, operand.right] : [operand]).some(
      isLength,
    ),
  );
}

export function mayCompareWithConstant(test: ASTNode): boolean {
  return operandsOf(test).every(
    (operand) => operand.type === 'BinaryExpression' && /^===?$/.test(operand.operator),
  );
}

/** A `try` of one statement that may return or assign what a call gives. */
export function triesOneCall(node: ASTNode): boolean {
  if (node.type !== 'TryStatement' || node.block.body.length !== 1) return false;
  const [only] = node.block.body;
  return only.type === 'ReturnStatement' || only.type === 'ExpressionStatement';
}

function operandsOf(test: ASTNode): ASTNode[] {
  if (test.type === 'UnaryExpression' && test.operator === '!') return operandsOf(test.argument);
  if (test.type !== 'LogicalExpression' || test.operator === '??') return [test];
  return [...operandsOf(test.left), ...operandsOf(test.right)];
}

function isEmptyValue(node: ASTNode): boolean {
  if (node.type === 'Identifier') return node.name === 'undefined';
  if (node.type === 'StringLiteral') return node.value === 'undefined';
  if (node.type === 'UnaryExpression') return node.operator === 'void';
  return node.type === 'NullLiteral' || node.type === 'TemplateLiteral';
}

function isLength(node: ASTNode): boolean {
  return (
    (node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression') &&
    node.property.type === 'Identifier' &&
    node.property.name === 'length'
  );
}
