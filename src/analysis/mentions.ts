import { ts } from 'ts-morph';
import { remember } from '../code/memo';
import { isRuntimeText } from '../project/runtime/text';
import { walk } from './tree';

export type Mention = ts.Identifier | ts.PrivateIdentifier | ts.StringLiteralLike;

const byFile = new WeakMap<ts.SourceFile, Map<string, Mention[]>>();
const byProgram = new WeakMap<
  ts.Program,
  { readonly lists: Map<string, Mention[][]>; readonly joined: Map<string, Mention[]> }
>();
const runtimes = new WeakMap<ts.SourceFile, boolean>();

export function isProjectFile({ fileName }: ts.SourceFile): boolean {
  return !fileName.includes('/node_modules/');
}

export function isRuntime(source: ts.SourceFile): boolean {
  return remember(runtimes, source, () => isRuntimeText(source.text));
}

/** Every identifier and string with this text in the project, whatever it refers to. */
export function mentionsNamed(name: string, program: ts.Program): readonly Mention[] {
  const all = remember(byProgram, program, () => {
    const lists = new Map<string, Mention[][]>();
    for (const source of program.getSourceFiles().filter(isProjectFile))
      for (const [text, own] of indexed(source)) remember(lists, text, () => []).push(own);
    return { lists, joined: new Map<string, Mention[]>() };
  });
  return remember(all.joined, name, () => all.lists.get(name)?.flat() ?? []);
}

export function mentionsIn(source: ts.SourceFile, name: string): readonly Mention[] {
  return byFile.has(source) || source.text.includes(name) ? (indexed(source).get(name) ?? []) : [];
}

function indexed(source: ts.SourceFile): Map<string, Mention[]> {
  return remember(byFile, source, () => indexOf(source));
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
