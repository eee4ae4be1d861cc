import { ts } from 'ts-morph';
import { assignmentOf } from '../../analysis/bindings';
import type { FileContext } from '../../analysis/context';
import { escapesFrom, firstEscape, only } from '../../analysis/escapes';
import { within } from '../../analysis/tree';
import type { Source } from '../../code/operations';
import { sourceOf, unwrapAt, unwrapsOwnCall } from '../existing';
import { skip } from '../site';

/** The Result that some code only unwraps. Skips code that unwraps one and can fail otherwise too. */
export function resultBehind(code: readonly ts.Statement[], file: FileContext): Source | undefined {
  const unwraps = file.spellings
    .unwraps('getOrThrow')
    .filter((each) => within(code, each.node) && unwrapsOwnCall(each, file));
  if (unwraps.length === 0) return undefined;
  const [sole] = code;
  const gives = ts.isReturnStatement(sole) || ts.isExpressionStatement(sole);
  const value =
    code.length === 1 && gives ? (assignmentOf(sole)?.value ?? sole.expression) : undefined;
  const unwrap = value && unwrapAt(value, file);
  if (unwrap?.op !== 'getOrThrow' || firstEscape(escapesFrom(code, file, only(unwrap.node))))
    skip('already-result');
  return sourceOf(unwrap, []);
}
