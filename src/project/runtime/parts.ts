import { ts } from 'ts-morph';

export const HALVES = ['Option', 'Result'] as const;
export type Half = (typeof HALVES)[number];

/** Each half's method that gives a value of the other. A file has them only if it has both. */
export const BRIDGES = { Option: '.okOr', Result: '.toOption' } as const;

/** What one runtime file may have and another lack: a half, a bridge, or a target's helper. */
export type Part = string;

export function hasBothHalves(parts: ReadonlySet<Part>): boolean {
  return HALVES.every((half) => parts.has(half));
}

/** The values and methods that a file declares, however it has been edited. */
export function partsOf(file: ts.SourceFile): Set<Part> {
  const parts = new Set<Part>();
  const visit = (node: ts.Node): void => {
    if (ts.isClassElement(node)) {
      parts.add(`.${node.name?.getText()}`);
    } else if (ts.isVariableDeclaration(node) || ts.isExportSpecifier(node)) {
      parts.add(node.name.getText());
    } else if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)) {
      parts.add(node.name?.text ?? '');
      if (ts.isClassDeclaration(node)) node.members.forEach(visit);
    } else {
      ts.forEachChild(node, visit);
    }
  };
  visit(file);
  return parts;
}

export function parseRuntime(text: string, path = 'adt.ts'): ts.SourceFile {
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
}
