import { ts } from 'ts-morph';
import type { Implementation } from '../../../analysis/callers/subject';
import type { FileContext } from '../../../analysis/context';
import { siblingsOf, someOwn, statementsBefore } from '../../../analysis/tree';
import { membersOf, typeOf } from '../../../analysis/types';

const LANGUAGE_ERRORS = /^(Type|Range|Syntax|Reference|Eval|URI)Error$/;
const BUG_CLASSES =
  /Assertion|Invariant|Unreachable|NotImplemented|Unimplemented|Panic|Bug(?![a-z])|Exhaustive|IllegalState/;
const BUG_WORDS =
  /\b(not (yet )?implemented|unimplemented|unreachable|impossible|invariant|assertion (failed|error)|(this is|report) a bug|(should|must|can) ?(never|not|n't) (happen|get here|be reached|occur))\b|["'`](TODO|BUG|expected( \w+)+ to (be|contain|exist|have))\b/i;
const OUT_OF_ORDER =
  /(?<![a-z])(not|already)[ _](yet[ _]|been[ _])*(initiali[sz]ed|created|defined|set[ _]up)(?![a-z])/i;
const ASSERTS = /^_?(assert|invariant)|Invariant$/;

/** Whether what is thrown says that the program is wrong, which no caller is meant to handle. */
export function isBug(error: ts.Expression, type: ts.Type, subject: Implementation): boolean {
  const { file, name } = subject;
  const className = type.getSymbol()?.name ?? '';
  const home = type.getSymbol()?.declarations?.[0]?.getSourceFile();
  const isBuiltIn = !!home && file.program.isSourceFileDefaultLibrary(home);
  if (isBuiltIn ? LANGUAGE_ERRORS.test(className) : BUG_CLASSES.test(className)) return true;
  if (/Invariant$/.test(name.text) || (isBuiltIn && ASSERTS.test(name.text))) return true;
  const text = error.getText();
  return (
    (isBuiltIn ? BUG_WORDS.test(text) : /ASSERTION|INVARIANT/.test(text)) ||
    (OUT_OF_ORDER.test(text) && !dependsOnInput(error, subject)) ||
    isRuledOutByTypes(error, file)
  );
}

/** "Not initialised" is about the order of the program's calls, unless it is said of an argument. */
function dependsOnInput(error: ts.Expression, { fn }: Implementation): boolean {
  const parameters = new Set(fn.parameters.flatMap(({ name }) => name.getText().match(/[\w$]+/g)));
  return someOwn(
    [fn.body],
    (node) =>
      node.pos < error.end &&
      (ts.isAwaitExpression(node) || (ts.isIdentifier(node) && parameters.has(node.text))),
  );
}

/** The end of an exhaustive `switch` or chain of `if`s. */
function isRuledOutByTypes(error: ts.Expression, file: FileContext): boolean {
  const statement = ts.findAncestor(error, ts.isStatement);
  if (!statement) return false;
  const { parent } = statement;
  const clause = ts.isBlock(parent) ? parent.parent : parent;
  if (ts.isDefaultClause(clause) && coversAll(clause.parent.parent, file)) return true;
  const previous = statementsBefore(statement).at(-1);
  if (previous && ts.isSwitchStatement(previous) && coversAll(previous, file)) return true;
  if (previous && /(satisfies|:) never\b/.test(previous.getText().slice(-80))) return true;
  const endsChain =
    (previous && ts.isIfStatement(previous) && siblingsOf(statement)?.at(-1) === statement) ||
    (ts.isIfStatement(clause) &&
      clause.elseStatement === (ts.isBlock(parent) ? parent : statement));
  const isNever = (node: ts.Node): boolean =>
    ts.isIdentifier(node) && !!(typeOf(node, file).flags & ts.TypeFlags.Never);
  return !!endsChain && someOwn([error], isNever);
}

function coversAll({ expression, caseBlock }: ts.SwitchStatement, file: FileContext): boolean {
  const regular = (type: ts.Type): ts.Type => (type as ts.LiteralType).regularType ?? type;
  const cases = caseBlock.clauses
    .filter(ts.isCaseClause)
    .map((each) => regular(typeOf(each.expression, file)));
  return membersOf(typeOf(expression, file)).every((member) => cases.includes(regular(member)));
}
