// Where the instances of an error class are made, and where they may be thrown.
import { ts } from 'ts-morph';
import { declarationOf } from '../../../analysis/bindings';
import { isExported, isReachable } from '../../../analysis/callers/exposure';
import { moduleUseOf } from '../../../analysis/callers/modules';
import { accessOf, declarationsBehind } from '../../../analysis/callers/symbols';
import { pageUsing } from '../../../analysis/callers/unseen/templates';
import { errorRaisedBy, type Outlook } from '../../../analysis/escapes';
import { isProjectFile, mentionsNamed } from '../../../analysis/mentions';
import { thrownByMocks } from '../../../analysis/mocks';
import { calleeName } from '../../../analysis/references';
import {
  contains,
  count,
  hasModifier,
  isAccess,
  isBinary,
  isFunction,
  walk,
  withoutTypes,
  withWrappers,
} from '../../../analysis/tree';
import { typeOf } from '../../../analysis/types';
import { isLibraryCallback } from '../../callbacks';
import { contentsOf } from '../../existing';
import type { Flow } from '../flow';
import type { Link } from '../graph';
import { returnsError } from './failures';
import { mayBeOneOf } from './outlook';
import { heirsOf } from './prototypes';

/** The libraries' other ways to throw what a Result holds. */
const UNWRAPS = /^(_?unsafe[A-Z]\w+|unwrap)$/;

/** Undefined if code that the project does not hold may make or get an instance. */
export function throwsOf(
  type: ts.Type,
  outlook: Required<Outlook>,
  flow: Flow,
): ts.Node[] | undefined {
  const declaration = type.getSymbol()?.valueDeclaration;
  const made = declaration && makersOf(declaration, flow);
  const mayBe = (error: ts.Type | undefined): boolean => mayBeOneOf([type], { type: error }, flow);
  const lifts = [...flow.results].filter(([, { errors }]) => errors.some(mayBe));
  if (!made || lifts.some(([{ published }]) => published)) return undefined;

  const thrown = made.map((each) => withWrappers(each).parent).filter(errorRaisedBy);
  const isReturnedToday = made.some((each) => isInResult(each, flow));
  const unwraps = lifts.flatMap(([{ links }]) =>
    links.filter((link) => !link.isTest || isGivenToProject(link, flow)).map(({ node }) => node),
  );
  return [
    ...[...thrown, ...(isReturnedToday ? throwsOfHeld(mayBe, flow) : [])].filter(
      (each) => !outlook.isReturned(each),
    ),
    ...unwraps.filter((call) => outlook.unwrappedAt(call).length > 0),
  ];
}

/** A test's callback may run inside the project's own `try`. */
function isGivenToProject({ owner }: Link, { context }: Flow): boolean {
  const call = isFunction(owner) ? ts.findAncestor(owner, ts.isCallOrNewExpression) : undefined;
  const home = call && context.checker.getResolvedSignature(call)?.declaration?.getSourceFile();
  return !!home && isOwn(home) && !context.isTestFile(home);
}

/** The places that may throw an error which a Result has held. */
function throwsOfHeld(
  mayBe: (error: ts.Type | undefined) => boolean,
  { context }: Flow,
): ts.Node[] {
  const sources = context.program
    .getSourceFiles()
    .filter((each) => isOwn(each) && !context.isTestFile(each));
  return sources.flatMap((source) => {
    const file = context.fileOf(source);
    const { spellings } = file;
    if (spellings.isLibrary(source)) return [];
    const found: ts.Node[] = spellings
      .unwraps('getOrThrow')
      .flatMap((each) => (mayBe(contentsOf(each, file)?.error) ? each.node : []));
    walk([source], (node) => {
      if (ts.isCallExpression(node) && UNWRAPS.test(calleeName(node) ?? '')) found.push(node);
      const rejects = ts.isCallExpression(node) && /reject$/i.test(node.expression.getText());
      const error = rejects ? node.arguments.at(0) : errorRaisedBy(node);
      const value = error && withoutTypes(error);
      const holder =
        value && ts.isIdentifier(value) ? declarationOf(value, file)?.parent : undefined;
      if (!value || ts.isNewExpression(value) || (holder && ts.isCatchClause(holder))) return;
      if (mayBe(typeOf(value, file))) found.push(node);
    });
    return found;
  });
}

/** Every `new` of a class or its heirs, if each is thrown or put in a Result at once. */
function makersOf(declaration: ts.Node, flow: Flow): ts.NewExpression[] | undefined {
  const { context } = flow;
  if (!ts.isClassDeclaration(declaration) || !isOwn(declaration.getSourceFile())) return undefined;
  const { name } = declaration;
  const isPublic =
    isExported(declaration, context.checker) && isReachable(declaration, context) !== false;
  if (!name || isPublic || mayGoByOtherName(declaration)) return undefined;
  if (moduleUseOf(declaration, context)) return undefined;
  if (isExported(declaration, context.checker) && pageUsing(declaration, [name.text], context))
    return undefined;
  const made: ts.NewExpression[] = [];
  for (const mention of mentionsNamed(name.text, context.program)) {
    if (mention === name || !declarationsBehind(mention, context.checker).includes(declaration))
      continue;
    const { parent } = accessOf(mention) ?? mention;
    if (ts.isExpressionWithTypeArguments(parent)) {
      const inherited = makersOf(parent.parent.parent, flow);
      if (!inherited) return undefined;
      made.push(...inherited);
    } else if (!ts.isNewExpression(parent)) {
      if (!onlyNames(parent, declaration)) return undefined;
    } else if (!context.isTestFile(parent.getSourceFile())) {
      if (!errorRaisedBy(withWrappers(parent).parent) && !isInResult(parent, flow))
        return undefined;
      made.push(parent);
    }
  }
  return made;
}

/** As a default import, in the hands of a decorator, or as its own `this` or `this.constructor`. */
function mayGoByOtherName(declaration: ts.ClassDeclaration): boolean {
  const handsOutItself = (member: ts.ClassElement): boolean =>
    (ts.isClassStaticBlockDeclaration(member) ||
      hasModifier(member, ts.SyntaxKind.StaticKeyword)) &&
    count([member], (node) => node.kind === ts.SyntaxKind.ThisKeyword && !isAccess(node.parent)) >
      0;
  return (
    hasModifier(declaration, ts.SyntaxKind.DefaultKeyword) ||
    !!ts.getDecorators(declaration) ||
    declaration.members.some(handsOutItself) ||
    /\bnew\s*\(*this\b/.test(declaration.getText())
  );
}

function onlyNames(user: ts.Node, declaration: ts.Node | undefined): boolean {
  if (ts.isImportOrExportSpecifier(user)) return !user.propertyName;
  const member = ts.isPropertyAccessExpression(user) ? user.name.text : undefined;
  return (
    ts.isTypeNode(user) ||
    isBinary(user, ts.SyntaxKind.InstanceOfKeyword) ||
    isAssertion(user) ||
    member === 'name' ||
    // Elsewhere a prototype is a way to make an instance.
    (member === 'prototype' && !!declaration && contains(declaration, user))
  );
}

/** `Result.err(new Gone())`, or `.okOr(() => new Gone())` */
function isInResult(made: ts.Expression, { context }: Flow): boolean {
  const { parent } = withWrappers(made);
  const file = context.fileOf(made);
  if (!ts.isArrowFunction(parent)) return file.spellings.read(parent)?.op === 'err';
  const call = parent.parent;
  const isGivenToLibrary =
    ts.isCallExpression(call) &&
    (file.spellings.isHarmless(call.expression) || calleeName(call) === 'mapErr');
  return isGivenToLibrary || isLibraryCallback(parent, file);
}

/** A test may have any function fail with it. */
export function isMadeByTest(type: ts.Type, outlook: Outlook, flow: Flow): boolean {
  const { program, isTestFile } = flow.context;
  const isLiftedByMock = (error: ts.Expression): boolean =>
    [...flow.results].some(
      ([signature, { widens }]) =>
        // The mocks of a function that gave a Result already are left as they are.
        !widens &&
        thrownByMocks(flow.mocksOf(signature)).includes(error) &&
        returnsError(signature, error, flow),
    );
  const names = new Set([type, ...heirsOf(type, flow)].map((each) => each.getSymbol()?.name ?? ''));
  const mentions = [...names].flatMap((name) => mentionsNamed(name, program));
  return mentions.some((mention) => {
    if (ts.isStringLiteralLike(mention) || !isTestFile(mention.getSourceFile())) return false;
    const { parent } = accessOf(mention) ?? mention;
    if (!ts.isNewExpression(parent))
      return !onlyNames(parent, undefined) && !ts.isClassLike(parent);
    const user = withWrappers(parent).parent;
    return (
      !isAssertion(user) &&
      !isInResult(parent, flow) &&
      !outlook.isReturned(user) &&
      !isLiftedByMock(parent)
    );
  });
}

/** `expect(…).toThrow(OutOfStock)` */
function isAssertion(node: ts.Node): boolean {
  return (
    ts.isCallExpression(node) &&
    /(\.to[A-Z]\w+|\.throws?|\.rejects|\.instanceOf|expect\.any)$/.test(node.expression.getText())
  );
}

function isOwn(source: ts.SourceFile): boolean {
  return isProjectFile(source) && !source.isDeclarationFile;
}
