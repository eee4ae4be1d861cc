import { ts } from 'ts-morph';
import { type Mention, mentionsNamed } from '../mentions';
import type { CallerContext } from './context';
import type { FileContext } from '../context';
import type { Obstacle } from './obstacle';
import { ownObstacle } from './own-signature';
import type { Subject } from './subject';
import { accessOf, declarationsBehind } from './symbols';

export interface Call {
  /** It may be part of an optional chain. */
  readonly node: ts.CallExpression;
  /** The name that it is called by. */
  readonly name: Mention;
  readonly file: FileContext;
}

/** A signature, with all that must share it and all that uses it. */
export interface Family {
  /** An interface's or abstract member, with its implementations, overrides and typed fakes. */
  readonly members: readonly Subject[];
  readonly calls: readonly Call[];
  /** References that only spy on it, mock it or assert about it. */
  readonly mocks: readonly Mention[];
  /** Members of objects in tests that stand in for it and are no functions: `find: vi.fn()`. */
  readonly fakes: readonly ts.Declaration[];
  readonly exports: readonly ts.ExportSpecifier[];
  /** Why users of the package may call it or implement it, if they may. */
  readonly exposure?: string;
  readonly obstacle?: Obstacle;
  /** The files that can see its signature change. */
  readonly watches: readonly ts.SourceFile[];
}

/** Every member of a family gives the same object. */
export function familyOf(subject: Subject, context: CallerContext): Family {
  const calls: Call[] = [];
  let obstacle = ownObstacle(subject);
  for (const name of mentionsNamed(subject.name.text, context.program)) {
    if (name === subject.name || ts.isImportOrExportSpecifier(name.parent)) continue;
    if (!declarationsBehind(name, context.checker).includes(subject.declaration)) continue;
    const callee = accessOf(name) ?? name;
    const node = callee.parent;
    if (ts.isCallExpression(node) && node.expression === callee)
      calls.push({ node, name, file: context.fileOf(node) });
    else obstacle ??= { reason: 'used-as-value' };
  }
  const watches = [...new Set([subject, ...calls].map(({ file }) => file.source))];
  return { members: [subject], calls, mocks: [], fakes: [], exports: [], obstacle, watches };
}
