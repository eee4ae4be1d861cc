import { posix } from 'node:path';
import { ts } from 'ts-morph';
import { isJavaScript, stat, upFrom } from './paths';

export const FLOW_UNSUPPORTED = 'Flow is not supported, so this file was left alone.';

/** The compiler's "… can only be used in TypeScript files". */
const isTypeSyntax = ({ code }: ts.Diagnostic): boolean => code >= 8002 && code <= 8017;

/** Without its pragma, a file is Flow if it has types, or does not parse in a project of Flow's. */
export function isFlow(
  { fileName, text }: ts.SourceFile,
  errors: readonly ts.Diagnostic[],
): boolean {
  if (!isJavaScript(fileName)) return false;
  const comments = ts.getLeadingCommentRanges(text, ts.getShebang(text)?.length ?? 0) ?? [];
  const hasPragma = comments.some(({ pos, end }) => /^[\s/*]*@flow\b/m.test(text.slice(pos, end)));
  const isConfigured = (): boolean =>
    upFrom(posix.dirname(fileName)).some((above) => stat(posix.join(above, '.flowconfig')));
  return hasPragma || errors.some(isTypeSyntax) || (errors.length > 0 && isConfigured());
}
