// const user = isEmail ? byEmail(id) : byName(id);   →   the same, and `user` holds the Option
import { ts } from 'ts-morph';
import {
  assignmentOf,
  declarationOf,
  soleVariable,
  usesOf,
  writesTo,
} from '../../../analysis/bindings';
import { isNull, isUndefined } from '../../../analysis/conditions';
import type { FileContext } from '../../../analysis/context';
import { isBinary, ownerOf } from '../../../analysis/tree';
import { branchesOf, choiceAround } from '../body';
import type { Flow } from '../flow';
import type { Link } from '../graph';

/** A variable with several sources, each of them a lifted call or the absence that those give. */
export interface Sources {
  readonly name: ts.Identifier;
  readonly calls: readonly Link[];
  readonly empties: readonly ts.Expression[];
}

export function sourcesWith(link: Link, flow: Flow): Sources | undefined {
  const { file, owner } = link;
  const declaration = variableGiven(link.value, file);
  const name = declaration && soleVariable(ts.findAncestor(declaration, ts.isStatement))?.name;
  if (!name || name.parent !== declaration || declaration.type || !declaration.initializer)
    return undefined;
  const writes = writesTo(name, file);
  const assigned = writes.flatMap((write) => {
    const assignment = assignmentOf(ts.findAncestor(write, ts.isStatement));
    return assignment?.target === write ? assignment.value : [];
  });
  // The compiler narrows a variable without regard to what a closure assigns.
  const isLocal = [name, ...usesOf(name, file)].every((use) => ownerOf(use) === owner);
  if (assigned.length < writes.length || (writes.length > 0 && !isLocal)) return undefined;

  const empty = flow.options.get(link.callee)?.empty;
  const values = [declaration.initializer, ...assigned].flatMap(branchesOf);
  const empties = values.filter((value) =>
    empty === 'null' ? isNull(value) : isUndefined(value, file),
  );
  const calls = values
    .flatMap((value) => flow.graph.linkAt(value) ?? [])
    .filter(
      ({ callee, holds }) =>
        holds === 'value' &&
        flow.options.get(callee)?.empty === empty &&
        !flow.results.has(callee) &&
        callee.published !== 'twin',
    );
  const isWhole = values.length > 1 && calls.length + empties.length === values.length;
  return isWhole && calls.includes(link) ? { name, calls, empties } : undefined;
}

function variableGiven(
  value: ts.Expression,
  file: FileContext,
): ts.VariableDeclaration | undefined {
  const { parent } = choiceAround(value);
  const isAssigned = isBinary(parent, ts.SyntaxKind.EqualsToken);
  const found =
    isAssigned && ts.isIdentifier(parent.left) ? declarationOf(parent.left, file) : parent;
  return found && ts.isVariableDeclaration(found) ? found : undefined;
}
