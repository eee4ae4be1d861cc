import { ts } from 'ts-morph';
import { remember } from '../code/memo';
import { isRuntimeText } from '../project/runtime/text';
import { walk } from './tree';

export type Mention = ts.Identifier | ts.PrivateIdentifier | ts.StringLiteralLike;

const byFile = new WeakMap<ts.SourceFile, Map<string, Mention[]>>();
const filesByProgram = new WeakMap<ts.Program, ts.SourceFile[]>();
const byProgram = new WeakMap<ts.Program, Map<string, Mention[]>>();
const runtimes = new WeakMap<ts.SourceFile, boolean>();

export function isProjectFile({ fileName }: ts.SourceFile): boolean {
  return !fileName.includes('/node_modules/');
}

export function isRuntime(source: ts.SourceFile): boolean {
  return remember(runtimes, source, () => isRuntimeText(source.text));
}

/** Every identifier and string with this text in the project, whatever it refers to. */
export function mentionsNamed(name: string, program: ts.Program): readonly Mention[] {
  let known = byProgram.get(program);
  if (!known) byProgram.set(program, (known = new Map()));
  let found = known.get(name);
  if (!found) {
    const files = remember(filesByProgram, program, () =>
      program.getSourceFiles().filter(isProjectFile),
    );
    known.set(name, (found = files.flatMap((source) => mentionsIn(source, name))));
  }
  return found;
}

export function mentionsIn(source: ts.SourceFile, name: string): readonly Mention[] {
  let index = byFile.get(source);
  if (!index && !source.text.includes(name)) return [];
  if (!index) byFile.set(source, (index = indexOf(source)));
  return index.get(name) ?? [];
}

function indexOf(source: ts.SourceFile): Map<string, Mention[]> {
  const index = new Map<string, Mention[]>();
  walk([source], (node) => {
    if (!ts.isMemberName(node) && !ts.isStringLiteralLike(node)) return;
    const list = index.get(node.text);
    if (list) list.push(node);
    else index.set(node.text, [node]);
  });
  return index;
}
