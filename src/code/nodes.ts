import { ts } from 'ts-morph';
import type { Range } from '../edit/hunks';

export function rangeOf(node: ts.Node): Range {
  return { start: node.getStart(), end: node.end };
}

/** Visits nodes in source order. A visitor that returns false is not shown the node's children. */
export function walk(roots: readonly ts.Node[], visit: (node: ts.Node) => boolean | void): void {
  const step = (node: ts.Node): void => {
    if (visit(node) !== false) ts.forEachChild(node, step);
  };
  roots.forEach(step);
}

/** The nodes that cover an offset, outermost first. */
export function nodesAt(source: ts.SourceFile, offset: number): ts.Node[] {
  const covers = (node: ts.Node): boolean => node.pos <= offset && offset < node.end;
  const path: ts.Node[] = [];
  for (let node: ts.Node | undefined = source; node;) {
    path.push(node);
    node = ts.forEachChild(
      node,
      (child) => (covers(child) ? child : undefined),
      (children) => {
        const child = children[firstIndex(children, ({ end }) => end > offset)];
        return child && covers(child) ? child : undefined;
      },
    );
  }
  return path;
}

/** Binary search: the first index of a sorted list from which `test` holds. */
export function firstIndex<T>(items: readonly T[], test: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

export interface Literal extends Range {
  /** JSX text, whose value does not depend on its indentation. */
  readonly reflows: boolean;
}

/** The strings, template parts, regular expressions and JSX text in a range, in order. */
export function literalsIn(source: ts.SourceFile, range: Range): Literal[] {
  const outer = nodesAt(source, range.start).findLast((node) => node.end >= range.end) ?? source;
  const literals: Literal[] = [];
  walk([outer], (node) => {
    if (node.end <= range.start || node.pos >= range.end) return false;
    if (ts.isJsxText(node)) {
      literals.push({ start: node.pos, end: node.end, reflows: true });
    } else if (
      ts.isStringLiteral(node) ||
      ts.isTemplateLiteralToken(node) ||
      ts.isRegularExpressionLiteral(node)
    ) {
      literals.push({ ...rangeOf(node), reflows: false });
    }
    return true;
  });
  return literals;
}
