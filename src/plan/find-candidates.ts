import j, { type ASTNode, type ASTPath } from 'jscodeshift';
import babylon from 'jscodeshift/parser/babylon';
import { ts } from 'ts-morph';
import { firstIndex, hasModifier, isFunction, nodesAt, ownerOf, walk } from '../analysis/tree';
import type { Range } from '../edit/hunks';
import type { LocalTransform } from '../rewrite/site';

export interface Candidate {
  readonly node: ts.Node;
  /** Those that matched it, in the order that they get to try. */
  readonly transforms: readonly LocalTransform[];
}

/** The nodes that a site can start at, as jscodeshift and as the compiler name them. */
const SITE_KINDS: Readonly<Record<string, ts.SyntaxKind>> = {
  IfStatement: ts.SyntaxKind.IfStatement,
  ConditionalExpression: ts.SyntaxKind.ConditionalExpression,
  TryStatement: ts.SyntaxKind.TryStatement,
  SwitchStatement: ts.SyntaxKind.SwitchStatement,
};
const KINDS = new Set(Object.values(SITE_KINDS));

/** Matches the transforms against some code, outer nodes first. Only what may be a site is parsed. */
export function findCandidates(
  code: readonly ts.Node[],
  transforms: readonly LocalTransform[],
): Candidate[] {
  const outermost = new Set<ts.Node>();
  walk(code, (node) => !(KINDS.has(node.kind) && outermost.add(node)));
  const found = new Map<ts.Node, Candidate>();
  for (const outer of outermost) {
    const source = outer.getSourceFile();
    const [opening, closing] = wrapperFor(outer);
    const offset = outer.getStart() - opening.length;
    j(siteNodesIn(parse(opening + outer.getText() + closing, source))).forEach((path) => {
      const matching = transforms.filter((transform) => transform.matches(path as ASTPath));
      if (matching.length === 0) return;
      const { type, start } = path.node as typeof path.node & { start: number };
      const node = nodesAt(source, offset + start).find(
        (at) => at.kind === SITE_KINDS[type] && at.getStart() === offset + start,
      );
      if (node) found.set(node, { node, transforms: matching });
    });
  }
  return [...found.values()].sort((a, b) => a.node.pos - b.node.pos || b.node.end - a.node.end);
}

/** The text around a node in which its `await`, `yield` and jumps read as they do in its file. */
function wrapperFor(node: ts.Node): [string, string] {
  const owner = ownerOf(node);
  const awaits = ts.isSourceFile(owner) || hasModifier(owner, ts.SyntaxKind.AsyncKeyword);
  const yields = isFunction(owner) && owner.asteriskToken;
  const head = `${awaits ? 'async ' : ''}function${yields ? '*' : ''} f() { for (;;) `;
  return ts.isExpression(node) ? [`${head}(`, ') }'] : [head, '\n}'];
}

/** The code in which an edit can make or unmake a site: its outermost function, or statements. */
export function regionsAt(source: ts.SourceFile, { start, end }: Range): ts.Node[] {
  const outer = nodesAt(source, start).find((node) => isFunction(node) || KINDS.has(node.kind));
  if (outer && isFunction(outer) && outer.getStart() < start && end <= outer.end) return [outer];
  const all = source.statements;
  return all.slice(
    firstIndex(all, (each) => each.end > start),
    firstIndex(all, (each) => each.pos >= end),
  );
}

/** A module's `let` that has become a `const` is no longer stale for the statements that name it. */
export function readersOf(region: ts.Node): ts.Node[] {
  if (!ts.isVariableStatement(region)) return [];
  const names = region.declarationList.declarations.map(({ name }) => name.getText());
  return region
    .getSourceFile()
    .statements.filter((each) => names.some((name) => each.getText().includes(name)));
}

/** A collection's own `find` makes a path for every node, which costs as much as the parse. */
function siteNodesIn(node: ASTNode, found: ASTNode[] = []): ASTNode[] {
  if (node.type in SITE_KINDS) found.push(node);
  for (const value of Object.values(node)) {
    for (const child of Array.isArray(value) ? value : [value]) {
      if (typeof child?.type === 'string') siteNodesIn(child, found);
    }
  }
  return found;
}

/** The compiler has accepted the text, so this parser is as lenient as it can be. */
function parse(text: string, source: ts.SourceFile): ASTNode {
  const withPlugin = (decorators: string, sourceType: string): ASTNode =>
    babylon({
      sourceType,
      errorRecovery: true,
      attachComment: false,
      allowSuperOutsideMethod: true,
      plugins: [
        ...(/\.[cm]?tsx?$/.test(source.fileName) ? ['typescript'] : []),
        ...(source.languageVariant === ts.LanguageVariant.JSX ? ['jsx'] : []),
        decorators,
        'decoratorAutoAccessors',
        'explicitResourceManagement',
      ],
    }).parse(text);
  try {
    return withPlugin('decorators', 'module');
  } catch {
    return withPlugin('decorators-legacy', 'unambiguous');
  }
}
