import { ts } from 'ts-morph';
import { isWritten } from '../bindings';
import { calleeName, isCalled } from '../references';
import { isAccess, isBinary, isFunction, ownerOf, withoutTypes, withWrappers } from '../tree';
import { membersOf } from '../types';
import type { CallerContext } from './context';
import { parameterAt, signatureCalledBy } from './conversions';
import { mentionsOfDeclaration } from './mention-index';
import { instanceOf, isOwn, isStandard, objectsIn, typeArgumentsOf } from './members';
import { accessOf } from './symbols';

const { SyntaxKind, TypeFlags } = ts;
const VAGUE = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.NonPrimitive;
const REFLECTS = /^(Proxy(\.revocable)?|Reflect\.(get|set|getOwnPropertyDescriptor))$/;
const READS_PROTOTYPE = /^(Object|Reflect)\.getPrototypeOf$/;
const LISTS_VALUES = /^Object\.(values|entries|getOwnPropertyDescriptors?)$/;
const STORES = /^(push|unshift|add|set)$/;
const LOGS = /^(log|trace|debug|verbose|info|warn|error|fatal|child|captureException)$/;

/** A place where an object's methods can be called or wrapped without being named. */
export interface Reflection {
  readonly node: ts.Node;
  /** What happens there, to follow the place. */
  readonly what: string;
  /** `own`: only what the object holds itself, not its class's methods. */
  readonly reach: 'all' | 'own' | 'foreign';
}

/** Follows an object that has lost its type through the project's code, to where it is reflected on. */
export class Reflections {
  private readonly byDeclaration = new Map<ts.Node, readonly Reflection[]>();

  constructor(private readonly context: CallerContext) {}

  after(expression: ts.Node): readonly Reflection[] {
    const value = withWrappers(expression);
    const { parent } = value;
    if (ts.isCallOrNewExpression(parent)) {
      const index = parent.arguments?.indexOf(value as ts.Expression) ?? -1;
      return index < 0 ? this.ifOpaque(parent) : this.asArgument(parent, index);
    }
    if (isAccess(parent) && parent.expression === value) return this.asReceiver(parent);
    if (ts.isHeritageClause(parent.parent ?? parent))
      return [{ node: parent, what: 'extends its class without knowing its type', reach: 'all' }];
    if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
      return this.after(parent.parent);
    if (ts.isSpreadAssignment(parent)) return this.after(parent.parent);
    if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent))
      return parent.initializer === value ? this.heldBy(parent) : [];
    if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer))
      return parent.initializer.declarations.flatMap((each) => this.heldBy(each));
    if (isBinary(parent, SyntaxKind.EqualsToken))
      return parent.right === value ? this.storedIn(parent.left) : [];
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
      const fn = ownerOf(value);
      return this.heldBy(ts.isVariableDeclaration(fn.parent ?? fn) ? fn.parent : fn);
    }
    const passesOn =
      ts.isAwaitExpression(parent) ||
      ts.isArrayLiteralExpression(parent) ||
      ts.isSpreadElement(parent) ||
      (ts.isConditionalExpression(parent) && parent.condition !== value) ||
      isBinary(parent, SyntaxKind.QuestionQuestionToken, SyntaxKind.BarBarToken);
    return passesOn ? this.after(parent) : [];
  }

  private heldBy(declaration: ts.Node): readonly Reflection[] {
    const known = this.byDeclaration.get(declaration);
    if (known) return known;
    this.byDeclaration.set(declaration, []);
    const name = ts.getNameOfDeclaration(declaration as ts.Declaration) as ts.Node | undefined;
    let found: readonly Reflection[] = [];
    if (name && (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name)))
      found = [...name.elements].flatMap((each) => (this.mayHide(each) ? this.heldBy(each) : []));
    else if (name && ts.isMemberName(name))
      found = mentionsOfDeclaration(declaration as ts.Declaration, name.text, this.context)
        .filter((mention) => mention !== name)
        .flatMap((mention) => this.ifOpaque(accessOf(mention) ?? mention));
    // One of each reach is all that is ever told.
    const few = [...new Map(found.map((each) => [each.reach, each])).values()];
    this.byDeclaration.set(declaration, few);
    return few;
  }

  private storedIn(place: ts.Expression): readonly Reflection[] {
    const node = withoutTypes(place);
    if (
      isAccess(node) &&
      /^(window|globalThis|global|self)$/.test(withoutTypes(node.expression).getText())
    )
      return [{ node, what: 'makes its object global', reach: 'own' }];
    const declaration = this.context.checker.getSymbolAtLocation(node)?.valueDeclaration;
    if (declaration) return isOwn(declaration) ? this.heldBy(declaration) : [];
    return isAccess(node) ? this.storedIn(node.expression) : [];
  }

  private ifOpaque(node: ts.Node): readonly Reflection[] {
    const type = this.context.checker.getTypeAtLocation(node);

    const isObject = membersOf(type).some(
      ({ flags }) => flags & (VAGUE | TypeFlags.StructuredOrInstantiable),
    );
    return isObject ? this.after(node) : [];
  }

  /** Whether a part of what holds the object has a type that may be the object's, or a collection of it. */
  private mayHide(node: ts.Node): boolean {
    const { checker } = this.context;
    const isVague = (type: ts.Type): boolean =>
      membersOf(type).some(({ flags }) => flags & (VAGUE | TypeFlags.Instantiable));
    return membersOf(checker.getTypeAtLocation(node)).some((type) => {
      const isCollection = type.getProperty('forEach');
      const contents = isCollection
        ? typeArgumentsOf(type, checker)
        : [type.getStringIndexType() ?? type];
      return contents.some(isVague);
    });
  }

  private asReceiver(access: ts.AccessExpression): readonly Reflection[] {
    if (isWritten(access)) return [];
    if (isPrototype(access)) return this.after(access).map(onPrototype);
    if (isComputed(access) && this.isUsedAsFunction(access))
      return [
        { node: access, what: 'calls a member of its object by a computed name', reach: 'all' },
      ];
    const { checker } = this.context;
    const holder = checker.getTypeAtLocation(access.expression);
    const isCollection = objectsIn(holder, checker).some(
      (each) =>
        each.getNumberIndexType() ?? each.getStringIndexType() ?? each.getProperty('forEach'),
    );
    // A named member of the object itself is not the object.
    if (!isCollection && !isComputed(access)) {
      const declaration = checker.getSymbolAtLocation(access)?.valueDeclaration;
      if (!declaration || isCalled(access) || !isOwn(declaration) || !this.mayHide(access))
        return [];
    }
    const { parent } = access;
    const callbacks = isCalled(access) && ts.isCallExpression(parent) ? parent.arguments : [];
    return [
      ...this.ifOpaque(access),
      ...[...callbacks].flatMap((each) =>
        isFunction(each) && each.parameters[0] ? this.heldBy(each.parameters[0]) : [],
      ),
    ];
  }

  private isUsedAsFunction(node: ts.Node, depth = 0): boolean {
    const { parent } = withWrappers(node);
    if (isCalled(node)) return true;
    if (ts.isPropertyAccessExpression(parent)) return /^(call|apply|bind)$/.test(parent.name.text);
    if (ts.isCallExpression(parent)) {
      // `object[key] = wrap(object[key])`
      const isPutBack = isBinary(parent.parent, SyntaxKind.EqualsToken) && isAccess(node);
      if (isPutBack && (parent.parent as ts.BinaryExpression).left.getText() === node.getText())
        return true;
      return parent.expression.getText() === 'Reflect.apply';
    }
    if (!ts.isVariableDeclaration(parent) || !ts.isIdentifier(parent.name) || depth > 2)
      return false;
    return mentionsOfDeclaration(parent, parent.name.text, this.context).some(
      (use) => use !== parent.name && this.isUsedAsFunction(use, depth + 1),
    );
  }

  private asArgument(
    call: ts.CallExpression | ts.NewExpression,
    index: number,
  ): readonly Reflection[] {
    const { checker } = this.context;
    const callee = withoutTypes(call.expression);
    const text = isAccess(callee) || ts.isIdentifier(callee) ? callee.getText() : '';
    if (REFLECTS.test(text)) {
      const key = call.arguments?.[1];
      if (index > 0 || (key && ts.isStringLiteralLike(key))) return [];
      const what = text.startsWith('Proxy')
        ? 'wraps its object in a Proxy'
        : `reaches into its object with \`${text}\``;
      return [{ node: call, what, reach: 'all' }];
    }
    if (LISTS_VALUES.test(text))
      return [
        { node: call, what: "takes all of its object's members", reach: 'own' },
        ...this.after(call),
      ];
    if (READS_PROTOTYPE.test(text)) return this.after(call).map(onPrototype);

    const signature = signatureCalledBy(call, checker);
    if (signature && isStandard(signature))
      return isAccess(callee) && STORES.test(calleeName(call) ?? '')
        ? this.storedIn(callee.expression)
        : [];
    if (signature && isOwn(signature) && !signature.getSourceFile().isDeclarationFile) {
      const parameter = isFunction(signature) ? parameterAt(signature, index) : undefined;
      return parameter ? this.heldBy(parameter) : [];
    }
    if (this.context.isTestFile(call.getSourceFile()) || onlyLooksOrHolds(call, index, checker))
      return [];
    const name = calleeName(call);
    const what = `hands its object to ${name ? `\`${name}\`` : 'other code'}, which may call any of its methods`;
    return [{ node: call, what, reach: 'foreign' }];
  }
}

export function isComputed(access: ts.AccessExpression): access is ts.ElementAccessExpression {
  return ts.isElementAccessExpression(access) && !ts.isLiteralExpression(access.argumentExpression);
}

/** A prototype's own members are its class's methods. */
export function onPrototype(reflection: Reflection): Reflection {
  return { ...reflection, reach: 'all' };
}

export function isPrototype(access: ts.Node): boolean {
  return ts.isPropertyAccessExpression(access) && access.name.text === 'prototype';
}

/** `store.constructor`, unless only its name is wanted. */
export function isClassOfObject({ name, parent }: ts.PropertyAccessExpression): boolean {
  const isNamed = ts.isPropertyAccessExpression(parent) && parent.name.text === 'name';
  return name.text === 'constructor' && !isNamed;
}

/** A logger, a test of the value, or an injector that is told what to give for a token. */
function onlyLooksOrHolds(
  call: ts.CallExpression | ts.NewExpression,
  index: number,
  checker: ts.TypeChecker,
): boolean {
  const name = calleeName(call) ?? '';
  if (LOGS.test(name) || /^(use|as|to\w*)Value$|^registerInstance$/.test(name)) return true;
  const signature = checker.getResolvedSignature(call);
  if (signature && checker.getTypePredicateOfSignature(signature)) return true;
  if (signature && signature.getReturnType().flags & TypeFlags.Boolean) return true;
  const values = call.arguments ?? [];
  if (/\buse(Value|Class|Factory|Existing)\b/.test(values[index].getText())) return true;
  return index > 0 && !!instanceOf(checker.getTypeAtLocation(values[0]), checker);
}
