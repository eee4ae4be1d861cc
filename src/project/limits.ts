import { createRequire } from 'node:module';
import type { ts } from 'ts-morph';

const MAX_CHARACTERS = 2_000_000;
const MAX_NESTING = 150;
const MAX_CHAIN = 500;

const TOKEN =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'|"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|[\w$\x80-\uffff]+|\S/g;
const TEMPLATE_TEXT = /\\[^]|`|\$\{/g;
const REGEX_REST = /(?:[^\\/[\n]|\\.|\[(?:[^\]\\\n]|\\.){0,500}\]){1,2000}\//y;
const OPERAND_END = /^[\w$\x80-\uffff'"`)\]}<]/;
const BEFORE_OPERAND = new Set('return typeof case in of await yield void'.split(' '));
const BEFORE_NAME = new Set(['.', '<', 'as']);
/** What can nest with no bracket. */
const NESTS = new Set('< if for while do with'.split(' '));

/** Why a file is too much for parsers and analyses that recurse, if it is. */
export function pastLimits(text: string, path = 'file.tsx'): string | undefined {
  if (text.length > MAX_CHARACTERS) {
    return `The file has more than ${MAX_CHARACTERS.toLocaleString('en')} characters.`;
  }
  const { tooNestedAt, mayBeDeep } = scan(text);
  if (tooNestedAt !== undefined) return nested(text, tooNestedAt);
  return mayBeDeep ? measure(text, path) : undefined;
}

/**
 * A rough look at the tokens. It counts brackets, on which the parser can take exponential time.
 * Any other depth takes a statement of many tokens, so most files need not be measured.
 */
function scan(text: string): { tooNestedAt?: number; mayBeDeep?: boolean } {
  const levels: { inTemplate: boolean; tokensBefore: number }[] = [];
  let tokens = 0;
  let mayBeDeep = false;
  let previous = '';
  let position = 0;
  for (;;) {
    TOKEN.lastIndex = position;
    let token = TOKEN.exec(text)?.[0];
    if (token === undefined) return { mayBeDeep };
    position = TOKEN.lastIndex;
    if (token.startsWith('//') || token.startsWith('/*')) continue;

    if (token === '/' && (!OPERAND_END.test(previous) || BEFORE_OPERAND.has(previous))) {
      REGEX_REST.lastIndex = position;
      if (REGEX_REST.test(text)) [token, position] = ['"', REGEX_REST.lastIndex];
    }
    if (startsAfresh(previous, token, text[position])) tokens = levels.at(-1)?.tokensBefore ?? 0;
    tokens += NESTS.has(token) ? MAX_CHAIN / MAX_NESTING : 1;
    mayBeDeep ||= tokens > MAX_CHAIN;

    const closed = ')]}'.includes(token) ? levels.pop() : undefined;
    tokens = closed?.tokensBefore ?? tokens;
    if (token === '`' || closed?.inTemplate) {
      TEMPLATE_TEXT.lastIndex = position;
      let end = TEMPLATE_TEXT.exec(text)?.[0];
      while (end?.startsWith('\\')) end = TEMPLATE_TEXT.exec(text)?.[0];
      if (end === undefined) return { mayBeDeep };
      position = TEMPLATE_TEXT.lastIndex;
      if (end === '${') levels.push({ inTemplate: true, tokensBefore: tokens });
      token = end === '${' ? '(' : '`';
    } else if ('([{'.includes(token)) {
      levels.push({ inTemplate: false, tokensBefore: tokens });
    }
    if (levels.length > MAX_NESTING) return { tooNestedAt: position };
    previous = token;
  }
}

/** Whether a token starts a statement or a property, with which no chain goes on. */
function startsAfresh(previous: string, token: string, next: string | undefined): boolean {
  if (previous === ';') return token !== 'else';
  if (previous === ',') return next === ':';
  return (token === 'const' || token === 'export') && !BEFORE_NAME.has(previous);
}

function measure(text: string, path: string): string | undefined {
  // Commands that only read files, such as `undo`, do not wait for the compiler to load.
  const { ts } = createRequire(__filename)('ts-morph') as typeof import('ts-morph');
  const parse = (code: string): ts.SourceFile =>
    ts.createSourceFile(path, code, ts.ScriptTarget.Latest);
  let file: ts.SourceFile;
  try {
    file = parse(text);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    // The parser is shared, and only a parse that ends clears its state.
    parse('');
    return 'The file is nested too deep for the parser, or has too long a chain of operators.';
  }

  const nestsIn = (parent: ts.Node, node: ts.Node): boolean =>
    ts.isJsxElement(node) ||
    (ts.isTypeNode(node) && 'typeArguments' in node && !!node.typeArguments) ||
    ((ts.isIfStatement(parent) ? parent.thenStatement : (parent as ts.DoStatement).statement) ===
      node &&
      !ts.isBlock(node));
  // Each link of a chain starts or ends where the whole does. `.name(…)` is one link.
  const linksTo = (parent: ts.Node, node: ts.Node): boolean =>
    (node.pos === parent.pos || node.end === parent.end) &&
    !(ts.isCallExpression(parent) && ts.isPropertyAccessExpression(node));

  const pending: [node: ts.Node, levels: number, links: number][] = [[file, 0, 0]];
  for (const [node, levels, links] of pending) {
    if (levels > MAX_NESTING) return nested(text, node.getStart(file));
    if (links > MAX_CHAIN) {
      return `Line ${lineAt(text, node.getStart(file))} is in a chain of more than ${MAX_CHAIN} operators, calls or branches.`;
    }
    ts.forEachChild(node, (child) => {
      pending.push([child, levels + +nestsIn(node, child), links + +linksTo(node, child)]);
    });
  }
  return undefined;
}

function nested(text: string, position: number): string {
  return `Line ${lineAt(text, position)} is nested more than ${MAX_NESTING} levels deep.`;
}

function lineAt(text: string, position: number): number {
  return text.slice(0, position).split('\n').length;
}
