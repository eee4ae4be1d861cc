import j, { type ASTNode, type ASTPath } from 'jscodeshift';
import babylon from 'jscodeshift/parser/babylon';
import { ts } from 'ts-morph';
import { firstIndex, isFunction, nodesAt } from '../analysis/tree';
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

/** Matches the transforms against one top-level statement in one walk, outer nodes first. */
export function findCandidates(
  statement: ts.Statement,
  transforms: readonly LocalTransform[],
): Candidate[] {
  if (!holdsSite(statement)) return [];
  const source = statement.getSourceFile();
  const offset = statement.getStart();
  const found: Candidate[] = [];
  j(siteNodesIn(parse(statement.getText(), source))).forEach((path) => {
    const matching = transforms.filter((transform) => transform.matches(path as ASTPath));
    if (matching.length === 0) return;
    const { type, start } = path.node as typeof path.node & { start: number };
    const node = nodesAt(source, offset + start).find(
      (at) => at.kind === SITE_KINDS[type] && at.getStart() === offset + start,
    );
    if (node) found.push({ node, transforms: matching });
  });
  return found.sort((a, b) => a.node.pos - b.node.pos || b.node.end - a.node.end);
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

function holdsSite(node: ts.Node): boolean {
  return KINDS.has(node.kind) || !!ts.forEachChild(node, holdsSite);
}

/** The compiler has accepted the text, so this parser is as lenient as it can be. */
function parse(text: string, source: ts.SourceFile): ASTNode {
  const withPlugin = (decorators: string, sourceType: string): ASTNode =>
    babylon({
      sourceType,
      errorRecovery: true,
      attachComment: false,
      allowAwaitOutsideFunction: sourceType === 'module',
      allowReturnOutsideFunction: true,
      allowUndeclaredExports: true,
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
