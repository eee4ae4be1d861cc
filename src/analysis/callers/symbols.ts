import { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import { isWritten } from '../bindings';
import type { Mention } from '../mentions';

const exportsByChecker = new WeakMap<ts.TypeChecker, Map<ts.Symbol, Set<ts.Declaration>>>();

export function resolved(
  symbol: ts.Symbol | undefined,
  checker: ts.TypeChecker,
): ts.Symbol | undefined {
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** What a name or a key stands for, through imports. Empty if the compiler cannot tell. */
export function declarationsBehind(
  mention: Mention,
  checker: ts.TypeChecker,
): readonly ts.Declaration[] {
  return resolved(symbolAt(mention, checker), checker)?.declarations ?? [];
}

function symbolAt(mention: Mention, checker: ts.TypeChecker): ts.Symbol | undefined {
  const { parent } = mention;
  const isKey = ts.isObjectLiteralElement(parent) && parent.name === mention;
  if (isKey && ts.isIdentifier(mention) && isWritten(parent.parent))
    return checker.getPropertySymbolOfDestructuringAssignment(mention);
  if (ts.isShorthandPropertyAssignment(parent) && parent.name === mention)
    return checker.getShorthandAssignmentValueSymbol(parent);
  const own = checker.getSymbolAtLocation(mention);
  if (!isDestructuredKey(mention) || (own && own.flags & ts.SymbolFlags.Alias)) return own;
  return checker
    .getNonNullableType(checker.getTypeAtLocation(parent.parent))
    .getProperty(mention.text);
}

export function isDestructuredKey(mention: Mention): boolean {
  const { parent } = mention;
  return (
    ts.isBindingElement(parent) &&
    ts.isObjectBindingPattern(parent.parent) &&
    (parent.propertyName ?? parent.name) === mention
  );
}

/** The `a.b` or `a['b']` whose `b` this is. */
export function accessOf(mention: Mention): ts.AccessExpression | undefined {
  const { parent } = mention;
  if (ts.isPropertyAccessExpression(parent)) return parent.name === mention ? parent : undefined;
  const isKey = ts.isElementAccessExpression(parent) && parent.argumentExpression === mention;
  return isKey && ts.isStringLiteralLike(mention) ? parent : undefined;
}

/** The declarations that a module or namespace exports, those of nested namespaces included. */
export function exportsOf(module: ts.Symbol, checker: ts.TypeChecker): ReadonlySet<ts.Declaration> {
  const known = remember(exportsByChecker, checker, () => new Map());
  return remember(known, module, () => findExports(module, checker));
}

function findExports(module: ts.Symbol, checker: ts.TypeChecker): Set<ts.Declaration> {
  const found = new Set<ts.Declaration>();
  const symbols = new Set([module]);
  for (const symbol of symbols) {
    for (const declaration of symbol.declarations ?? []) found.add(declaration);
    if (!(symbol.flags & ts.SymbolFlags.Module)) continue;
    const assigned = symbol.exports?.get(ts.InternalSymbolName.ExportEquals);
    for (const member of [...checker.getExportsOfModule(symbol), assigned]) {
      const target = resolved(member, checker);
      if (target) symbols.add(target);
    }
  }
  return found;
}
