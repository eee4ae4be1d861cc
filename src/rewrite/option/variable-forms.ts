import { ts } from 'ts-morph';
import {
  assignmentOf,
  declarationOf,
  isAssignableElsewhere,
  isStable,
  isWritten,
  usesOf,
  type Variable,
} from '../../analysis/bindings';
import type { FileContext } from '../../analysis/context';
import { onlyThrows } from '../../analysis/jumps';
import { claimVariableName, optionNames } from '../../analysis/names';
import { narrowedBy } from '../../analysis/narrowing';
import { isCalled, isJsxTag, sameReference } from '../../analysis/references';
import { bare, ownerOf, rangeOf, statementsBefore, within } from '../../analysis/tree';
import { type Code, newLine, slice, type Substitution } from '../../code/code';
import { onOption, pipeline, type Step } from '../../code/operations';
import { block, statement } from '../../code/syntax';
import { renamed, spanOf } from '../bodies';
import { quoted, requireShallow } from '../callbacks';
import { canDeclareLate, redeclare } from '../declarations';
import { replaceStatements, statementRange } from '../edits';
import { givenBy } from '../gives';
import { type Edit, type Rewrite, skip } from '../site';
import { buildChain, type Chain, hasTypeOfValue, usesLibrary } from './chain';
import { declaring } from './orientation';
import type { Shape } from './shapes';
import { absentCallback, expressionArm, statementsArm } from './value';

/** How far above its test a variable may be declared and still count as born there. */
const MAX_DISTANCE = 3;

/** `if (x == null) x = fallback;` becomes `getOrElse`. */
export function defaultForm(shape: Shape, file: FileContext): Rewrite | undefined {
  const { statement: site, held, links, present, absent } = shape;
  const assignment = absent.length === 1 ? assignmentOf(absent[0]) : undefined;
  if (!assignment || present.length > 0 || links.length !== held.length) return undefined;
  const { target, value } = assignment;
  // Writing the same value back is harmless only for a variable of our own.
  if (
    !ts.isIdentifier(target) ||
    !sameReference(target, held.tested, file) ||
    isAssignableElsewhere(target, file)
  )
    return undefined;

  const { born } = links[0];
  const initial = born?.declaration.initializer;
  const tests = links.map(({ node }) => node);
  const ownUses = born
    ? usesOf(born.name, file).filter((use) => use === target || within(tests, use))
    : [];
  const isOnlyWrite =
    born && usesOf(born.name, file).every((use) => ownUses.includes(use) || !isWritten(use));
  const declares =
    born &&
    initial &&
    (isOnlyWrite || born.declaration.type) &&
    !usesLibrary(initial, file) &&
    canDeclareLate(born, ownUses, site, file);
  const source = held.source([], declares ? initial : undefined);
  const chain: Chain = { source, steps: held.steps, values: [held], tests, inlined: undefined };
  const callback = absentCallback(chain, expressionArm(value, file), file);
  const gives = givenBy([[held.tested], [value]], file, { present: true });
  const code = pipeline(source, ...held.steps, { op: 'getOrElse', callback, gives });
  requireShallow(site, file);
  const edit = declares
    ? replaceStatements(born.statement, site, [redeclare(born, code, site, file)])
    : replaceStatements(site, site, [statement(slice(rangeOf(target)), ' = ', code)]);
  return { message: `The default for ${quoted(target)} moves into getOrElse.`, edits: [edit] };
}

/** A variable, then a guard that throws: the variable gets a value that is always there. */
export function throwingGuardForm(shape: Shape, file: FileContext): Rewrite | undefined {
  const { statement: site, links, absent } = shape;
  const born = links[0].born;
  if (!born || shape.rest !== 'present' || !onlyThrows(absent)) return undefined;
  const chain = chainOfVariable(shape, born, file);
  if (!chain) return undefined;
  const callback = absentCallback(chain, statementsArm(absent, file), file);
  const code = pipeline(chain.source, ...chain.steps, { op: 'getOrElse', callback });
  requireShallow(site, file);
  return {
    message: `The guard on ${quoted(born.name)} moves into getOrElse.`,
    edits: [replaceStatements(born.statement, site, [declare(born, code)])],
  };
}

/** The `if` stays and asks an Option, for branches that cannot be callbacks. */
export function narrowingForm(shape: Shape, file: FileContext): Rewrite | undefined {
  const { statement: site, held, negated, present } = shape;
  const born = statementsBefore(site)
    .slice(-MAX_DISTANCE)
    .map((each) => declaring(held, each, file))
    .find(Boolean);
  // Its later tests would run early if other statements came between.
  const isAdjacent = shape.links[0].born !== undefined;
  if (!born || (!isAdjacent && shape.links.length > held.length)) return undefined;
  const chain = chainOfVariable(shape, born, file);
  if (!chain) return undefined;

  const option = claimVariableName(optionNames(held.names[0]), site, file);
  const content = onOption(option, { op: 'value' });
  const ask: Step = { op: negated ? 'isNone' : 'isSome' };
  const changes: Substitution[] = [{ ...rangeOf(site.expression), code: onOption(option, ask) }];
  const after: Code[] = [];
  const [use, ...otherUses] = held.readsIn(present);
  if (shape.rest === 'present') {
    after.push(newLine, declare(born, content));
  } else if (
    otherUses.length === 0 &&
    ownerOf(use) === ownerOf(site) &&
    !isCalled(use) &&
    !ts.isTypeQueryNode(use.parent) &&
    !isJsxTag(use)
  ) {
    changes.push(renamed(use, content));
  } else {
    const branch = negated && site.elseStatement ? site.elseStatement : site.thenStatement;
    changes.push({
      ...statementRange(branch),
      code: block(declare(born, content), slice(spanOf(present))),
    });
  }
  const range = statementRange(site);
  const trailing = ts.getTrailingCommentRanges(file.source.text, range.end)?.at(-1);
  const whole = { start: range.start, end: trailing?.end ?? range.end };
  const edits: Edit[] = [
    replaceStatements(born.statement, born.statement, [
      statement('const ', option, ' = ', pipeline(chain.source, ...chain.steps)),
    ]),
    {
      source: file.source,
      range: whole,
      code: [slice(whole, changes), after],
      replacesStatements: true,
    },
  ];
  return { message: `${quoted(born.name)} becomes an Option that the if narrows.`, edits };
}

/** The chain for a variable that nothing uses but its tests and the code that they guard. */
function chainOfVariable(shape: Shape, born: Variable, file: FileContext): Chain | undefined {
  const { links, present } = shape;
  const value = born.declaration.initializer;
  if (
    !value ||
    usesLibrary(value, file) ||
    !isStable(born.name, file) ||
    !hasTypeOfValue(born, file)
  )
    return undefined;
  const tests = links.map(({ node }) => node);
  const isHoisted = (use: ts.Node): boolean =>
    present.some((each) => ts.isFunctionDeclaration(each) && within([each], use));
  const uses = usesOf(born.name, file);
  if (!uses.every((use) => within([...tests, ...present], use) && !isHoisted(use)))
    return undefined;
  const chain = buildChain([{ ...links[0], born }, ...links.slice(1)], present, file, {
    staysInPlace: true,
  });
  const [last] = chain.values;
  const tested = bare(last.tested);
  const endsWithVariable =
    chain.values.length === 1 &&
    ts.isIdentifier(tested) &&
    declarationOf(tested, file) === born.declaration;
  if (!endsWithVariable) return undefined;
  if (last.readsIn(present).length === 0) skip('value-unused');
  if (!file.isSketch) requireNoOtherNarrowing(shape, chain, file);
  return chain;
}

/** Tests that move into a filter no longer narrow anything for the code that stays. */
function requireNoOtherNarrowing(
  { links, held, present, absent }: Shape,
  chain: Chain,
  file: FileContext,
): void {
  const moved = links.slice(held.length).map(({ node }) => node);
  const code = [...present, ...absent];
  const narrowed = narrowedBy(moved, code, chain.values[0].readsIn(code), file);
  if (narrowed) skip('narrowing', `${quoted(narrowed)} would lose its narrowed type.`);
}

function declare({ keyword, name }: Variable, value: Code): Code {
  return statement(keyword, ' ', slice(rangeOf(name)), ' = ', value);
}
