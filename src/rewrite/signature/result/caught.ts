import { ts } from 'ts-morph';
import type { FileContext } from '../../../analysis/context';
import type { SpelledWrapper } from '../../../analysis/spelled';
import { contains, isFunction } from '../../../analysis/tree';
import { tryAround } from '../body';
import type { Flow } from '../flow';
import type { Link } from '../graph';
import { derivesFrom } from './failures';
import { classesOf, ladderOf, rethrowOf } from './ladder';

/** Whether the caller deals with the call's errors, in a catch or in a library's wrapper. */
export function isCaught(link: Link, flow: Flow): boolean {
  const { node, holds, file, callee } = link;
  if (wrapperAround(node, file)) return true;
  if (holds === 'promise')
    return /^\s*\.catch\(/.test(file.source.text.slice(node.end, node.end + 80));
  const clause = tryAround(node)?.catchClause;
  if (!clause) return false;
  const ladder = ladderOf(clause);
  if (!ladder || !rethrowOf(ladder)) return !endsInRethrow(clause);
  const errors = flow.results.get(callee)?.errors ?? [];
  return classesOf(ladder, file).some((each) => errors.some((error) => derivesFrom(error, each)));
}

/** It logs, tidies up or looks for some other error, and then throws this one on. */
function endsInRethrow({ block, variableDeclaration }: ts.CatchClause): boolean {
  const last = block.statements.at(-1);
  return (
    !!last &&
    ts.isThrowStatement(last) &&
    last.expression.getText() === variableDeclaration?.name.getText()
  );
}

/** The `Result.try(…)` or `fromPromise(…)` that gets what a call throws. */
export function wrapperAround(call: ts.Node, file: FileContext): SpelledWrapper | undefined {
  let found: SpelledWrapper | undefined;
  let functions = 0;
  for (let at = call.parent; at.parent && functions < 2; at = at.parent) {
    if (isFunction(at)) functions++;
    const wrapper = ts.isCallExpression(at) ? file.spellings.wrapperAt(at) : undefined;
    if (wrapper && contains(wrapper.operand, call) && (!found || found.operand === wrapper.operand))
      found = wrapper;
  }
  return found;
}
