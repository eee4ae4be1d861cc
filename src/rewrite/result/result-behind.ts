import { ts } from 'ts-morph';
import { assignmentOf, originOf } from '../../analysis/bindings';
import type { FileContext } from '../../analysis/context';
import { mayEscape } from '../../analysis/escapes';
import { walkOwn, within } from '../../analysis/tree';
import { typeOf } from '../../analysis/types';
import type { Source } from '../../code/operations';
import { quoted } from '../callbacks';
import { sourceOf, unwrapAt, unwrapsOwnCall } from '../existing';
import { skip } from '../site';

/** The Result that some code only unwraps. Skips code that unwraps one and can fail otherwise too. */
export function resultBehind(code: readonly ts.Node[], file: FileContext): Source | undefined {
  const unwraps = file.spellings
    .unwraps('getOrThrow')
    .filter((each) => within(code, each.node) && unwrapsOwnCall(each, file));
  if (unwraps.length === 0) return undefined;
  const [sole] = code;
  const gives = ts.isReturnStatement(sole) || ts.isExpressionStatement(sole);
  const value =
    code.length === 1 && gives ? (assignmentOf(sole)?.value ?? sole.expression) : undefined;
  const unwrap = value && unwrapAt(value, file);
  const isReturned = (node: ts.Node): boolean => node === unwrap?.node;
  if (unwrap?.op !== 'getOrThrow' || (!file.isSketch && mayEscape(code, file, { isReturned })))
    skip(
      'already-result',
      'The try unwraps a Result, and its catch also gets exceptions from other code.',
    );
  return sourceOf(unwrap, []);
}

/** The `ok: true` of a Result that is written by hand. */
function isVerdict(property: ts.ObjectLiteralElementLike): boolean {
  return /^(ok|isOk|success)\s*:\s*(true|false)\b/.test(property.getText());
}

/** Skips code that makes or gives a Result, or runs the library's own kind of task. */
export function requireNoResult(
  code: readonly ts.Node[],
  given: readonly ts.Node[],
  file: FileContext,
): void {
  const { spellings } = file;
  const isResult = (node: ts.Node): boolean => {
    if (ts.isObjectLiteralExpression(node)) return node.properties.some(isVerdict);
    if (file.isSketch || !spellings.isLoaded()) return false;
    const type = typeOf(node, file);
    return !!(spellings.contentsOf(type) ?? spellings.awaitedContentsOf(type))?.error;
  };
  const isRunner = (node: ts.Node): boolean => {
    const origin = ts.isIdentifier(node) && /^run([A-Z]|$)/.test(node.text) && originOf(node, file);
    return !!origin && spellings.isLibrary(origin.getSourceFile());
  };
  walkOwn(code, (node) => {
    const mayBeResult = ts.isCallOrNewExpression(node) || given.includes(node);
    if (isRunner(node) || spellings.wrapperAt(node) || (mayBeResult && isResult(node)))
      skip(
        'already-result',
        `${quoted(node)} already has its own way to fail, which a Result would wrap.`,
      );
  });
}
