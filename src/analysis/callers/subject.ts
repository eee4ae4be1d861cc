import { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import { isConst } from '../bindings';
import type { FileContext } from '../context';
import { hasModifier, isFunction, ownerOf, walk } from '../tree';
import { membersOf } from '../types';

export type Liftable = (
  ts.FunctionDeclaration | ts.FunctionExpression | ts.ArrowFunction | ts.MethodDeclaration
) & { readonly body: ts.ConciseBody };

/** An interface's or an abstract method, or the type of a property: `find: (id: Id) => User`. */
export type Bodiless = (ts.MethodSignature | ts.MethodDeclaration | ts.FunctionTypeNode) & {
  readonly body?: undefined;
};

/** A function that has a name, its own or that of the const or the member that holds it. */
export interface Subject<Fn extends Liftable | Bodiless = Liftable | Bodiless> {
  readonly fn: Fn;
  readonly name: ts.MemberName;
  /** What its symbol leads to. */
  readonly declaration:
    | ts.FunctionDeclaration
    | ts.VariableDeclaration
    | ts.MethodDeclaration
    | ts.MethodSignature
    | ts.PropertyDeclaration
    | ts.PropertySignature
    | ts.PropertyAssignment;
  /** The statement or member that its JSDoc stands above. */
  readonly holder: ts.Node;
  /** Whether it is written with `async`. See also `returnsPromise`. */
  readonly isAsync: boolean;
  readonly file: FileContext;
}

export type Implementation = Subject<Liftable>;

const functionsByFile = new WeakMap<ts.SourceFile, ts.Node[]>();
const subjectsByChecker = new WeakMap<ts.TypeChecker, Map<ts.Node, Subject | undefined>>();

export function hasBody(subject: Subject): subject is Implementation {
  return subject.fn.body !== undefined;
}

export function subjectsIn(file: FileContext): Subject[] {
  const functions = remember(functionsByFile, file.source, () => {
    const found: ts.Node[] = [];
    walk([file.source], (node) => void (ts.isFunctionLike(node) && found.push(node)));
    return found;
  });
  return functions.flatMap((fn) => subjectOf(fn, file) ?? []);
}

/** Under one checker, a function always gives the same object. */
export function subjectOf(fn: ts.Node, file: FileContext): Subject | undefined {
  const known = remember(subjectsByChecker, file.checker, () => new Map());
  return remember(known, fn, (): Subject | undefined => {
    const declaration = declarationFor(fn);
    const name = declaration?.name;
    if (!name || !ts.isMemberName(name)) return undefined;
    const holder = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
    const isAsync = hasModifier(fn, ts.SyntaxKind.AsyncKeyword);
    return { fn: fn as Subject['fn'], name, declaration, holder, isAsync, file };
  });
}

/** The subject that a symbol's declaration stands for. */
export function subjectDeclaredBy(declaration: ts.Node, file: FileContext): Subject | undefined {
  const { initializer, type } = declaration as Partial<ts.PropertyDeclaration>;
  return [declaration, initializer, type]
    .map((fn) => fn && subjectOf(fn, file))
    .find((subject) => subject?.declaration === declaration);
}

function declarationFor(fn: ts.Node): Subject['declaration'] | undefined {
  const { parent } = fn;
  if (ts.isMethodSignature(fn)) return fn;
  if (ts.isFunctionTypeNode(fn)) {
    const isField = ts.isPropertyDeclaration(parent) && !parent.initializer;
    return isField || ts.isPropertySignature(parent) ? parent : undefined;
  }
  if (ts.isMethodDeclaration(fn) && hasModifier(fn, ts.SyntaxKind.AbstractKeyword)) return fn;
  if (!isFunction(fn) || fn.asteriskToken) return undefined;
  if (ts.isFunctionDeclaration(fn) || ts.isMethodDeclaration(fn)) return fn;
  if (ts.isPropertyDeclaration(parent) || ts.isPropertyAssignment(parent)) return parent;
  return ts.isVariableDeclaration(parent) && isConst(parent) ? parent : undefined;
}

/** The function that a node is directly part of. */
export function subjectAround(node: ts.Node, file: FileContext): Implementation | undefined {
  const subject = subjectOf(ownerOf(node), file);
  return subject && hasBody(subject) ? subject : undefined;
}

/** Whether it always gives a Promise, with or without `async`. */
export function returnsPromise(subject: Subject): boolean {
  if (subject.isAsync) return true;
  const type = returnTypeOf(subject);
  return !!type && membersOf(type).every((each) => each.getSymbol()?.name === 'Promise');
}

/** The type that it returns, or that its promise resolves to. */
export function valueTypeOf(subject: Subject): ts.Type | undefined {
  const type = returnTypeOf(subject);
  return type && returnsPromise(subject) ? subject.file.checker.getAwaitedType(type) : type;
}

function returnTypeOf({ fn, file }: Subject): ts.Type | undefined {
  return file.checker.getSignatureFromDeclaration(fn)?.getReturnType();
}
