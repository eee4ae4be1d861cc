import { ts } from 'ts-morph';
import { declarationOf, soleVariable, type Variable } from '../../analysis/bindings';
import { conjunctsOf } from '../../analysis/conditions';
import type { FileContext } from '../../analysis/context';
import { bare } from '../../analysis/tree';
import { type Held, heldBy, type Link } from './held';

/** A condition, turned so that its links all hold when a value is there. */
export interface Orientation {
  readonly links: readonly Link[];
  /** The value is there when the condition is false. */
  readonly negated: boolean;
  readonly held: Held;
}

/** `guarded` gives the code that runs when the condition is true, or with `negated`, false. */
export function orient(
  condition: ts.Expression,
  guarded: (negated: boolean) => readonly ts.Node[],
  file: FileContext,
  above?: ts.Statement,
): Orientation | undefined {
  for (const negated of [false, true]) {
    const [first, ...others] = conjunctsOf(condition, negated);
    const held = heldBy([first, ...others], guarded(negated), file);
    if (!held) continue;
    return { links: [{ ...first, born: declaring(held, above, file) }, ...others], negated, held };
  }
  return undefined;
}

/** The variable that a statement declares with a value, if that is the one tested. */
export function declaring(
  held: Held,
  statement: ts.Statement | undefined,
  file: FileContext,
): Variable | undefined {
  const variable = soleVariable(statement);
  const tested = bare(held.tested);
  if (!variable?.declaration.initializer || !ts.isIdentifier(tested)) return undefined;
  return declarationOf(tested, file) === variable.declaration ? variable : undefined;
}
