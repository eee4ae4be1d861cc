import { ts } from 'ts-morph';
import { declarationOf, isStable, originOf, writesTo } from '../../../analysis/bindings';
import { hasBody, type Implementation, subjectDeclaredBy } from '../../../analysis/callers/subject';
import { conjunctsOf, isNull, isUndefined, nullTestOf } from '../../../analysis/conditions';
import type { FileContext } from '../../../analysis/context';
import { alwaysExits, returnsIn } from '../../../analysis/jumps';
import { mayBeStubbed } from '../../../analysis/mocks/replaced';
import { isMadeOnTheSpot } from '../../../analysis/origins';
import { calleeName } from '../../../analysis/references';
import {
  hasModifier,
  isBinary,
  ownerOf,
  statementsBefore,
  statementsOf,
  withoutTypes,
} from '../../../analysis/tree';
import { isAny, isNullable, membersOf, typeOf } from '../../../analysis/types';
import { remember } from '../../../code/memo';
import { emptyOf, isNoneWhen, unwrapAt } from '../../existing';
import { reachesEnd, returnedValues } from '../body';
import type { Empty } from '../flow';
import type { Graph } from '../graph';
import { mayBeWaitedFor } from '../thenable';

const { SyntaxKind } = ts;

/** A set of null and undefined. */
export type Empties = number;
export const EMPTIES: Readonly<Record<Empty | 'nullish', Empties>> = {
  null: 1,
  undefined: 2,
  nullish: 3,
};
const { nullish: EITHER } = EMPTIES;
const MAX_DEPTH = 200;
/** Not all of Node.js is: `execSync` gives null for a stream that is ignored. */
const TRUE_TO_TYPES =
  /\/node_modules\/(typescript\/lib\/|@types\/node\/(.*\/)?(path|buffer|url|os|util|crypto)\b)/;

/** Which of null and undefined some code may give. Declared types are no proof, so none is asked. */
export class EmptiesFinder {
  private readonly known = new Map<ts.Node, Empties>();
  private readonly running = new Set<ts.Node>();

  constructor(private readonly graph: Graph) {}

  ofFunction(subject: Implementation): Empties {
    const { fn, file } = subject;
    const givesNothing =
      reachesEnd(subject) || returnsIn([fn.body]).some(({ expression }) => !expression);
    return this.once(fn, () =>
      returnedValues(subject).reduce(
        (all, value) => all | this.of(value, file),
        givesNothing ? EMPTIES.undefined : 0,
      ),
    );
  }

  /** For a promise, what it resolves to. */
  of(value: ts.Expression, file: FileContext): Empties {
    const node = withoutTypes(value);
    const of = (part: ts.Expression): Empties => this.of(part, file);
    if (isNull(node)) return EMPTIES.null;
    if (isUndefined(node, file)) return EMPTIES.undefined;
    if (ts.isConditionalExpression(node)) return of(node.whenTrue) | of(node.whenFalse);
    if (ts.isAwaitExpression(node)) return of(node.expression);
    if (
      isBinary(node, SyntaxKind.AmpersandAmpersandToken, SyntaxKind.AmpersandAmpersandEqualsToken)
    )
      return of(node.left) | of(node.right);
    if (ts.isBinaryExpression(node)) {
      const isChoice = /^(\?\?|\|\|)=?$/.test(node.operatorToken.getText());
      const left = isChoice && isWaitedFor(node.left, file) ? of(node.left) : 0;
      return left | (givesRightSide(node) ? of(node.right) : 0);
    }
    if (ts.isIdentifier(node))
      return this.ofVariable(node, file) & ~(isWaitedFor(node, file) ? 0 : ruledOut(node, file));
    if (ts.isCallExpression(node)) return this.ofCall(node, file);
    if (ts.isNewExpression(node)) return node.expression.getText() === 'Promise' ? EITHER : 0;
    return isMadeOnTheSpot(node) || isLength(node, file) ? 0 : EITHER;
  }

  private ofVariable(name: ts.Identifier, file: FileContext): Empties {
    const variable = declarationOf(name, file);
    if (
      variable &&
      ts.isBindingElement(variable) &&
      variable.dotDotDotToken &&
      isStable(name, file)
    )
      return 0;
    if (!variable || !ts.isVariableDeclaration(variable)) return EITHER;
    if (variable.getSourceFile() !== file.source || !ts.isStatement(variable.parent.parent))
      return EITHER;
    if (!ts.isVariableStatement(variable.parent.parent) || variable.parent.parent.modifiers)
      return EITHER;
    return this.once(variable, () =>
      writesTo(name, file).reduce(
        (all, { parent }) =>
          all |
          (ts.isBinaryExpression(parent) || isCounted(parent) ? this.of(parent, file) : EITHER),
        variable.initializer ? this.of(variable.initializer, file) : EMPTIES.undefined,
      ),
    );
  }

  private ofCall(call: ts.CallExpression, file: FileContext): Empties {
    const unwrap = unwrapAt(call, file);
    if (unwrap && unwrap.op !== 'getOrThrow')
      return isNoneWhen('nullish', unwrap, file) ? EMPTIES[emptyOf(unwrap)] : EITHER;
    if (call.expression.getText() === 'Promise.resolve')
      return call.arguments[0] ? this.of(call.arguments[0], file) : EMPTIES.undefined;
    const skipped = ts.isOptionalChain(call) ? EMPTIES.undefined : 0;
    const bodies = this.bodiesBehind(call, file);
    if (bodies) return bodies.reduce((all, body) => all | this.ofFunction(body), skipped);
    return skipped | emptiesOfBuiltIn(call, file);
  }

  private bodiesBehind(
    call: ts.CallExpression,
    file: FileContext,
  ): readonly Implementation[] | undefined {
    if (mayBeStubbed(call, file)) return undefined;
    const callee = this.graph.linkOf(call)?.callee;
    if (callee && !callee.obstacle && !callee.published) return callee.bodies;
    // A method may be overridden or replaced.
    const origin = ts.isIdentifier(call.expression) ? originOf(call.expression, file) : undefined;
    const subject = origin && subjectDeclaredBy(origin, file.contextOf(origin.getSourceFile()));
    return subject && hasBody(subject) ? [subject] : undefined;
  }

  /** Code that leads back to itself adds nothing. Only a finished search may be remembered. */
  private once(node: ts.Node, find: () => Empties): Empties {
    if (this.running.has(node)) return node === [...this.running].at(-1) ? 0 : EITHER;
    if (this.running.size >= MAX_DEPTH) return EITHER;
    return remember(this.known, node, () => {
      this.running.add(node);
      const found = find();
      this.running.delete(node);
      return found;
    });
  }
}

/** A test of a promise says nothing of what it resolves to. */
function isWaitedFor(value: ts.Expression, file: FileContext): boolean {
  // A JSON schema has a `then` too, which is no function.
  const isPromise = membersOf(typeOf(value, file)).some((each) => {
    const then = each.getProperty('then');
    const type = then && file.checker.getTypeOfSymbol(then).getNonNullableType();
    return !!type && (isAny(type) || type.getCallSignatures().length > 0);
  });
  return (
    isPromise ||
    (hasModifier(ownerOf(value), SyntaxKind.AsyncKeyword) && mayBeWaitedFor(value, file))
  );
}

function isCounted(node: ts.Node): node is ts.UpdateExpression {
  return ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node);
}

function isLength(node: ts.Expression, file: FileContext): boolean {
  if (!ts.isPropertyAccessExpression(node) || ts.isOptionalChain(node)) return false;
  const home = /^(length|size)$/.test(node.name.text) && originOf(node, file)?.getSourceFile();
  return !!home && file.program.isSourceFileDefaultLibrary(home);
}

function givesRightSide({ operatorToken }: ts.BinaryExpression): boolean {
  return /^(\?\?=?|\|\|=?|=|,)$/.test(operatorToken.getText());
}

/** The language's own functions are true to their types, unless they hand out what they were given. */
function emptiesOfBuiltIn(call: ts.CallExpression, file: FileContext): Empties {
  const declaration = file.checker.getResolvedSignature(call)?.declaration;
  const home = declaration?.getSourceFile();
  const isPlatform = home && TRUE_TO_TYPES.test(home.fileName);
  const written = isPlatform ? declaration?.type : undefined;
  if (!written || ts.isJSDocReturnTag(written)) return EITHER;
  if (call.expression.getText() === 'JSON.stringify') return EMPTIES.undefined;
  // An invalid date has no text.
  if (calleeName(call) === 'toJSON') return EMPTIES.null;
  const type = typeOf(written, file);
  const isOpen = (type.isUnion() ? type.types : [type]).some(
    (each) =>
      each.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Instantiable) ||
      each.getProperty('then'),
  );
  // `Object.freeze` gives `Readonly<T>`, which is whatever it was given.
  if (isOpen || type.aliasTypeArguments) return EITHER;
  if (!isNullable(type, file)) return 0;
  const text = written.getText();
  return (
    (/\bnull\b/.test(text) ? EMPTIES.null : 0) | (/undefined|void/.test(text) ? 2 : 0) || EITHER
  );
}

/** What the tests on the way to this read of a variable have excluded. */
function ruledOut(name: ts.Identifier, file: FileContext): Empties {
  if (!isStable(name, file)) return 0;
  const declaration = declarationOf(name, file);
  const by = (condition: ts.Expression, negated: boolean): Empties =>
    conjunctsOf(condition, negated).reduce((all, conjunct) => {
      if (!conjunct.node.getText().includes(name.text)) return all;
      const test = nullTestOf(conjunct, file);
      const isTrue = !conjunct.negated && ts.isIdentifier(conjunct.node);
      const subject = isTrue ? conjunct.node : test?.subject;
      const isSame =
        subject && ts.isIdentifier(subject) && declarationOf(subject, file) === declaration;
      return isSame ? all | EMPTIES[test?.absent ?? 'nullish'] : all;
    }, 0);
  let found = 0;
  for (let at: ts.Node = name; at !== ownerOf(name); at = at.parent) {
    const { parent } = at;
    if (ts.isIfStatement(parent) && at !== parent.expression)
      found |= by(parent.expression, at === parent.elseStatement);
    if (ts.isConditionalExpression(parent) && at !== parent.condition)
      found |= by(parent.condition, at === parent.whenFalse);
    for (const guard of ts.isStatement(at) ? statementsBefore(at) : [])
      if (ts.isIfStatement(guard) && alwaysExits(statementsOf(guard.thenStatement)))
        found |= by(guard.expression, true);
  }
  return found;
}
