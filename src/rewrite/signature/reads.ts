import { ts } from 'ts-morph';
import type { FileContext } from '../../analysis/context';
import { isCalled, isJsxTag } from '../../analysis/references';
import { ownerOf } from '../../analysis/tree';
import { membersOf, typeOf } from '../../analysis/types';
import type { Code } from '../../code/code';
import { renamed } from '../bodies';
import type { Patch } from './patches';

/** With more reads than this, the value gets a const of its own. */
const MAX_READS = 4;

/** Whether each use can read the value out of a variable that holds an Option or a Result. */
export function canReadInPlace(
  name: ts.Identifier,
  uses: readonly ts.Identifier[],
  file: FileContext,
): boolean {
  const owner = ownerOf(name);
  const width = (node: ts.Node): number =>
    membersOf(file.checker.getNonNullableType(typeOf(node, file))).length;
  const keepsType = (use: ts.Identifier): boolean => {
    if (ownerOf(use) === owner) return true;
    // A function declaration sees no narrowing, and a callback none of a property.
    const isHoisted = ts.findAncestor(use, (at) =>
      at === owner ? 'quit' : ts.isFunctionDeclaration(at) || ts.isClassDeclaration(at),
    );
    const isNarrower = typeOf(use, file) !== typeOf(name, file) && width(use) <= width(name);
    const isOnlyPresent = typeOf(use, file) === file.checker.getNonNullableType(typeOf(name, file));
    return !isHoisted && (!isNarrower || isOnlyPresent);
  };
  return uses.every((use) => isValueUse(use) && !isCalled(use) && keepsType(use));
}

export function isReadOften(uses: readonly ts.Identifier[]): boolean {
  return uses.length > MAX_READS;
}

export function isValueUse(use: ts.Identifier): boolean {
  const { parent } = use;
  return (
    !ts.isTypeQueryNode(parent) &&
    !ts.isQualifiedName(parent) &&
    !ts.isExportSpecifier(parent) &&
    !isJsxTag(use)
  );
}

/** Puts other code where a variable is read. A list of arguments may need more lines for it. */
export function readPatch(use: ts.Identifier, code: Code): Patch {
  const { start, end, code: whole } = renamed(use, code);
  const own = { source: use.getSourceFile(), range: { start, end }, build: () => whole };
  const call = use.parent;
  const { parent } = ts.isAwaitExpression(call.parent) ? call.parent : call;
  const isListed =
    ts.isCallOrNewExpression(call) &&
    call.expression !== use &&
    (ts.isVariableDeclaration(parent) || ts.isExpressionStatement(parent));
  return isListed ? { ...own, call: use } : own;
}
