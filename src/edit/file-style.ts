import { ts } from 'ts-morph';

export interface FileStyle {
  readonly indent: string;
  readonly quote: "'" | '"';
  readonly semicolons: boolean;
  readonly eol: '\n' | '\r\n';
  readonly trailingCommas: boolean;
  /** After the last argument of a call too. */
  readonly argumentCommas: boolean;
  readonly arrowParens: boolean;
  readonly bracketSpacing: boolean;
  /** An `if` of one statement has braces too. */
  readonly braces: boolean;
  readonly width: number;
}

type Habit =
  | 'singleQuotes'
  | 'semicolons'
  | 'trailingCommas'
  | 'argumentCommas'
  | 'arrowParens'
  | 'bracketSpacing';

/** The start of a long file says enough. */
const NODES_READ = 5000;

const ENDS_WITH_SEMICOLON = new Set([
  ts.SyntaxKind.VariableStatement,
  ts.SyntaxKind.ExpressionStatement,
  ts.SyntaxKind.ReturnStatement,
  ts.SyntaxKind.ThrowStatement,
  ts.SyntaxKind.ImportDeclaration,
  ts.SyntaxKind.ExportDeclaration,
  ts.SyntaxKind.TypeAliasDeclaration,
]);

/** How most of the file is written. */
export function fileStyle(file: ts.SourceFile): FileStyle {
  const { text } = file;
  const votes = new Map<Habit, number>();
  // One `if` without braces shows that the project's rules allow another.
  let hasBareIf = false;
  const indents = new Map<string, number>();
  const vote = (habit: Habit, follows: boolean): void => {
    votes.set(habit, (votes.get(habit) ?? 0) + (follows ? 1 : -1));
  };
  const holds = (habit: Habit): boolean => (votes.get(habit) ?? 0) >= 0;

  const readList = (node: ts.Node, items: ts.NodeArray<ts.Node>): void => {
    if (items.length === 0) return;
    const first = items[0].getStart(file);
    const isBroken = text.slice(items.pos, first).includes('\n');
    if (isBroken) {
      const [outer, inner] = [indentAt(text, node.end - 1), indentAt(text, first)];
      const step = inner.startsWith(outer) ? inner.slice(outer.length) : '';
      if (step !== '') indents.set(step, (indents.get(step) ?? 0) + 1);
    }
    if (ts.isBlock(node) || ts.isClassLike(node) || ts.isInterfaceDeclaration(node)) return;
    if (isBroken) vote('trailingCommas', items.hasTrailingComma);
    else if (text[items.pos - 1] === '{') vote('bracketSpacing', first > items.pos);
  };

  const pending: ts.Node[] = [file];
  for (let index = 0; index < Math.min(pending.length, NODES_READ); index++) {
    const node = pending[index];
    const items = listOf(node);
    if (items) readList(node, items);
    if (
      ts.isCallOrNewExpression(node) &&
      node.arguments &&
      closesOnOwnLine(node, node.arguments, text)
    )
      vote('argumentCommas', node.arguments.hasTrailingComma);
    if (ENDS_WITH_SEMICOLON.has(node.kind)) {
      // In `a\n;[b].c()` the semicolon guards the next line.
      vote('semicolons', text[node.end - 1] === ';' && !/\s/.test(text[node.end - 2]));
    } else if (ts.isStringLiteral(node)) {
      if (!/['"]/.test(node.text)) vote('singleQuotes', text[node.end - 1] === "'");
    } else if (ts.isIfStatement(node)) {
      hasBareIf ||= !ts.isBlock(node.thenStatement);
    } else if (ts.isArrowFunction(node) && couldDropParens(node)) {
      vote('arrowParens', text[node.parameters.pos - 1] === '(' && node.parameters.pos > node.pos);
    }
    ts.forEachChild(node, (child) => {
      if (!(ts.isJsxAttribute(node) && ts.isStringLiteral(child))) pending.push(child);
    });
  }

  const [indent] = [...indents].sort((a, b) => b[1] - a[1]).at(0) ?? ['  '];
  const crlf = text.split('\r\n').length - 1;
  const lines = text.split('\n');
  return {
    indent,
    quote: holds('singleQuotes') ? "'" : '"',
    semicolons: holds('semicolons'),
    eol: crlf * 2 > lines.length - 1 ? '\r\n' : '\n',
    trailingCommas: holds('trailingCommas'),
    argumentCommas: holds('trailingCommas') && holds('argumentCommas'),
    arrowParens: holds('arrowParens'),
    bracketSpacing: holds('bracketSpacing'),
    braces: !hasBareIf,
    width: widthOf(lines),
  };
}

function listOf(node: ts.Node): ts.NodeArray<ts.Node> | undefined {
  if (ts.isBlock(node)) return node.statements;
  if (ts.isClassLike(node) || ts.isInterfaceDeclaration(node)) return node.members;
  if (ts.isObjectLiteralExpression(node)) return node.properties;
  const hasElements =
    ts.isArrayLiteralExpression(node) || ts.isNamedImports(node) || ts.isObjectBindingPattern(node);
  return hasElements ? node.elements : undefined;
}

function closesOnOwnLine(call: ts.Node, args: ts.NodeArray<ts.Node>, text: string): boolean {
  return args.length > 0 && text.slice(args.end, call.end).includes('\n');
}

function couldDropParens({ parameters, type, typeParameters }: ts.ArrowFunction): boolean {
  if (parameters.length !== 1 || type || typeParameters) return false;
  const [only] = parameters;
  return ts.isIdentifier(only.name) && only.end === only.name.end && !only.dotDotDotToken;
}

function indentAt(text: string, position: number): string {
  const indentation = /[ \t]*/y;
  indentation.lastIndex = text.lastIndexOf('\n', position) + 1;
  return indentation.exec(text)?.[0] ?? '';
}

/** Comments, imports, long strings and lines with nowhere to break overrun any width, so they do not count. */
function widthOf(lines: readonly string[]): number {
  const lengths = lines
    .filter((line) => line.length > 80 && line.length <= 121)
    .filter((line) => !/^\s*(?:\*|import\b)|\/[/*]|`|(['"]).{30,}\1/.test(line))
    .filter((line) => /, \S|\([^)]| (?:[=|?+]|&&|\|\||=>) \S/.test(line) && !/= \/\S/.test(line))
    .map((line) => line.trimEnd().length);
  // A stray long line among many that stop just short of 80 shows no wider limit.
  const full = lines.filter(({ length }) => length > 70 && length <= 80);
  if (lengths.length * 5 <= full.length) return 80;
  return lengths.some((length) => length > 100) ? 120 : 100;
}
