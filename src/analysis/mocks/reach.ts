import { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import type { Call, Family } from '../callers/family';
import { accessOf } from '../callers/symbols';
import { type Mention, mentionsIn, mentionsNamed } from '../mentions';
import { isCalled } from '../references';
import { contains, hasModifier, isFunction, withoutTypes } from '../tree';
import type { Inquiry } from './inquiry';
import { filesLoadedBy } from './modules';
import { stepKindOf } from './moments';

const reachedByFamily = new WeakMap<Family, Map<ts.SourceFile, readonly Call[]>>();

/** The calls of the function that running a test file may lead to. */
export function callsReachedBy(test: ts.SourceFile, inquiry: Inquiry): readonly Call[] {
  const known = remember(reachedByFamily, inquiry.family, () => new Map());
  return remember(known, test, () => findCalls(test, inquiry));
}

function findCalls(test: ts.SourceFile, inquiry: Inquiry): Call[] {
  const { family, graph, context } = inquiry;
  const loaded = filesLoadedBy(test, graph.moduleMocks, context);
  const seen = new Set<string>();
  const isReached = (node: ts.Node): boolean => {
    const source = node.getSourceFile();
    if (!loaded.has(source)) return false;
    const statement = ts.findAncestor(node, ({ parent }) => parent === source);
    if (statement && (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)))
      return ts.isImportOrExportSpecifier(node.parent) && !!node.parent.propertyName;
    const name = context.isTestFile(source) ? undefined : dormantNameOf(statement);
    if (!name) return true;
    if (seen.has(name)) return false;
    seen.add(name);
    return mentionsNamed(name, context.program).some(isReached);
  };
  return family.calls.filter(({ node }) => (seen.clear(), isReached(node)));
}

/** The name of a declaration that does nothing until other code names it. */
function dormantNameOf(statement: ts.Node | undefined): string | undefined {
  if (!statement) return undefined;
  if (ts.isVariableStatement(statement)) {
    const [{ name, initializer }, ...others] = statement.declarationList.declarations;
    const isDormant = others.length === 0 && initializer && isFunction(withoutTypes(initializer));
    return isDormant ? name.getText() : undefined;
  }
  if (!ts.isFunctionDeclaration(statement) && !ts.isClassDeclaration(statement)) return undefined;
  const isDefault = ts.getCombinedModifierFlags(statement) & ts.ModifierFlags.Default;
  return isDefault ? undefined : statement.name?.text;
}

/** How a test file leads to a call. */
export interface Approach {
  /** Where it names the function around the call, or one that calls that. */
  readonly mentions: readonly ts.Node[];
  /** A framework, or other code that is handed a function, may lead there too. */
  readonly isOpen: boolean;
}

export function approachTo(call: Call, test: ts.SourceFile, inquiry: Inquiry): Approach {
  const { graph, context } = inquiry;
  const loaded = [...filesLoadedBy(test, graph.moduleMocks, context)];
  const mentions: ts.Node[] = [];
  const seen = new Set<string>();
  let isOpen = false;
  const climb = (node: ts.Node): void => {
    const around = ts.findAncestor(node, (at) => !!stepKindOf(at) || !!functionNameOf(at));
    const name = around && functionNameOf(around);
    if (!name && node.getSourceFile() === test) mentions.push(node);
    else if (!name) isOpen = true;
    if (!name || seen.has(name)) return;
    seen.add(name);
    const uses = loaded.flatMap((file) => mentionsIn(file, name)).filter(isUse);
    const isCall = (use: Mention): boolean => isCalled(accessOf(use) ?? use);
    const isHandedOn = (use: Mention): boolean => !isCall(use) && use.getSourceFile() !== test;
    const isMethod = !ts.isFunctionDeclaration(around) && !ts.isVariableDeclaration(around.parent);
    const isDefault = hasModifier(around, ts.SyntaxKind.DefaultKeyword);
    if (isDefault || uses.some(isHandedOn) || (isMethod && !uses.some(isCall))) isOpen = true;
    uses.filter((use) => !isHandedOn(use)).forEach(climb);
  };
  climb(call.node);
  return { mentions, isOpen };
}

/** Those of the calls that a test leads to through functions that it names. */
export function callsNamedBy(test: ts.CallExpression, inquiry: Inquiry): Call[] {
  const source = test.getSourceFile();
  return callsReachedBy(source, inquiry).filter((call) =>
    approachTo(call, source, inquiry).mentions.some((each) => contains(test, each)),
  );
}

function isUse(mention: Mention): boolean {
  const { parent } = mention;
  if (ts.isStringLiteralLike(mention)) return !!accessOf(mention);
  if (ts.isImportOrExportSpecifier(parent)) return parent.propertyName === mention;
  return (
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isBindingElement(parent) ||
    ts.isPropertyAccessExpression(parent) ||
    ts.isExportAssignment(parent) ||
    ts.getNameOfDeclaration(parent as ts.Declaration) !== mention
  );
}

function functionNameOf(node: ts.Node): string | undefined {
  if (!isFunction(node)) return undefined;
  const holder = ts.isPropertyDeclaration(node.parent) && node.parent.initializer === node;
  return ts.getNameOfDeclaration(holder ? node.parent : node)?.getText();
}
