import { ts } from 'ts-morph';
import { namesClass } from '../../../analysis/bindings';
import type { FileContext } from '../../../analysis/context';
import { alwaysExits } from '../../../analysis/jumps';
import { isProjectFile } from '../../../analysis/mentions';
import {
  isBinary,
  isNot,
  rangeOf,
  statementsOf,
  withoutParentheses,
  withParentheses,
} from '../../../analysis/tree';
import { typeOf } from '../../../analysis/types';
import type { Substitution } from '../../../code/code';
import { stringLiteral } from '../../../code/syntax';

/** A catch that sorts its error by `instanceof`. */
export interface Ladder {
  readonly error: string;
  readonly classes: readonly ts.Expression[];
  /** Other statements come first, and run for every error. */
  readonly hasPreamble: boolean;
  /** What runs for any other error. */
  readonly rest: readonly ts.Statement[];
}

export function ladderOf({
  variableDeclaration: variable,
  block,
}: ts.CatchClause): Ladder | undefined {
  if (!variable || !ts.isIdentifier(variable.name)) return undefined;
  const error = variable.name.text;
  const classesIn = (condition: ts.Expression): ts.Expression[] | undefined => {
    const node = withoutParentheses(condition);
    if (isBinary(node, ts.SyntaxKind.InstanceOfKeyword))
      return node.left.getText() === error ? [node.right] : undefined;
    if (!isBinary(node, ts.SyntaxKind.BarBarToken)) return undefined;
    const [left, right] = [node.left, node.right].map(classesIn);
    return left && right && [...left, ...right];
  };

  const classes: ts.Expression[] = [];
  const start = block.statements.findIndex(ts.isIfStatement);
  const hasPreamble = start > 0;
  let rest: readonly ts.Statement[] = block.statements.slice(Math.max(start, 0));
  let allExit = true;
  for (let [rung] = rest; rung && ts.isIfStatement(rung); [rung] = rest) {
    const then = statementsOf(rung.thenStatement);
    const excluded = isNot(rung.expression) ? classesIn(rung.expression.operand) : undefined;
    if (excluded && alwaysExits(then))
      return { error, hasPreamble, classes: [...classes, ...excluded], rest: then };
    const own = classesIn(rung.expression);
    if (!own) break;
    classes.push(...own);
    allExit &&= alwaysExits(then);
    if (rung.elseStatement) {
      if (rest.length > 1 && !alwaysExits([rung.elseStatement]))
        return { error, hasPreamble, classes, rest: [] };
      rest = statementsOf(rung.elseStatement);
    } else if (allExit && rest.length > 1) {
      rest = rest.slice(1);
    } else {
      return { error, hasPreamble, classes, rest: [] };
    }
  }
  return classes.length > 0 ? { error, hasPreamble, classes, rest } : undefined;
}

/** The `throw` of every error that no rung is for. */
export function rethrowOf({ error, rest }: Ladder): ts.ThrowStatement | undefined {
  const [sole] = rest;
  return rest.length === 1 && ts.isThrowStatement(sole) && sole.expression.getText() === error
    ? sole
    : undefined;
}

/** The types of the instances that the rungs are for, without a class that picks its own. */
export function classesOf({ classes }: Ladder, file: FileContext): ts.Type[] {
  return classes.flatMap((name) => {
    const type = typeOf(name, file);
    const prototype = type.getProperty('prototype');
    const picksItsOwn = type.getProperties().some((each) => each.name.startsWith('__@hasInstance'));
    return prototype && namesClass(name, file) && !picksItsOwn
      ? file.checker.getTypeOfSymbol(prototype)
      : [];
  });
}

/** Tests of `_tag` for the rungs, if each error has one of its own, as Effect's tagged errors do. */
export function tagTests(
  ladder: Ladder,
  errors: readonly ts.Type[],
  file: FileContext,
): Substitution[] {
  const tagOf = (type: ts.Type): string | undefined => {
    const property = type.getProperty('_tag');
    const isSet = !property?.declarations?.some(isOnlyDeclared);
    const tag = isSet ? property && file.checker.getTypeOfSymbol(property) : undefined;
    return tag?.isStringLiteral() ? tag.value : undefined;
  };
  const classes = classesOf(ladder, file);
  const tags = errors.map(tagOf);
  const isExact = classes.every(({ symbol }) => errors.some((each) => each.symbol === symbol));
  if (!isExact || tags.includes(undefined) || new Set(tags).size < tags.length) return [];
  return ladder.classes.map(({ parent }, index) => {
    const { parent: outer } = withParentheses(parent as ts.Expression);
    const test = [ladder.error, '._tag', isNot(outer) ? ' !== ' : ' === '];
    return {
      ...rangeOf(isNot(outer) ? outer : parent),
      code: [test, stringLiteral(tagOf(classes[index]) ?? '')],
    };
  });
}

/** `declare readonly _tag: 'Missing'` brands a type, and sets nothing. */
function isOnlyDeclared(member: ts.Declaration): boolean {
  const hasValue = ts.isPropertyDeclaration(member) && !!member.initializer;
  return !hasValue && isProjectFile(member.getSourceFile());
}
