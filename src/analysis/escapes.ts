import { ts } from 'ts-morph';
import { declarationOf, originOf } from './bindings';
import { neverThrows } from './built-ins';
import { codeBehind } from './callees';
import type { FileContext } from './context';
import { mayFail, runsUnseenCode } from './hazards';
import { isProjectFile, mentionsNamed } from './mentions';
import { count, isAccess, isBinary, isFunction, withoutParentheses, withoutTypes } from './tree';
import { isAny, typeOf } from './types';

const { SyntaxKind, TypeFlags } = ts;
const MAX_DEPTH = 40;

/** What may be thrown out of some code, through every call that can be followed. */
export interface Escapes {
  /** Code that may throw anything at all, such as a callback. */
  unknown?: ts.Node;
  /** Code that may throw, but not an error class of the project: the language's, or a dependency's. */
  foreign?: ts.Node;
  /** A call through an interface, followed into every member of that name in the project. */
  dispatched?: ts.Node;
  readonly thrown: { readonly node: ts.Node; readonly type: ts.Type }[];
}

/**
 * Says which throws, unwraps and calls will give an error instead of throwing it. For a call, the
 * answer says the same of the body of the function that it calls.
 */
export type Handled = (node: ts.Node) => Handled | undefined;

export const NOTHING: Handled = () => undefined;

export function only(...nodes: ts.Node[]): Handled {
  return (node) => (nodes.includes(node) ? NOTHING : undefined);
}

export function firstEscape({
  unknown,
  dispatched,
  foreign,
  thrown,
}: Escapes): ts.Node | undefined {
  return thrown.at(0)?.node ?? unknown ?? dispatched ?? foreign;
}

export function escapesFrom(
  code: readonly ts.Node[],
  file: FileContext,
  handled: Handled,
): Escapes {
  const search = new Search();
  for (const node of code) search.visit(node, file, handled);
  return search.escapes;
}

class Search {
  readonly escapes: Escapes = { thrown: [] };
  private readonly running: ts.Node[] = [];
  private readonly catches = new Set<ts.Node>();
  private readonly finished = new Set<ts.Node>();
  private readonly following = new Set<ts.Node>();

  visit(node: ts.Node | undefined, file: FileContext, handled: Handled): void {
    if (!node || this.escapes.unknown || ts.isTypeNode(node) || ts.isFunctionLike(node)) return;
    const visit = (child: ts.Node | undefined): void => this.visit(child, file, handled);
    const spelled = file.spellings.read(node);
    if (spelled?.op === 'try' || spelled?.op === 'try-async') return;
    if (spelled?.op === 'getOrThrow' && !spelled.piped) {
      const error = file.spellings.contentsOf(typeOf(spelled.operand, file))?.error;
      if (!handled(node)) this.throws(node, error);
      return visit(spelled.operand);
    }
    if (ts.isTryStatement(node) && node.catchClause) {
      this.catches.add(node.catchClause);
      if (count([node.catchClause], (each) => isRethrow(each, this.catches, file)) > 0)
        visit(node.tryBlock);
      return [node.catchClause.block, node.finallyBlock].forEach(visit);
    }
    if (ts.isThrowStatement(node) && !handled(node) && !isRethrow(node, this.catches, file))
      this.throws(node, typeOf(node.expression, file));
    ts.forEachChild(node, visit);
    if (ts.isCallOrNewExpression(node)) this.call(node, file, handled(node) ?? NOTHING);
    else if (runsUnseenCode(node, file)) this.escapes.unknown ??= node;
    else if (mayFail(node, file)) this.escapes.foreign ??= node;
  }

  private throws(node: ts.Node, type: ts.Type | undefined): void {
    if (!type || type.flags & (TypeFlags.Any | TypeFlags.Unknown)) this.escapes.unknown ??= node;
    else if (!(type.flags & TypeFlags.Never)) this.escapes.thrown.push({ node, type });
  }

  private call(
    node: ts.CallExpression | ts.NewExpression,
    file: FileContext,
    handled: Handled,
  ): void {
    const callee = withoutParentheses(node.expression);
    if (callee.kind === SyntaxKind.SuperKeyword) return;
    if (!file.spellings.isHarmless(callee)) {
      const declaration = file.checker.getResolvedSignature(node)?.declaration;
      const home = declaration?.getSourceFile();
      // A variable may hold any function of its type.
      const holder = originOf(callee, file);
      const isOutside =
        home && !isProjectFile(home) && (!holder || !isProjectFile(holder.getSourceFile()));
      if (!declaration || !isOutside) return this.run(callee, file, handled);
      const isPlatform = /\/node_modules\/(typescript\/lib|@types\/node)\//.test(home.fileName);
      if (!isPlatform || !neverThrows(node, declaration, file)) this.escapes.foreign ??= node;
    }
    for (const argument of node.arguments ?? []) this.callbacksIn(argument, file);
  }

  private callbacksIn(argument: ts.Expression, file: FileContext): void {
    const node = withoutTypes(argument);
    if (ts.isObjectLiteralExpression(node)) {
      for (const each of node.properties) {
        if (ts.isPropertyAssignment(each)) this.callbacksIn(each.initializer, file);
        else if (isFunction(each)) this.enter(each, each, file, NOTHING);
      }
    } else if (ts.isCallExpression(node) && file.spellings.isHarmless(node.expression)) {
      return;
    } else if (typeOf(node, file).getNonNullableType().getCallSignatures().length > 0) {
      const isHarmless =
        file.spellings.isHarmless(node) ||
        /^(Boolean|Number|String|parseFloat)$/.test(node.getText());
      if (!isHarmless) this.run(node, file, NOTHING);
    }
  }

  private run(callee: ts.Expression, file: FileContext, handled: Handled): void {
    const code = isFunction(callee) ? callee : codeBehind(callee, file);
    if (code) return this.enter(code, callee, file, handled);
    const member = ts.isPropertyAccessExpression(callee) ? originOf(callee, file) : undefined;
    const isDeclared = member && (ts.isTypeElement(member) || ts.isMethodDeclaration(member));
    if (isDeclared && member.name) this.dispatch(member.name.getText(), callee, file);
    else this.escapes.unknown ??= callee;
  }

  private dispatch(name: string, callee: ts.Node, file: FileContext): void {
    this.escapes.dispatched ??= callee;
    for (const mention of mentionsNamed(name, file.program)) {
      const { parent: member } = mention;
      const value = valueGivenTo(mention);
      if (isFunction(member) && ts.isMethodDeclaration(member) && member.name === mention)
        this.enter(member, callee, file, NOTHING);
      else if (value && (ts.isShorthandPropertyAssignment(member) || ts.isParameter(member)))
        this.escapes.unknown ??= callee;
      else if (value && isAny(typeOf(value, file))) this.escapes.unknown ??= callee;
      else if (value) this.follow(value, file);
    }
  }

  /** `{ load: store.load }` leads back to its own name. */
  private follow(value: ts.Expression, file: FileContext): void {
    if (this.following.has(value)) return;
    this.following.add(value);
    this.callbacksIn(value, file.contextOf(value.getSourceFile()));
    this.following.delete(value);
  }

  private enter(
    code: ts.FunctionLikeDeclaration | ts.ClassLikeDeclaration,
    from: ts.Node,
    outer: FileContext,
    handled: Handled,
  ): void {
    // Recursion can exhaust the stack.
    if (this.running.includes(code)) this.escapes.foreign ??= from;
    if (this.running.length >= MAX_DEPTH) this.escapes.unknown ??= from;
    const isRepeat = handled === NOTHING ? this.finished.has(code) : this.running.includes(code);
    if (isRepeat || this.escapes.unknown) return;
    if (handled === NOTHING) this.finished.add(code);
    const source = code.getSourceFile();
    const file = source === outer.source ? outer : outer.contextOf(source);
    this.running.push(code);
    if (isFunction(code)) {
      for (const part of [...code.parameters, code.body]) this.visit(part, file, handled);
    } else {
      this.construct(code, file);
    }
    this.running.pop();
  }

  private construct(
    { members, heritageClauses }: ts.ClassLikeDeclaration,
    file: FileContext,
  ): void {
    for (const member of members) {
      if (ts.isPropertyDeclaration(member)) this.visit(member.initializer, file, NOTHING);
      if (ts.isConstructorDeclaration(member)) this.enter(member, member, file, NOTHING);
    }
    const base = heritageClauses?.find(({ token }) => token === SyntaxKind.ExtendsKeyword)?.types[0]
      .expression;
    const home = base && originOf(base, file)?.getSourceFile();
    if (base && (!home || isProjectFile(home))) this.run(base, file, NOTHING);
    else if (base && !/Error$/.test(base.getText())) this.escapes.foreign ??= base;
  }
}

/** What a property of this name is given, where it is declared or assigned. */
function valueGivenTo(name: ts.Node): ts.Expression | undefined {
  const { parent } = name;
  if (ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent))
    return parent.name === name ? parent.initializer : undefined;
  if (
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isParameterPropertyDeclaration(parent, parent.parent)
  )
    return name as ts.Identifier;
  const assignment = parent.parent;
  const isAssigned =
    isAccess(parent) && isBinary(assignment, SyntaxKind.EqualsToken) && assignment.left === parent;
  return isAssigned ? assignment.right : undefined;
}

function isRethrow(node: ts.Node, catches: ReadonlySet<ts.Node>, file: FileContext): boolean {
  if (!ts.isThrowStatement(node)) return false;
  const value = withoutTypes(node.expression);
  const declaration = ts.isIdentifier(value) ? declarationOf(value, file) : undefined;
  return !!declaration && catches.has(declaration.parent);
}
