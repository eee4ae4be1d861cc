import { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import { isWritten } from '../bindings';
import { dispatchOf } from '../dispatch';
import { calleeName, isCalled } from '../references';
import { isAccess, isBinary, isFunction, ownerOf, withoutTypes, withWrappers } from '../tree';
import { membersOf } from '../types';
import type { CallerContext } from './context';
import { parameterAt, signatureCalledBy } from './conversions';
import { mayGiveBack, onlyLooksOrHolds } from './hand-over';
import { mentionsOfDeclaration } from './mention-index';
import { isOwn, isStandard, isVague, objectsIn, typeArgumentsOf } from './members';
import { accessOf } from './symbols';

const { SyntaxKind, TypeFlags } = ts;
const VAGUE = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.NonPrimitive;
const REFLECTS = /^(Proxy(\.revocable)?|Reflect\.(get|set|getOwnPropertyDescriptor))$/;
const READS_PROTOTYPE = /^(Object|Reflect)\.getPrototypeOf$/;
const LISTS_VALUES = /^Object\.(values|entries|getOwnPropertyDescriptors?)$/;
const STORES = /^(push|unshift|add|set)$/;

/** A place where an object's methods can be called or wrapped without being named. */
export interface Reflection {
  readonly node: ts.Node;
  /** What happens there, to follow the place. */
  readonly what: string;
  /** `own`: only what the object holds itself, not its class's methods. */
  readonly reach: 'all' | 'own' | 'foreign';
}

/** The value itself may be called. That only counts for a member, and not for its object. */
const CALLED = { reach: 'called' } as const;
type Fate = Reflection | typeof CALLED;

const byChecker = new WeakMap<ts.TypeChecker, Reflections>();

export function reflectionsOf(context: CallerContext): Reflections {
  return remember(byChecker, context.checker, () => new Reflections(context));
}

/** Follows an object that has lost its type through the project's code, to where it is reflected on. */
export class Reflections {
  private readonly byDeclaration = new Map<ts.Node, readonly Fate[]>();

  constructor(private readonly context: CallerContext) {}

  after(expression: ts.Node): readonly Reflection[] {
    return this.follow(expression).filter((fate) => fate.reach !== 'called');
  }

  of(parameter: ts.ParameterDeclaration): readonly Reflection[] {
    return this.heldBy(parameter).filter((fate) => fate.reach !== 'called');
  }

  mayCall(value: ts.Node): boolean {
    return this.follow(value).some(({ reach }) => reach === 'called' || reach === 'foreign');
  }

  private follow(expression: ts.Node): readonly Fate[] {
    const value = withWrappers(expression);
    const { parent } = value;
    if (ts.isCallOrNewExpression(parent)) {
      const index = parent.arguments?.indexOf(value as ts.Expression) ?? -1;
      if (index >= 0) return this.asArgument(parent, index);
      // A function that is declared is one that returns the value, or a method of what holds it.
      return [...(this.callsValue(parent) ? [CALLED] : []), ...this.ifOpaque(parent)];
    }
    if (isAccess(parent) && parent.expression === value) return this.asReceiver(parent);
    if (ts.isHeritageClause(parent.parent ?? parent))
      return [{ node: parent, what: 'extends its class without knowing its type', reach: 'all' }];
    if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
      return this.follow(parent.parent);
    if (ts.isSpreadAssignment(parent)) return this.follow(parent.parent);
    if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent))
      return parent.initializer === value ? this.heldBy(parent) : [];
    if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer))
      return parent.initializer.declarations.flatMap((each) => this.heldBy(each));
    if (isBinary(parent, SyntaxKind.EqualsToken))
      return parent.right === value ? this.storedIn(parent.left) : [];
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
      const fn = ownerOf(value);
      const outer = fn.parent ?? fn;
      if (ts.isCallExpression(outer)) return this.mayHide(outer) ? this.follow(outer) : [];
      return this.heldBy(ts.isVariableDeclaration(outer) ? outer : fn);
    }
    const passesOn =
      ts.isAwaitExpression(parent) ||
      ts.isArrayLiteralExpression(parent) ||
      ts.isSpreadElement(parent) ||
      (ts.isConditionalExpression(parent) && parent.condition !== value) ||
      isBinary(parent, SyntaxKind.QuestionQuestionToken, SyntaxKind.BarBarToken) ||
      (isBinary(parent, SyntaxKind.AmpersandAmpersandToken) && parent.right === value);
    return passesOn ? this.follow(parent) : [];
  }

  private heldBy(declaration: ts.Node): readonly Fate[] {
    const known = this.byDeclaration.get(declaration);
    if (known) return known;
    this.byDeclaration.set(declaration, []);
    const name = ts.getNameOfDeclaration(declaration as ts.Declaration) as ts.Node | undefined;
    let found: readonly Fate[] = [];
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

  private storedIn(place: ts.Expression): readonly Fate[] {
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

  private ifOpaque(node: ts.Node): readonly Fate[] {
    const type = this.context.checker.getTypeAtLocation(node);

    const isObject = membersOf(type).some(
      ({ flags }) => flags & (VAGUE | TypeFlags.StructuredOrInstantiable),
    );
    return isObject ? this.follow(node) : [];
  }

  /** Whether a part of what holds the object has a type that may be the object's, or a collection of it. */
  private mayHide(node: ts.Node): boolean {
    const { checker } = this.context;
    return membersOf(checker.getTypeAtLocation(node)).some((type) => {
      const contents = isContainer(type)
        ? typeArgumentsOf(type, checker)
        : [type.getStringIndexType() ?? type];
      return contents.some(isVague);
    });
  }

  private asReceiver(access: ts.AccessExpression): readonly Fate[] {
    if (isWritten(access)) return [];
    if (isPrototype(access)) return this.after(access).map(onPrototype);
    if (ts.isPropertyAccessExpression(access) && /^(call|apply|bind)$/.test(access.name.text))
      return [CALLED];
    const { checker } = this.context;
    const holder = checker.getTypeAtLocation(access.expression);
    const isCollection = objectsIn(holder, checker).some(
      (each) => each.getNumberIndexType() ?? each.getStringIndexType() ?? isContainer(each),
    );
    // A named member of the object itself is not the object.
    if (!isCollection && !isComputed(access)) {
      const declaration = checker.getSymbolAtLocation(access)?.valueDeclaration;
      if (!declaration || isCalled(access) || !isOwn(declaration) || !this.mayHide(access))
        return [];
    }
    const fates = this.ifOpaque(access);
    if (
      isComputed(access) &&
      (fates.includes(CALLED) || isPutBack(access)) &&
      this.mayBeMethod(access)
    )
      return [
        { node: access, what: 'may call a member of its object by a computed name', reach: 'all' },
      ];
    const { parent } = access;
    const isCall = isCalled(access) && ts.isCallExpression(parent);
    return [...fates, ...(isCall ? this.inCallbacksOf(parent) : [])];
  }

  /** Not an element of a list, nor of a table whose type says that it holds no functions. */
  private mayBeMethod(access: ts.ElementAccessExpression): boolean {
    const { checker } = this.context;
    if (checker.getTypeAtLocation(access.argumentExpression).flags & TypeFlags.NumberLike)
      return false;
    return (
      isCalled(access) ||
      membersOf(checker.getTypeAtLocation(access)).some(
        (type) => type.flags & (VAGUE | TypeFlags.IndexedAccess) || isFunctionType(type, checker),
      )
    );
  }

  /** Whether the callee is known only by a type, or not at all. */
  private callsValue(call: ts.CallExpression | ts.NewExpression): boolean {
    const signature = signatureCalledBy(call, this.context.checker);
    return (
      !signature || ts.isFunctionTypeNode(signature) || ts.isCallSignatureDeclaration(signature)
    );
  }

  private inCallbacksOf(call: ts.CallExpression | ts.NewExpression): readonly Fate[] {
    return [...(call.arguments ?? [])].flatMap((each) =>
      isFunction(each) && each.parameters[0] ? this.heldBy(each.parameters[0]) : [],
    );
  }

  private asArgument(call: ts.CallExpression | ts.NewExpression, index: number): readonly Fate[] {
    const { checker } = this.context;
    const callee = withoutTypes(call.expression);
    const text = isAccess(callee) || ts.isIdentifier(callee) ? callee.getText() : '';
    if (text === 'Object.defineProperty' && index === 0 && definesAnyMethod(call))
      return [{ node: call, what: 'gives its class a member by a computed name', reach: 'all' }];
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
        ...this.follow(call),
      ];
    if (READS_PROTOTYPE.test(text)) return this.after(call).map(onPrototype);

    const signature = signatureCalledBy(call, checker);
    if (signature && isStandard(signature)) return this.inStandard(call, index, signature);
    if (signature && isOwn(signature) && !signature.getSourceFile().isDeclarationFile) {
      if (isFunction(signature)) return this.givenTo(signature, index);
      if (onlyLooksOrHolds(call, index, checker)) return [];
      // An interface, an overload or a function type stands for the code behind it.
      const { code } = dispatchOf(callee, this.context.fileOf(call));
      return [
        ...(this.callsValue(call) ? [CALLED] : []),
        ...code.filter(isFunction).flatMap((fn) => this.givenTo(fn, index)),
      ];
    }
    if (this.context.isTestFile(call.getSourceFile()) || onlyLooksOrHolds(call, index, checker))
      return [];
    const name = calleeName(call);
    const what = `hands its object to ${name ? `\`${name}\`` : 'other code'}, which may call any of its methods`;
    return [{ node: call, what, reach: 'foreign' }];
  }

  private givenTo(fn: ts.SignatureDeclaration, index: number): readonly Fate[] {
    const parameter = parameterAt(fn, index);
    return parameter ? this.heldBy(parameter) : [];
  }

  private inStandard(
    call: ts.CallExpression | ts.NewExpression,
    index: number,
    signature: ts.SignatureDeclaration,
  ): readonly Fate[] {
    const { checker } = this.context;
    const callee = withoutTypes(call.expression);
    if (isAccess(callee) && STORES.test(calleeName(call) ?? ''))
      return this.storedIn(callee.expression);
    const parameter = parameterAt(signature, index);
    const wanted = parameter ? membersOf(checker.getTypeAtLocation(parameter)) : [];
    // A result that keeps its type is followed from where it loses it.
    const comesBack = mayGiveBack(signature, index) && this.mayHide(call);
    return [
      ...(wanted.some((type) => isFunctionType(type, checker)) ? [CALLED] : []),
      ...(comesBack ? [...this.follow(call), ...this.inCallbacksOf(call)] : []),
    ];
  }
}

function isContainer(type: ts.Type): boolean {
  return !!(type.getProperty('forEach') ?? type.getProperty('then'));
}

function isFunctionType(type: ts.Type, checker: ts.TypeChecker): boolean {
  return objectsIn(type, checker).some(
    (each) => each.getCallSignatures().length > 0 || each.getSymbol()?.name === 'Function',
  );
}

/** `defineProperty(kind.prototype, key, …)`, as a mixin does. */
function definesAnyMethod({ arguments: given }: ts.CallExpression | ts.NewExpression): boolean {
  const [object, key] = given ?? [];
  return !!key && isPrototype(object) && !ts.isStringLiteralLike(key);
}

/** `object[key] = wrap(object[key])` */
function isPutBack(access: ts.Node): boolean {
  const { parent: call } = withWrappers(access);
  return (
    ts.isCallExpression(call) &&
    isBinary(call.parent, SyntaxKind.EqualsToken) &&
    call.parent.left.getText() === access.getText()
  );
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
