import { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import { isWritten } from '../bindings';
import { isProjectFile } from '../mentions';
import { hasModifier, isFunction, walk, withoutTypes, withWrappers } from '../tree';
import { isAny, membersOf } from '../types';
import { UnreadTests } from '../unread-tests';
import { isGivenToProject, reflectedThrough } from './callbacks';
import { conjuresItsType, foreignTypeAt, isAccountedFor, isConjured, withParts } from './conjured';
import type { CallerContext } from './context';
import { type Conversion, conversionsAt } from './conversions';
import { wrappingDecoratorOf } from './decorators';
import {
  callablesOf,
  declarationsOf,
  instanceOf,
  isCallable,
  isMapped,
  isObjectLiteralType,
  isOwnType,
  isUntyped,
  objectsIn,
} from './members';
import { moduleUseOf } from './modules';
import { type Overlay, overlaysAt, pinOverlaid } from './overlaid';
import { decoratorsOf } from './own-signature';
import {
  isClassOfObject,
  isComputed,
  isPrototype,
  onPrototype,
  type Reflection,
  type Reflections,
  reflectionsOf,
} from './reflection';
import { Relation, withContents } from './relate';
import { resolved } from './symbols';
import { loaderOf } from './unseen/loaded';
import { Whereabouts } from './whereabouts';

const byChecker = new WeakMap<ts.TypeChecker, Search>();

/** Complete for the members of this name. */
export function objectsOf(name: string, context: CallerContext): Whereabouts {
  const search = remember(byChecker, context.checker, () => new Search(context));
  search.readTestsOf(name);
  return search.found;
}

/** Reads every place where an object may be taken for another, or lose its type. */
class Search {
  readonly found: Whereabouts;
  private readonly checker: ts.TypeChecker;
  private readonly relation: Relation;
  private readonly reflections: Reflections;
  private readonly reflected: [ts.Type, Reflection][] = [];
  /** Objects whose class is asked for, as `this.constructor`, which has no type. */
  private readonly classless = new Set<ts.Type>();
  private readonly overlays: Overlay[] = [];
  private readonly unread: UnreadTests;
  private readonly asked = new Set<string>();

  constructor(private readonly context: CallerContext) {
    this.checker = context.checker;
    this.found = new Whereabouts(this.checker);
    this.reflections = reflectionsOf(context);
    this.relation = new Relation(this.checker, {
      pair: (from, to, at) => this.pair(from, to, at),
      widened: (source, target) => this.found.widen(source, target),
    });
    const sources = context.program.getSourceFiles().filter(isProjectFile);
    this.unread = new UnreadTests(sources, context);
    this.read(sources.filter((each) => !this.unread.has(each)));
  }

  readTestsOf(name: string): void {
    if (this.asked.has(name)) return;
    this.asked.add(name);
    const due = this.unread.take(name);
    if (due.length > 0) this.read(due);
  }

  private read(sources: readonly ts.SourceFile[]): void {
    walk(sources, (node) => this.visit(node));
    this.settleReflections();
    this.openClasses();
    pinOverlaid(this.overlays, this.found, this.context);
  }

  private openClasses(): void {
    for (const type of this.classless) {
      const symbol = type.getSymbol();
      if (!symbol) continue;
      if (symbol.flags & ts.SymbolFlags.Class)
        this.found.open(this.checker.getTypeOfSymbol(symbol));
      for (const each of this.found.narrower.get(symbol) ?? []) this.classless.add(each);
    }
  }

  private visit(node: ts.Node): void {
    const { checker } = this;
    if (ts.isClassLike(node) || ts.isInterfaceDeclaration(node)) this.inherit(node);
    if (ts.isSourceFile(node)) this.load(node);
    if (ts.isClassLike(node)) this.decorate(node);
    if (ts.isElementAccessExpression(node) && isComputed(node) && !isWritten(node))
      this.pick(node, withoutTypes(node.expression), node.argumentExpression);
    if (ts.isPropertyAccessExpression(node) && isClassOfObject(node))
      for (const type of objectsIn(checker.getTypeAtLocation(node.expression), checker))
        this.classless.add(type);
    if (ts.isCallExpression(node) && !this.isInTest(node) && conjuresItsType(node, checker))
      this.conjure(checker.getTypeAtLocation(node), node);
    if (
      ts.isBindingElement(node) &&
      node.propertyName &&
      ts.isComputedPropertyName(node.propertyName)
    )
      this.pick(node, node.parent, node.propertyName.expression);
    if (ts.isAssertionExpression(node) && node.type.getText() === 'never' && !this.isInTest(node))
      this.conjure(checker.getContextualType(node) ?? checker.getNeverType(), node);
    const foreign = foreignTypeAt(node);
    if (foreign && !this.isInTest(node)) this.conjure(checker.getTypeFromTypeNode(foreign), node);
    if (isFunction(node) && !ts.isFunctionDeclaration(node)) this.give(node);
    this.overlays.push(...overlaysAt(node, checker).filter(() => !this.isInTest(node)));
    for (const conversion of conversionsAt(node, checker)) this.convert(conversion);
  }

  private convert(conversion: Conversion): void {
    const { checker } = this;
    const { node, source, target, kind } = conversion;
    const isInTest = this.isInTest(node);
    // A test's partial fake is a mock, which is followed as such.
    if (isInTest && kind === 'forced' && isObjectLiteralType(source)) return;
    const cast = withWrappers(node);
    const isVague =
      ts.isAssertionExpression(cast) || isUntyped(source.getStringIndexType() ?? source);
    const isUnknown = isUntyped(source) && !isAccountedFor(node, checker);
    if (!isInTest && (isUnknown || (isVague && isConjured(node, checker))))
      this.conjure(cast === node ? target : checker.getTypeAtLocation(cast), node);

    if (!isInTest && isUntyped(source))
      this.found.pin(
        objectsIn(target, checker).flatMap((each) =>
          isMapped(each) ? callablesOf(each, checker) : [],
        ),
        'fixed-signature',
        () => `${this.context.placeOf(node)} may replace it with a member of an untyped value.`,
      );

    this.reflected.push(...reflectedThrough(conversion, this.reflections, checker));
    const hidden = this.relation.hiddenBy(conversion, String(isInTest));
    if (kind !== 'generic') for (const type of hidden) this.found.open(type);
    // The project's own generic code may keep or hand on as `any` what it is given.
    else if (isGivenToProject(node, checker))
      for (const type of objectsIn(source, checker)) this.found.open(type);
    const objects = withContents(hidden, checker);
    if (objects.length === 0) return;
    if (kind !== 'generic')
      for (const type of objects)
        if (!isInTest || !isObjectLiteralType(type)) this.found.untype(type);
    const found = this.reflections.after(node);
    for (const reflection of isPrototype(node) ? found.map(onPrototype) : found) {
      for (const type of objects) {
        // To be given a class is how an injector works.
        if (!instanceOf(type, checker)) this.reflected.push([type, reflection]);
        else if (reflection.reach === 'all')
          this.reflected.push([type, reflection], [instanceOf(type, checker) ?? type, reflection]);
      }
    }
  }

  private pair(
    from: readonly ts.Declaration[],
    to: readonly ts.Declaration[],
    at: Conversion,
  ): void {
    const place = (): string => this.context.placeOf(at.node);
    if (at.kind === 'forced')
      this.found.pin(
        [...from, ...to],
        'dynamic-caller',
        () => `${place()} casts its object to another shape.`,
      );
    else if (from.length === 0 || to.length === 0)
      this.found.pin(
        [...from, ...to],
        'fixed-signature',
        () => `${place()} makes it one of a table of functions that share a type.`,
      );
    else if (
      [...from, ...to].some(
        (each) => ts.isSourceFile(each.parent) || ts.isVariableDeclaration(each),
      )
    )
      this.found.pin(to, 'fixed-signature', () => `${place()} has a whole module implement it.`);
    else for (const a of from) for (const b of to) this.found.link(a, b);
  }

  private inherit(holder: ts.ClassLikeDeclaration | ts.InterfaceDeclaration): void {
    const { checker } = this;
    const symbol = checker.getTypeAtLocation(holder).getSymbol();
    if (!symbol) return;
    const own = checker.getDeclaredTypeOfSymbol(symbol);
    for (const base of holder.heritageClauses?.flatMap(({ types }) => [...types]) ?? []) {
      const target = checker.getTypeAtLocation(base);
      if (isOwnType(target)) this.found.widen(own, target);
      const conversion = { node: base, source: own, target, kind: 'checked' } as const;
      for (const type of this.relation.hiddenBy(conversion, 'heritage')) this.found.open(type);
      for (const member of holder.members) {
        if (!member.name || !ts.isIdentifier(member.name) || !isCallable(member, checker)) continue;
        const isStatic = hasModifier(member, ts.SyntaxKind.StaticKeyword);
        const type = isStatic ? checker.getTypeAtLocation(base.expression) : target;
        if (isAny(target) && !hasModifier(member, ts.SyntaxKind.PrivateKeyword)) {
          const name = base.expression.getText();
          this.found.pin(
            [member],
            'fixed-signature',
            () => `It may override a member of \`${name}\`, which has no types.`,
          );
        }
        for (const other of declarationsOf(type.getProperty(member.name.text), checker))
          this.found.link(member, other);
      }
    }
  }

  /** What a module exports has no type for code that loads it by a path, or uses it whole. */
  private load(source: ts.SourceFile): void {
    const { checker, context } = this;
    const module = checker.getSymbolAtLocation(source);
    if (!module) return;
    const isLoaded = loaderOf(
      { module: source.fileName, names: [], isImported: true },
      context.repository,
    );
    for (const symbol of checker.getExportsOfModule(module)) {
      const declaration = resolved(symbol, checker)?.valueDeclaration;
      if (!declaration || !(isLoaded ?? moduleUseOf(declaration, context))) continue;
      for (const type of objectsIn(checker.getTypeOfSymbol(symbol), checker)) {
        this.found.open(type);
        this.found.untype(type);
      }
    }
  }

  private decorate(holder: ts.ClassLikeDeclaration): void {
    if (decoratorsOf(holder).length === 0 || !holder.name) return;
    const type = this.checker.getTypeAtLocation(holder);
    this.found.open(type);
    this.found.untype(type);
    const name = wrappingDecoratorOf(holder, this.context);
    const members = [...holder.members, ...callablesOf(type, this.checker)];
    if (name)
      this.found.pin(
        members,
        'called-by-platform',
        () => `\`@${name}\` on its class can wrap its methods.`,
      );
  }

  /** What a callback returns goes wherever the callback went: a literal, or from a table any object. */
  private give(fn: ts.FunctionLikeDeclaration): void {
    const { checker } = this;
    const callback = ts.isMethodDeclaration(fn) ? fn.parent : fn;
    if (!ts.isExpression(callback) || !fn.body) return;
    const isInTable = callback !== fn || ts.isPropertyAssignment(fn.parent);
    const mayGiveLiteral = /(return|^)\s*\(?\s*\{/.test(fn.body.getText().replace(/^\{/, ';'));
    const found = isInTable || mayGiveLiteral ? this.reflections.after(callback) : [];
    const result = found.length > 0 && checker.getSignatureFromDeclaration(fn)?.getReturnType();
    const given = result ? objectsIn(checker.getAwaitedType(result) ?? result, checker) : [];
    for (const type of withContents(given, checker))
      for (const reflection of isInTable || isObjectLiteralType(type) ? found : [])
        this.reflected.push([type, reflection]);
  }

  /** `store[name]` */
  private pick(access: ts.Node, object: ts.Node, name: ts.Expression): void {
    const { checker } = this;
    const holder = checker.getTypeAtLocation(object);
    const objects = objectsIn(holder, checker).filter(
      (each) => callablesOf(each, checker).length > 0,
    );
    if (objects.length === 0) return;
    const key = checker.getTypeAtLocation(withoutTypes(name));
    const keys = membersOf(checker.getBaseConstraintOfType(key) ?? key).filter(
      ({ flags }) => !(flags & (ts.TypeFlags.NumberLike | ts.TypeFlags.ESSymbolLike)),
    );
    const what = 'picks a member of its object by a computed name';
    for (const type of objects) {
      if (!keys.every((each) => each.isStringLiteral())) {
        this.reflected.push([type, { node: access, what, reach: 'all' }]);
        continue;
      }
      const named = keys.flatMap(({ value }) => declarationsOf(type.getProperty(value), checker));
      this.found.pin(named, 'dynamic-caller', () => `${this.context.placeOf(access)} ${what}.`);
    }
  }

  private conjure(type: ts.Type, node: ts.Node): void {
    const { checker } = this;
    const members = withParts(type, checker)
      .flatMap((each) => callablesOf(each, checker))
      .filter((member) => !isFunction(member) && !(member as ts.PropertyDeclaration).initializer);
    const place = (): string => this.context.placeOf(node);
    this.found.pin(
      members,
      'fixed-signature',
      () => `${place()} makes an object of its type from code that the compiler cannot see.`,
    );
  }

  /** What is done to an object under one type is done to all that are held under that type. */
  private settleReflections(): void {
    const seen = new Map<ts.Type, Set<Reflection['reach']>>();
    const due: [ts.Type, Reflection][] = [];
    const add = (type: ts.Type, reflection: Reflection): void => {
      const reaches = remember(seen, type, () => new Set());
      if (!reaches.has(reflection.reach)) due.push([type, reflection]);
      reaches.add(reflection.reach);
    };
    for (const [type, reflection] of this.reflected) add(type, reflection);
    const widened = new Map<ts.Symbol, Set<Reflection['reach']>>();
    for (const [type, reflection] of due) {
      const { node, what, reach } = reflection;
      const members = callablesOf(type, this.checker).filter(
        (member) =>
          reach !== 'own' || !(ts.isMethodDeclaration(member) && ts.isClassLike(member.parent)),
      );
      this.found.pin(members, 'dynamic-caller', () => `${this.context.placeOf(node)} ${what}.`);
      const symbol = type.getSymbol();
      const done = symbol && remember(widened, symbol, () => new Set());
      if (!done || done.has(reach)) continue;
      done.add(reach);
      for (const each of this.found.narrower.get(symbol) ?? []) add(each, reflection);
    }
  }

  private isInTest(node: ts.Node): boolean {
    return this.context.isTestFile(node.getSourceFile());
  }
}
