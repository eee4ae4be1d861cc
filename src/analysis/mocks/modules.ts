import { posix } from 'node:path';
import { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import type { CallerContext } from '../callers/context';
import { isProjectFile } from '../mentions';
import { walk } from '../tree';
import { isModuleLoad, runnerCallOf, specifierOf } from './api';

const KEEPS_REAL_CODE = /Actual|importOriginal|\bspy\s*:\s*true/;

const importsByProgram = new WeakMap<ts.Program, Map<ts.SourceFile, ts.SourceFile[]>>();
const loadedByProgram = new WeakMap<ts.Program, Map<ts.SourceFile, Set<ts.SourceFile>>>();

export function mockedModuleOf(
  call: ts.CallExpression,
  context: CallerContext,
): ts.SourceFile | undefined {
  const specifier = specifierOf(call);
  return specifier ? context.resolveModule(specifier, call.getSourceFile()) : undefined;
}

/** The file in a `__mocks__` folder that a `mock(path)` without a factory loads. */
export function manualMockOf(
  call: ts.CallExpression,
  context: CallerContext,
): ts.SourceFile | undefined {
  const module = call.arguments.length === 1 ? mockedModuleOf(call, context) : undefined;
  return module && manualMockPaths(module).map(context.program.getSourceFile).find(Boolean);
}

function manualMockPaths({ fileName }: ts.SourceFile): string[] {
  const { dir, name, ext } = posix.parse(fileName);
  return [ext, '.ts', '.tsx', '.js', '.jsx'].map((each) => `${dir}/__mocks__/${name}${each}`);
}

/** The package or alias that a file in a `__mocks__` folder is for, if it has no module beside it. */
export function packageMockedBy(source: ts.SourceFile, context: CallerContext): string | undefined {
  const name = /\/__mocks__\/(.+?)(\/index)?\.\w+$/.exec(source.fileName)?.[1];
  return name && !context.resolveModule(`../${name}`, source) ? name : undefined;
}

/** The project's files whose real code a test file may run. */
export function filesLoadedBy(
  test: ts.SourceFile,
  moduleMocks: readonly ts.CallExpression[],
  context: CallerContext,
): ReadonlySet<ts.SourceFile> {
  const known = remember(loadedByProgram, context.program, () => new Map());
  return remember(known, test, () => {
    const mocks = moduleMocks.filter((call) => call.getSourceFile() === test);
    const manuals = mocks.flatMap((call) => manualMockOf(call, context) ?? []);
    const isWhole = (call: ts.CallExpression): boolean =>
      runnerCallOf(call) === 'mock' &&
      ![test, manualMockOf(call, context)].some((each) => KEEPS_REAL_CODE.test(each?.text ?? '')) &&
      !call.arguments.some((each) => ts.isFunctionLike(each) && each.parameters.length > 0);
    const replaced = new Set(mocks.filter(isWhole).map((call) => mockedModuleOf(call, context)));
    const loaded = new Set([test, ...manuals]);
    for (const file of loaded)
      for (const each of importsOf(file, context)) if (!replaced.has(each)) loaded.add(each);
    return loaded;
  });
}

function importsOf(source: ts.SourceFile, context: CallerContext): ts.SourceFile[] {
  const known = remember(importsByProgram, context.program, () => new Map());
  return remember(known, source, () => {
    const specifiers = source.statements.flatMap((each) =>
      (ts.isImportDeclaration(each) || ts.isExportDeclaration(each)) && each.moduleSpecifier
        ? [each.moduleSpecifier.getText().slice(1, -1)]
        : [],
    );
    if (/\b(import|require)\w*\s*[(<]/.test(source.text))
      walk([source], (node) => {
        if (ts.isCallExpression(node) && isModuleLoad(node))
          specifiers.push(specifierOf(node) ?? '');
        if (ts.isExternalModuleReference(node))
          specifiers.push(node.expression.getText().slice(1, -1));
      });
    return specifiers
      .flatMap((each) => (each && context.resolveModule(each, source)) || [])
      .filter(isProjectFile);
  });
}
