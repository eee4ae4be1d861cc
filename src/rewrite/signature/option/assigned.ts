// path = find(name);                       const maybePath = find(name);
// if (path === undefined) return;     →    if (maybePath.isNone()) return;
//                                          path = maybePath.value;
import { ts } from 'ts-morph';
import { assignmentOf, declarationOf, usesOf } from '../../../analysis/bindings';
import type { FileContext } from '../../../analysis/context';
import { alwaysExits, jumpsOut } from '../../../analysis/jumps';
import { contains, ownerOf, statementsAfter, statementsOf } from '../../../analysis/tree';
import { admitsFalsy, typeOf } from '../../../analysis/types';
import { onOption } from '../../../code/operations';
import { statement } from '../../../code/syntax';
import type { Names } from '../names';
import { patch } from '../patches';
import type { OptionUse } from './callers';
import { variableHolding } from './holder';
import { testOf } from './null-tests';
import { type Maybe, meansNone } from './uses';
import { redeclaredAfter } from './variable';

/** The guard below an assignment, or a `let`, asks the Option, and the variable gets only a value. */
export function assignedUseOf(
  maybe: Maybe,
  file: FileContext,
  names: Names,
): OptionUse | undefined {
  const holder = ts.findAncestor(maybe.node, ts.isStatement);
  const variable = variableHolding(maybe.node);
  const assignment = assignmentOf(holder);
  const name = assignment?.value === maybe.node ? assignment.target : variable?.name;
  if (!holder || !name || !ts.isIdentifier(name) || variable?.declaration.type) return undefined;
  const [guard] = statementsAfter(holder);
  if (!guard || !ts.isIfStatement(guard) || !isUnreadOnceLeft(name, guard, file)) return undefined;
  const [use, ...others] = usesOf(name, file).filter((each) => contains(guard, each));
  const test = use && others.length === 0 ? testOf(use, file) : undefined;
  if (test?.node !== guard.expression || test.isPresent) return undefined;
  const isSeen = meansNone(test.absent, maybe);
  if (!isSeen || (test.byTruth && admitsFalsy(typeOf(use, file), file))) return undefined;

  const held = names.claimOption(name.text, holder);
  const copy = statement(variable ? 'let ' : '', name.text, ' = ', onOption(held, { op: 'value' }));
  return {
    statements: [redeclaredAfter(guard, copy)],
    uses: [
      { ...patch(name, () => `const ${held}`), range: { start: holder.getStart(), end: name.end } },
      patch(maybe.node, maybe.option),
      patch(test.node, () => onOption(held, { op: 'isNone' })),
    ],
  };
}

/** The guard leaves the function, and no closure, catch or finally can miss the assignment. */
function isUnreadOnceLeft(name: ts.Identifier, guard: ts.IfStatement, file: FileContext): boolean {
  const owner = ownerOf(guard);
  const declaration = declarationOf(name, file);
  const exit = statementsOf(guard.thenStatement);
  const isTry = (at: ts.Node): boolean | 'quit' => (at === owner ? 'quit' : ts.isTryStatement(at));
  return (
    !!declaration &&
    ts.isVariableDeclaration(declaration) &&
    ts.isFunctionLike(owner) &&
    [declaration, ...usesOf(name, file)].every((each) => ownerOf(each) === owner) &&
    !guard.elseStatement &&
    alwaysExits(exit) &&
    !jumpsOut(exit) &&
    !ts.findAncestor(guard, isTry)
  );
}
