import { ts } from 'ts-morph';
import {
  type Assignment,
  assignmentOf,
  isWritten,
  soleVariable,
  usesOf,
  type Variable,
} from '../../analysis/bindings';
import type { FileContext } from '../../analysis/context';
import { alwaysExits, disposesAtEnd, returnsIn } from '../../analysis/jumps';
import { sameReference } from '../../analysis/references';
import { contains, ownerOf, rangeOf, statementsBefore } from '../../analysis/tree';
import { type Code, join, newLine, slice } from '../../code/code';
import type { Source, Step } from '../../code/operations';
import {
  block,
  type Body,
  returning,
  returnOf,
  shorthandObject,
  statement,
} from '../../code/syntax';
import { asReturn, expressionBody, spanOf } from '../bodies';
import { quoted } from '../callbacks';
import {
  annotatedName,
  canDeclareLate,
  isConstant,
  isInert,
  keepsTypeWhenInitialised,
  letAbove,
  redeclare,
} from '../declarations';
import { givenBy } from '../gives';
import { type Rewrite, unlessSkipped } from '../site';
import {
  attempt,
  isOuterVariable,
  nameOutcome,
  replaceTry,
  soleValueBody,
  type TrySite,
  withStep,
} from './attempt';
import { ignoresError, narrowed, recoverStep, recoveryBody } from './handler';

/** The `try` ends by assigning a variable, which takes the Result's value instead. */
export function assignmentForm(site: TrySite, file: FileContext): Rewrite | undefined {
  const { statement: node, tried, handler } = site;
  const assignment = assignmentOf(tried.at(-1));
  const target = assignment?.target;
  if (
    !target ||
    !ts.isIdentifier(target) ||
    !isOuterVariable(target, site, file) ||
    returnsIn(tried).length > 0 ||
    disposesAtEnd(tried)
  )
    return undefined;
  const source = attemptValue(site, assignment, file);

  const recovery = handler.length === 1 ? assignmentOf(handler[0]) : undefined;
  const fallback = recovery && sameReference(recovery.target, target, file) ? recovery : undefined;
  const above = node.finallyBlock ? undefined : letAbove(target, node, file);
  const initial = above?.declaration.initializer;
  const variable =
    above &&
    (!initial || isInert(initial, file)) &&
    canDeclareLate(above, fallback ? [target, fallback.target] : [target], node, file) &&
    keepsTypeWhenInitialised(above, node, file)
      ? above
      : undefined;
  const assign = (value: Code): Code => statement(slice(rangeOf(target)), ' = ', value);
  const declare = (value: Code): Code =>
    variable ? redeclare(variable, value, node, file) : assign(value);

  const step = unlessSkipped((): Step | undefined => {
    if (fallback) {
      const body = recoveryBody(site, expressionBody(fallback.value), fallback.value);
      return recoverStep(site, [assignment.value], [fallback.value], body, file);
    }
    if (!variable || !ignoresError(site, file)) return undefined;
    const body = initial ? expressionBody(initial) : returning('undefined').body;
    return {
      op: 'getOrElse',
      callback: { body: recoveryBody(site, body) },
      gives: givenBy([[assignment.value], initial ? [initial] : []], file),
    };
  });
  if (step) {
    const statements = withStep(site, source, step, declare, target.text, file);
    return {
      message: `A try/catch that sets ${quoted(target)} becomes a Result.`,
      edits: [replaceTry(site, statements, variable?.statement)],
    };
  }
  // A flag that is set last is no value to hand on.
  if (tried.length > 1 && isConstant(assignment.value)) return undefined;
  const outcome = nameOutcome(site, source, target.text, file);
  const value = outcome.ask({ op: 'value' });
  return variable && alwaysExits(handler)
    ? narrowed(site, outcome, { code: declare(value), leaves: false }, file, variable.statement)
    : narrowed(site, outcome, { code: assign(value), leaves: false }, file);
}

function attemptValue(site: TrySite, { target, value }: Assignment, file: FileContext): Source {
  const { tried } = site;
  const body: Body = soleValueBody(tried, value) ?? {
    kind: 'block',
    code: block(slice(spanOf(tried), [asReturn({ target, value })])),
  };
  return attempt(site, { code: tried, body, targets: [target], gives: [value] }, file);
}

/** The `try` fills in the `let`s above it and the catch leaves: they become its constants. */
export function outputsForm(site: TrySite, file: FileContext): Rewrite | undefined {
  const { statement: node, tried, handler } = site;
  if (node.finallyBlock || !alwaysExits(handler) || returnsIn(tried).length > 0) return undefined;
  const outputs: Output[] = [];
  for (const above of statementsBefore(node).toReversed()) {
    const output = outputOf(soleVariable(above), site, file);
    if (!output) break;
    outputs.unshift(output);
  }
  const [first] = outputs;
  if (!first || (outputs.length === 1 && first.assignment === tried.at(-1))) return undefined;

  const declarations = outputs.map(({ variable, target }) => ({
    ...rangeOf(target),
    code: ['const ', annotatedName(variable)],
  }));
  const usedLater = outputs.filter(({ variable }) =>
    usesOf(variable.name, file).some(({ pos }) => pos >= node.end),
  );
  const names = usedLater.map(({ target }) => target.text);
  if (names.length === 0 || names.includes('then')) return undefined;
  const isSingle = names.length === 1;
  const given = isSingle ? names[0] : shorthandObject(names);
  const body: Body = {
    kind: 'block',
    code: block(join(newLine, [slice(spanOf(tried), declarations), returnOf(given)])),
  };
  const targets = outputs.map(({ target }) => target);
  const source = attempt(
    site,
    { code: tried, body, targets, gives: isSingle ? [usedLater[0].value] : [] },
    file,
  );
  const outcome = nameOutcome(site, source, isSingle ? names[0] : undefined, file);
  return narrowed(
    site,
    outcome,
    { code: statement('const ', given, ' = ', outcome.ask({ op: 'value' })), leaves: false },
    file,
    first.variable.statement,
  );
}

interface Output {
  readonly variable: Variable;
  readonly assignment: ts.Statement;
  readonly target: ts.Identifier;
  readonly value: ts.Expression;
}

/** A `let` that one statement of the `try` assigns, and that nothing reads before or writes after. */
function outputOf(
  variable: Variable | undefined,
  { statement: node, tried }: TrySite,
  file: FileContext,
): Output | undefined {
  if (!variable || variable.keyword !== 'let' || variable.declaration.initializer) return undefined;
  const [target, ...later] = usesOf(variable.name, file);
  const assignment = tried.find((each) => assignmentOf(each)?.target === target);
  const value = assignmentOf(assignment)?.value;
  if (!assignment || !value || later.some(isWritten)) return undefined;
  const inside = later.filter(
    (use) =>
      use.pos >= assignment.end && contains(node.tryBlock, use) && ownerOf(use) === ownerOf(node),
  );
  return canDeclareLate(variable, [target, ...inside], node, file)
    ? { variable, assignment, target, value }
    : undefined;
}
