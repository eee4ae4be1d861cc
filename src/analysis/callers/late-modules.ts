import { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import { importedModules } from '../../edit/module-syntax';
import { isProjectFile } from '../mentions';
import { ownerOf, walk } from '../tree';
import type { CallerContext } from './context';
import { isImportCall } from './modules';

const byContext = new WeakMap<CallerContext, ReadonlySet<ts.SourceFile> | 'any'>();

/** Whether a function may load the module, and so get what its top level throws. */
export function mayLoadLate(module: ts.SourceFile, context: CallerContext): boolean {
  const late = remember(byContext, context, () => lateModules(context));
  return late === 'any' || late.has(module);
}

function lateModules(context: CallerContext): ReadonlySet<ts.SourceFile> | 'any' {
  const sources = context.program
    .getSourceFiles()
    .filter((each) => isProjectFile(each) && !context.isTestFile(each))
    .filter(({ text }) => /\b(import|require)\s*\(/.test(text));
  const loads: ts.CallExpression[] = [];
  walk(sources, (node) => {
    if (!ts.isCallExpression(node)) return;
    const isRequire = ts.isIdentifier(node.expression) && node.expression.text === 'require';
    const isLate = !ts.isSourceFile(ownerOf(node)) || !!ts.findAncestor(node, ts.isTryStatement);
    if (isImportCall(node) || (isRequire && isLate)) loads.push(node);
  });
  const paths = loads.flatMap((each) => each.arguments.at(0) ?? []);
  if (!paths.every(ts.isStringLiteralLike)) return 'any';
  const modulesAt = (all: readonly ts.StringLiteralLike[]): ts.SourceFile[] =>
    all.flatMap((path) => context.resolveModule(path.text, path.getSourceFile()) ?? []);
  const late = new Set(modulesAt(paths));
  for (const each of late) for (const next of modulesAt(importedModules(each))) late.add(next);
  return late;
}
