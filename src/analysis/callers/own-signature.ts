import { ts } from 'ts-morph';
import { isIgnored } from '../comments';
import { isJavaScript } from '../context';
import { calleeName } from '../references';
import { hasModifier, someOwn } from '../tree';
import { isMember } from './members';
import type { Obstacle } from './obstacle';
import { hasBody, type Subject } from './subject';

/** What the language calls on any object. */
const PROTOCOL_METHODS = /^(toJSON|toString|toLocaleString|valueOf|then|handleEvent)$/;
const ITERATOR_METHODS = /^(next|return|throw)$/;
/** Hooks that a base class or a decorator's framework calls, though no type declares them. */
const HOOKS =
  /^(render|getDerivedState\w+|getSnapshotBeforeUpdate|shouldComponentUpdate|component(Did|Will)\w+|ng(On|After|Do)\w+|(on|before)(Module|Application)[A-Z]\w+|\w+edCallback|_(read|write|transform|flush|destroy|final))$/;
const ROUTE_EXPORTS =
  /^(loader|action|client(Loader|Action)|load|handler|middleware|get(ServerSide|Static)(Props|Paths)|generate(Metadata|StaticParams))$/;
const ROUTE_FILE = /\/(app|pages|routes|api|functions)\/|\/(middleware|handler)\./;

/** What its own declaration shows to be in the way of a new signature. */
export function ownObstacle(subject: Subject): Obstacle | undefined {
  const { fn, name, declaration, file } = subject;
  if (isIgnored(declaration)) return { reason: 'ignored' };
  if (isJavaScript(file)) return { reason: 'untyped-function' };
  if (fn.type && ts.isTypePredicateNode(fn.type)) return { reason: 'type-guard' };
  if (isReactCode(subject)) return { reason: 'react-function' };
  const declarations = file.checker.getSymbolAtLocation(name)?.declarations ?? [];
  if (declarations.filter(ts.isFunctionLike).length > 1) return { reason: 'overloaded' };
  if (declaration !== fn && hasBody(subject) && 'type' in declaration && declaration.type) {
    const holder = ts.isVariableDeclaration(declaration) ? 'variable' : 'field';
    return { reason: 'fixed-signature', detail: `The type of its ${holder} fixes its signature.` };
  }
  if (ts.isFunctionExpression(fn) && fn.name)
    return { reason: 'used-as-value', detail: `It also goes by the name \`${fn.name.text}\`.` };
  const [decorator] = [declaration, ...fn.parameters].flatMap(decoratorsOf);
  if (decorator) {
    const detail = `\`@${decoratorName(decorator)}\` may call it or wrap it.`;
    return { reason: 'called-by-platform', detail };
  }
  return isCalledByPlatform(subject) ? { reason: 'called-by-platform' } : undefined;
}

export function decoratorsOf(node: ts.Node): readonly ts.Decorator[] {
  return (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
}

export function decoratorName({ expression }: ts.Decorator): string {
  return (ts.isCallExpression(expression) ? expression.expression : expression).getText();
}

function isReactCode({ fn, name, declaration, file }: Subject): boolean {
  if (!fn.body) return false;
  const isHookName = (text = ''): boolean => /^use[A-Z0-9]/.test(text);
  const isCapital = /^[A-Z]/.test(name.text);
  if (isCapital && /x$/.test(file.source.fileName)) return true;
  if (isHookName(name.text) && !isMember(declaration)) return true;
  return (
    (isCapital || (isHookName(name.text) && !ts.isClassElement(declaration))) &&
    someOwn([fn.body], (node) => ts.isCallExpression(node) && isHookName(calleeName(node)))
  );
}

function isCalledByPlatform(subject: Subject): boolean {
  const { fn, name, declaration, holder, file } = subject;
  if (fn.body && isServerAction(fn.body)) return true;
  if (isMember(declaration)) {
    const { parent } = declaration;
    const hasFramework =
      ts.isClassLike(parent) && (!!parent.heritageClauses || decoratorsOf(parent).length > 0);
    return (
      PROTOCOL_METHODS.test(name.text) ||
      (hasFramework && HOOKS.test(name.text)) ||
      (ITERATOR_METHODS.test(name.text) && isOfIterator(subject))
    );
  }
  const isRouteExport =
    /^(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)$/.test(name.text) ||
    (ROUTE_EXPORTS.test(name.text) && ROUTE_FILE.test(file.source.fileName));
  return (
    hasModifier(holder, ts.SyntaxKind.ExportKeyword) &&
    (isRouteExport || isServerAction(file.source))
  );
}

function isServerAction(code: ts.Node): boolean {
  return (
    (ts.isSourceFile(code) || ts.isBlock(code)) &&
    /^['"]use (server|cache)/.test(code.statements[0]?.getText() ?? '')
  );
}

/** The language only calls `next` on an object whose `next` gives a `{ done, value }`. */
function isOfIterator({ declaration, file: { checker } }: Subject): boolean {
  const next = checker.getTypeAtLocation(declaration.parent).getProperty('next');
  const [signature] = next ? checker.getTypeOfSymbol(next).getCallSignatures() : [];
  const step = signature && checker.getAwaitedType(signature.getReturnType());
  if (!step) return false;
  return (
    !!(step.flags & ts.TypeFlags.Any) ||
    (step.isUnion() ? step.types : [step]).some((each) => each.getProperty('done'))
  );
}
