// The proof that a catch gets no error of its classes any more.
import { ts } from 'ts-morph';
import { isExported, isReachable } from '../../../analysis/callers/exposure';
import { subjectAround } from '../../../analysis/callers/subject';
import { accessOf, declarationsBehind } from '../../../analysis/callers/symbols';
import { escapesFrom, type Outlook, type Thrown } from '../../../analysis/escapes';
import { isProjectFile, mentionsNamed } from '../../../analysis/mentions';
import { thrownByMocks } from '../../../analysis/mocks';
import { contains, isBinary, ownerOf, withWrappers } from '../../../analysis/tree';
import { membersOf } from '../../../analysis/types';
import { tryAround } from '../body';
import { type Flow, liftsAt } from '../flow';
import type { Link } from '../graph';
import { derivesFrom, liftedThrows, returnsError } from './failures';
import { linksOf, onwardIn } from './onward';

/** Whether nothing in the block can throw one of the classes, once `tested` are no longer unwrapped. */
export function throwsNoneOf(
  classes: readonly ts.Type[],
  tried: ts.Block,
  tested: readonly Link[],
  flow: Flow,
): boolean {
  const outlook = outlookOf(tested, flow);
  const { thrown, unseen, risky } = escapesFrom([tried], flow.context.fileOf(tried), outlook);
  if (thrown.some((each) => mayBeOneOf(classes, each, flow))) return false;
  if (classes.some((type) => isMadeByTest(type, flow))) return false;
  if (!unseen && !risky) return true;
  const declarations = classes.map((type) => type.getSymbol()?.valueDeclaration);
  const own = declarations.filter((each) => each && isOwnClass(each)) as ts.ClassDeclaration[];
  if (own.length < classes.length) return false;
  if (!unseen) return true;

  // Code that cannot be followed may call any function that the project lets out of its sight.
  const made = own.flatMap((each) => makersOf(each, flow) ?? [undefined]);
  if (!made.every((each) => each !== undefined)) return false;
  const unwraps = [...flow.results]
    .filter(([, { errors }]) => errors.some((type) => mayBeOneOf(classes, { type }, flow)))
    .flatMap(([{ links }]) =>
      links.filter((link) => !link.isTest && !tested.includes(link) && !isHandedOn(link, flow)),
    );
  const isPublic = [...flow.results].some(
    ([{ published }, { errors }]) =>
      published && errors.some((type) => mayBeOneOf(classes, { type }, flow)),
  );
  const places = [
    ...made.filter((each) => !isLiftedThrow(each, flow)),
    ...unwraps.map(({ node }) => node),
  ];
  return !isPublic && staysInSight(places, tried, flow);
}

/** What throws after the lifts, where `tested` are not unwrapped. */
export function outlookOf(tested: readonly Link[], flow: Flow): Outlook {
  return {
    isReturned: (node) => isLiftedThrow(node, flow),
    unwrappedAt(call) {
      const link = flow.graph.linkOf(call);
      const errors = link && flow.results.get(link.callee)?.errors;
      return !errors || tested.includes(link) || isHandedOn(link, flow) ? [] : errors;
    },
  };
}

export function mayBeOneOf(
  classes: readonly ts.Type[],
  { type, isExact }: Omit<Thrown, 'node'>,
  { context }: Flow,
): boolean {
  const mayBe = (member: ts.Type, each: ts.Type): boolean => {
    if (derivesFrom(member, each)) return true;
    if (isExact) return false;
    const isClass = !!((member.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class);
    return isClass ? derivesFrom(each, member) : context.checker.isTypeAssignableTo(each, member);
  };
  return !type || membersOf(type).some((member) => classes.some((each) => mayBe(member, each)));
}

function isHandedOn(link: Link, flow: Flow): boolean {
  const { caller, isTest } = link;
  const isLifted = caller && !isTest && liftsAt(caller.fn, flow).result;
  return !!isLifted && linksOf(onwardIn(caller, flow)).includes(link);
}

function isLiftedThrow(node: ts.Node, flow: Flow): boolean {
  const subject = subjectAround(node, flow.context.fileOf(node));
  const isLifted = subject && liftsAt(subject.fn, flow).result;
  return !!isLifted && liftedThrows(subject, flow).some((each) => each.node === node);
}

function isLiftedByMock(error: ts.Expression, flow: Flow): boolean {
  return [...flow.results.keys()].some(
    (signature) =>
      thrownByMocks(flow.mocksOf(signature)).includes(error) &&
      returnsError(signature, error, flow),
  );
}

/** A test may have any function fail with it. */
function isMadeByTest(type: ts.Type, flow: Flow): boolean {
  const { program, isTestFile } = flow.context;
  return mentionsNamed(type.getSymbol()?.name ?? '', program).some(({ parent }) => {
    if (!ts.isNewExpression(parent) || !isTestFile(parent.getSourceFile())) return false;
    const user = withWrappers(parent).parent;
    return !isAssertion(user) && !isLiftedThrow(user, flow) && !isLiftedByMock(parent, flow);
  });
}

function isOwnClass(node: ts.Node): boolean {
  const source = node.getSourceFile();
  return ts.isClassDeclaration(node) && isProjectFile(source) && !source.isDeclarationFile;
}

/** Every throw of a class or its heirs. Undefined if an instance may also be made to be kept. */
function makersOf(declaration: ts.ClassDeclaration, flow: Flow): ts.Node[] | undefined {
  const { context } = flow;
  const { name } = declaration;
  const isPublic =
    isExported(declaration, context.checker) && isReachable(declaration, context) !== false;
  if (!name || isPublic || /\bnew this\b/.test(declaration.getText())) return undefined;
  const found = mentionsNamed(name.text, context.program).flatMap(
    (mention): (ts.Node | undefined)[] => {
      if (mention === name || !declarationsBehind(mention, context.checker).includes(declaration))
        return [];
      const { parent } = accessOf(mention) ?? mention;
      if (ts.isImportOrExportSpecifier(parent)) return parent.propertyName ? [undefined] : [];
      if (ts.isExpressionWithTypeArguments(parent)) {
        const heir = parent.parent.parent;
        return (ts.isClassDeclaration(heir) ? makersOf(heir, flow) : undefined) ?? [undefined];
      }
      const user = withWrappers(parent).parent;
      const isTest = isBinary(parent, ts.SyntaxKind.InstanceOfKeyword);
      if (ts.isTypeNode(parent) || isTest || isAssertion(parent) || isAssertion(user)) return [];
      if (!ts.isNewExpression(parent))
        return /\.(name|prototype)$/.test(parent.getText()) ? [] : [undefined];
      const isRejection =
        ts.isCallExpression(user) && user.expression.getText() === 'Promise.reject';
      if (ts.isThrowStatement(user) || (isRejection && isLiftedThrow(user, flow))) return [user];
      return isLiftedByMock(parent, flow) ? [] : [undefined];
    },
  );
  return found.every((each) => each !== undefined) ? found : undefined;
}

/** `expect(…).toThrow(OutOfStock)` */
function isAssertion(node: ts.Node): boolean {
  return (
    ts.isCallExpression(node) &&
    /(\.to[A-Z]\w+|\.throws|\.rejects)$/.test(node.expression.getText())
  );
}

/** Whether what is thrown at these places only passes through known callers, none of them in `tried`. */
function staysInSight(places: readonly ts.Node[], tried: ts.Block, flow: Flow): boolean {
  const due = new Set(places);
  for (const place of due) {
    if (contains(tried, place)) return false;
    // A catch may keep the error, and other code throw it later.
    const clause = tryAround(place)?.catchClause;
    if (clause && !clause.variableDeclaration) continue;
    if (ts.isSourceFile(ownerOf(place))) continue;
    const subject = subjectAround(place, flow.context.fileOf(place));
    const signature = subject && flow.graph.signatureOf(subject);
    if (!signature || signature.family.obstacle || signature.family.exposure) return false;
    for (const { node, holds, isTest } of signature.links) {
      if (holds === 'promise' && !isTest) return false;
      if (!isTest) due.add(node);
    }
  }
  return true;
}
