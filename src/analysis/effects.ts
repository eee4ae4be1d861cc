import { ts } from 'ts-morph';
import { isMemberName, isStable, isWritten } from './bindings';
import type { FileContext } from './context';
import { baseOf, dispatchOf, partsRun, type Runnable } from './dispatch';
import { isGetterRead } from './getters';
import { isJsxCall, rendersAtOnce } from './jsx';
import { type Frame, isFreshObject, isOwnValue, isPrivateVariable } from './privacy';
import { calleeName, isCalled } from './references';
import { isAccess, isFunction, walk, withoutTypes, withWrappers } from './tree';
import { isPrimitive, typeOf } from './types';

const MUTATES_RECEIVER =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|delete|clear|set\w*|getOrInsert\w*|next|return|throw|resize|transfer\w*|(un)?register)$/;
const MUTATES_ARGUMENT =
  /^(Object\.(assign|define|freeze|seal|prevent|set)|Reflect\.(set|de|prevent|apply)|Atomics\.)/;
const LOGS = /^(log|trace|debug|info|warn|error|fatal)$/;
const MAX_FUNCTIONS = 200;

/** What some code does that other code can tell. Each is the first such node in the code itself. */
export interface Effects {
  /** Writes a field, a captured variable or a shared collection. */
  write?: ts.Node;
  /** Calls code that cannot be read, and that may do so. */
  command?: ts.Node;
  /** Calls any code that cannot be read, if only to log. */
  call?: ts.Node;
  /** Reads what other code can write. */
  read?: ts.Node;
}

export interface Scope extends Frame {
  /** Which of the code's own nodes count. */
  readonly counts?: (node: ts.Node) => boolean;
  /** Calls that are taken to write nothing, where their code cannot be read. */
  readonly excuses?: (call: ts.CallExpression | ts.NewExpression) => boolean;
}

/** Follows calls through the project. Stops at the first write. */
export function effectsOf(code: readonly ts.Node[], scope: Scope, file: FileContext): Effects {
  const search = new Search();
  search.visit(code, { ...scope, file });
  return search.effects;
}

interface Place extends Scope {
  readonly file: FileContext;
  /** The call that led here from the code that was asked about. */
  readonly entry?: ts.Node;
}

class Search {
  readonly effects: Effects = {};
  private readonly seen = new Set<Runnable>();

  visit(code: readonly ts.Node[], place: Place): void {
    walk(code, (node) => {
      if (this.effects.write || ts.isTypeNode(node)) return false;
      // Only a function that is handed over may be run at once.
      if (isFunction(node)) return isHandedOver(node);
      if (place.counts?.(node) !== false) this.examine(node, place);
      return true;
    });
  }

  private note(kind: keyof Effects, node: ts.Node, { entry }: Place): void {
    this.effects[kind] ??= entry ?? node;
    if (kind === 'command') this.effects.call ??= entry ?? node;
  }

  private examine(node: ts.Node, place: Place): void {
    const { file } = place;
    if (ts.isCallOrNewExpression(node)) return this.call(node, place);
    if (ts.isTaggedTemplateExpression(node)) return this.note('call', node, place);
    if (isJsxCall(node) && rendersAtOnce(file)) return this.note('command', node, place);
    if (ts.isIdentifier(node) && !isMemberName(node)) {
      const kind = isWritten(node) ? 'write' : 'read';
      if (this.effects[kind] || isPrivateVariable(node, place, file)) return;
      if (kind === 'write' || !(isStable(node, file) || isGivenByHost(node, file)))
        this.note(kind, node, place);
    } else if (isAccess(node) && !isFreshObject(node.expression, place, file)) {
      if (isWritten(node)) return this.note('write', node, place);
      if (isGetterRead(node, file)) this.run(node, node, place);
      const isFixed = (): boolean =>
        isGivenByHost(node.expression, file) || isPrimitive(typeOf(node.expression, file), file);
      if (!this.effects.read && !isFixed()) this.note('read', node, place);
    }
  }

  private call(call: ts.CallExpression | ts.NewExpression, place: Place): void {
    const { file } = place;
    const callee = withoutTypes(call.expression);
    if (callee.kind === ts.SyntaxKind.SuperKeyword) return;
    for (const argument of call.arguments ?? []) {
      const given = withoutTypes(argument);
      if (isFunction(given) || typeOf(given, file).getCallSignatures().length === 0) continue;
      if (this.run(given, call, place) === 'supplied') this.note('command', call, place);
    }
    if (file.spellings.isHarmless(callee)) return;
    const unseen = this.run(callee, call, place);
    if (unseen === 'language') {
      const changed = changedBy(call);
      if (changed && !isFreshObject(changed, place, file)) this.note('write', call, place);
    } else if (unseen) {
      const isLog = isAccess(callee) && LOGS.test(calleeName(call) ?? '');
      const mayWrite = unseen === 'supplied' || isMadeForEffect(call, place);
      this.note(mayWrite && !isLog && !place.excuses?.(call) ? 'command' : 'call', call, place);
    }
  }

  /** Visits what can be seen of a callee, and tells whose the rest is. */
  private run(callee: ts.Expression, from: ts.Node, place: Place): string | undefined {
    const { code, unseen } = dispatchOf(callee, place.file);
    for (const each of code) {
      const source = each.getSourceFile();
      if (this.seen.has(each) || place.file.spellings.isLibrary(source)) continue;
      if (this.seen.add(each).size > MAX_FUNCTIONS) return 'supplied';
      const file = source === place.file.source ? place.file : place.file.contextOf(source);
      const inner = { home: each, since: 0, file, entry: place.entry ?? from };
      this.visit(partsRun(each), inner);
      const base = baseOf(each);
      if (base) this.run(base, from, inner);
    }
    return unseen;
  }
}

function isHandedOver(code: ts.Node): boolean {
  const { parent } = withWrappers(code);
  if (ts.isPropertyAssignment(parent)) return isHandedOver(parent.parent);
  if (ts.isObjectLiteralExpression(parent)) return isHandedOver(parent);
  return ts.isCallOrNewExpression(parent) && !isCalled(code);
}

/** `Math`, `undefined` and the like, which nobody changes. */
function isGivenByHost(node: ts.Expression, file: FileContext): boolean {
  if (!ts.isIdentifier(node)) return false;
  return node.text === 'undefined' || dispatchOf(node, file).unseen === 'language';
}

/** The object that one of the language's own functions changes. */
function changedBy(call: ts.CallExpression | ts.NewExpression): ts.Expression | undefined {
  const callee = withoutTypes(call.expression);
  if (!isAccess(callee)) return undefined;
  if (MUTATES_ARGUMENT.test(callee.getText())) return call.arguments?.[0];
  return MUTATES_RECEIVER.test(calleeName(call) ?? '') ? callee.expression : undefined;
}

/** A dependency reaches the project's state only through an object that it is given. */
function isMadeForEffect(call: ts.CallExpression | ts.NewExpression, place: Place): boolean {
  const { parent } = withWrappers(call);
  const isUnused =
    ts.isExpressionStatement(parent) ||
    ts.isVoidExpression(parent) ||
    (typeOf(call, place.file).flags & ts.TypeFlags.Void) !== 0;
  const isShared = (given: ts.Expression): boolean => !isOwnValue(given, place, place.file);
  return isUnused && (isAccess(withoutTypes(call.expression)) || !!call.arguments?.some(isShared));
}
