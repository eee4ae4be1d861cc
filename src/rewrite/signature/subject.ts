import { ts } from 'ts-morph';
import { isConst } from '../../analysis/bindings';
import { isIgnored } from '../../analysis/comments';
import { type FileContext, isJavaScript } from '../../analysis/context';
import { calleeName } from '../../analysis/references';
import { hasModifier, isFunction, ownerOf, someOwn, walk } from '../../analysis/tree';
import { requireImportReaches } from '../callbacks';
import { skip } from '../site';

const PLATFORM_METHODS =
  /^(toJSON|toString|toLocaleString|valueOf|then|catch|finally|next|return|throw|handleEvent|render|getDerivedState\w+|getSnapshotBeforeUpdate|shouldComponentUpdate|component(Did|Will)\w+|ng(On|After|Do)\w+|\w+edCallback|_(read|write|transform|flush|destroy|final))$/;
const PLATFORM_EXPORTS =
  /^(loader|action|client(Loader|Action)|load|handler|middleware|get(ServerSide|Static)(Props|Paths)|generate(Metadata|StaticParams))$/;

export type Liftable = (
  ts.FunctionDeclaration | ts.FunctionExpression | ts.ArrowFunction | ts.MethodDeclaration
) & { readonly body: ts.ConciseBody };

/** A named function, a function held in a const, or a method of a class. */
export interface Subject {
  readonly fn: Liftable;
  readonly name: ts.MemberName;
  /** What its symbol leads to. */
  readonly declaration: ts.FunctionDeclaration | ts.VariableDeclaration | ts.MethodDeclaration;
  /** The statement or member that its JSDoc stands above. */
  readonly holder: ts.Node;
  readonly isAsync: boolean;
  readonly file: FileContext;
}

const functionsByFile = new WeakMap<ts.SourceFile, ts.Node[]>();

export function subjectsIn(file: FileContext): Subject[] {
  let functions = functionsByFile.get(file.source);
  if (!functions) {
    const found: ts.Node[] = (functions = []);
    walk([file.source], (node) => void (isFunction(node) && found.push(node)));
    functionsByFile.set(file.source, found);
  }
  return functions.flatMap((fn) => subjectOf(fn, file) ?? []);
}

export function subjectOf(fn: ts.Node, file: FileContext): Subject | undefined {
  if (!isFunction(fn) || fn.asteriskToken) return undefined;
  const declaration = declarationFor(fn);
  const name = declaration?.name;
  if (!name || !ts.isMemberName(name)) return undefined;
  const holder = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const isAsync = hasModifier(fn, ts.SyntaxKind.AsyncKeyword);
  return { fn: fn as Liftable, name, declaration, holder, isAsync, file };
}

function declarationFor(fn: ts.FunctionLikeDeclaration): Subject['declaration'] | undefined {
  if (ts.isFunctionDeclaration(fn)) return fn;
  const { parent } = fn;
  if (ts.isMethodDeclaration(fn)) return ts.isClassDeclaration(parent) ? fn : undefined;
  return ts.isVariableDeclaration(parent) && isConst(parent) ? parent : undefined;
}

/** The function that a node is directly part of. */
export function subjectAround(node: ts.Node, file: FileContext): Subject | undefined {
  return subjectOf(ownerOf(node), file);
}

/** The type that it returns, or for an async function resolves to. */
export function valueTypeOf({ fn, isAsync, file: { checker } }: Subject): ts.Type | undefined {
  const type = checker.getSignatureFromDeclaration(fn)?.getReturnType();
  return type && isAsync ? checker.getAwaitedType(type) : type;
}

/** Skips a function whose signature is not its own to change. */
export function requireOwnSignature(subject: Subject): void {
  const { fn, name, declaration, file } = subject;
  if (isIgnored(declaration)) skip('ignored');
  if (isJavaScript(file)) skip('untyped-function');
  if (fn.type && ts.isTypePredicateNode(fn.type)) skip('type-guard');
  if (isReactCode(subject)) skip('react-function');
  const declarations = file.checker.getSymbolAtLocation(name)?.declarations ?? [];
  if (declarations.filter(ts.isFunctionLike).length > 1) skip('overloaded');
  if (ts.isVariableDeclaration(declaration) && declaration.type)
    skip('fixed-signature', 'The type of its variable fixes its signature.');
  if (ts.isFunctionExpression(fn) && fn.name)
    skip('used-as-value', `It also goes by the name \`${fn.name.text}\`.`);
  if (isCalledByPlatform(subject)) skip('called-by-platform');
  requireImportReaches(fn.body, file);
}

function isReactCode({ fn, name, file }: Subject): boolean {
  const isHookName = (text = ''): boolean => /^use[A-Z0-9]/.test(text);
  const isComponent = /^[A-Z]/.test(name.text) && /x$/.test(file.source.fileName);
  const callsHook = someOwn(
    [fn.body],
    (node) => ts.isCallExpression(node) && isHookName(calleeName(node)),
  );
  return (
    isComponent ||
    (isHookName(name.text) && !ts.isMethodDeclaration(fn)) ||
    (callsHook && /^[A-Z]/.test(name.text))
  );
}

function isCalledByPlatform({ fn, name, holder, file }: Subject): boolean {
  const isServerAction = (code: ts.Node): boolean =>
    (ts.isSourceFile(code) || ts.isBlock(code)) &&
    /^['"]use (server|cache)/.test(code.statements[0]?.getText() ?? '');
  if (isServerAction(fn.body)) return true;
  if (ts.isMethodDeclaration(fn)) {
    const isDecorated = [fn, ...fn.parameters].some((each) => ts.getDecorators(each)?.length);
    return isDecorated || PLATFORM_METHODS.test(name.text);
  }
  const isRouteFile = /\/(app|pages|routes|api|functions)\/|\/(middleware|handler)\./;
  const isRouteExport =
    /^(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)$/.test(name.text) ||
    (PLATFORM_EXPORTS.test(name.text) && isRouteFile.test(file.source.fileName));
  return (
    hasModifier(holder, ts.SyntaxKind.ExportKeyword) &&
    (isRouteExport || isServerAction(file.source))
  );
}
