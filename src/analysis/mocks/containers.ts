import { ts } from 'ts-morph';
import { originOf } from '../bindings';
import type { CallerContext } from '../callers/context';
import { calleeName, rootOf } from '../references';
import { walk } from '../tree';
import { importSourceOf, receiverOf } from './api';
import { keyOf } from './functions';
import { type Inquiry, isHidden } from './inquiry';
import { typesForToken } from './injection';
import type { Origin } from './origins';
import { callsNamedBy, callsReachedBy } from './reach';
import { testsIn } from './moments';

/** Mocks that a container makes of whatever a test does not provide, as Nest's `useMocker` does. */
export function containerMocksIn(source: ts.SourceFile, inquiry: Inquiry): Origin[] {
  if (!inquiry.isMember || !/\buseMocker\b|@(automock|suites)\//.test(source.text)) return [];
  const containers: ts.CallExpression[] = [];
  walk([source], (node) => void (isContainer(node) && containers.push(node)));
  const isHelper = testsIn(source).length === 0;
  if (!isHelper && callsReachedBy(source, inquiry).length === 0) return [];
  return containers.flatMap((call) => mocksMadeBy(call, inquiry));
}

function isContainer(node: ts.Node): node is ts.CallExpression {
  if (!ts.isCallExpression(node)) return false;
  const from = importSourceOf(receiverOf(node)?.getText() ?? '', node.getSourceFile());
  return calleeName(node) === 'useMocker' || /^@(automock|suites)\//.test(from ?? '');
}

function mocksMadeBy(call: ts.CallExpression, inquiry: Inquiry): Origin[] {
  const { graph, context, family } = inquiry;
  const source = call.getSourceFile();
  const refuse = (): never =>
    inquiry.refuse(call, 'has its container mock what is not provided, which may include it');
  if (family.members.every(({ declaration }) => isHidden(declaration))) return [];

  const { real, provided, isWhole } = contentsOf(call, inquiry);
  const hasIt = (type: ts.Type): boolean => inquiry.pathsFrom(type, 0).length > 0;
  const own = real.map((each) => context.checker.getTypeAtLocation(each));
  if ([...own, ...provided].some(hasIt)) return [];
  if (!isWhole) return refuse();
  const dependency = real
    .flatMap((each) => injectedInto(each, context))
    .find((each) =>
      hasIt(context.checker.getNonNullableType(context.checker.getTypeAtLocation(each))),
    );
  if (!dependency) return [];

  const mocker = calleeName(call) === 'useMocker' ? call.arguments.at(0)?.getText() : undefined;
  const maker = /\bcreateMock\b/.exec(mocker ?? '')?.[0];
  const isUniform = mocker
    ? (!!maker || /\bgenerateFromMetadata\b|\bmock(Deep)?\b/.test(mocker)) && !/===/.test(mocker)
    : !/\.mock\(/.test(ts.findAncestor(call, ts.isStatement)?.getText() ?? '');
  const holder = graph.injected.find(
    (value) =>
      value.tokens.some((token) => token.getSourceFile() === source) && inquiry.isHolder(value),
  );
  if (holder && isUniform)
    return [{ kind: 'made', node: call, value: holder.field(inquiry.name), maker }];
  return holder || testsIn(source).some((test) => callsNamedBy(test, inquiry).length > 0)
    ? refuse()
    : [];
}

interface Contents {
  readonly real: readonly ts.ClassLikeDeclaration[];
  readonly provided: readonly ts.Type[];
  /** No other class can get in, as from an imported module or as a guard of a running server. */
  readonly isWhole: boolean;
}

function contentsOf(call: ts.CallExpression, { context }: Inquiry): Contents {
  const source = call.getSourceFile();
  const real: ts.ClassLikeDeclaration[] = [];
  const provided: ts.Type[] = [];
  let isWhole = testsIn(source).length > 0 && !/\bcreateNest|\.sociable\(/.test(source.text);
  const add = (element: ts.Expression): void => {
    const origin = originOf(element, context);
    if (origin && ts.isClassLike(origin)) real.push(origin);
    else if (!ts.isObjectLiteralExpression(element)) isWhole = false;
  };
  if (calleeName(call) !== 'useMocker') call.arguments.forEach(add);
  else if (!call.getText().includes('createTestingModule')) isWhole = false;
  walk([call.expression], (node) => {
    if (!ts.isPropertyAssignment(node)) return true;
    const { initializer } = node;
    const key = keyOf(node.name);
    const elements = ts.isArrayLiteralExpression(initializer)
      ? initializer.elements
      : [initializer];
    if (key === 'provide') provided.push(...typesForToken(initializer, context.program));
    else if (key === 'useClass' || key === 'providers' || key === 'controllers')
      elements.forEach(add);
    else if (key === 'imports') {
      const isOwn = (each: ts.Expression): boolean =>
        !originOf(rootOf(each), context)?.getSourceFile().isDeclarationFile;
      if (elements.some(isOwn)) isWhole = false;
    }
    return key === 'providers';
  });
  return { real, provided, isWhole };
}

/** The parameters of a class's constructor and its decorated fields, with those that it inherits. */
function injectedInto(holder: ts.ClassLikeDeclaration, context: CallerContext): ts.Node[] {
  const base = holder.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  const parent = base && originOf(base.types[0].expression, context);
  return [
    ...holder.members.filter(ts.isConstructorDeclaration).flatMap((each) => [...each.parameters]),
    ...holder.members.filter(ts.isPropertyDeclaration).filter(ts.getDecorators),
    ...(parent && parent !== holder && ts.isClassLike(parent) ? injectedInto(parent, context) : []),
  ];
}
