import { posix } from 'node:path';
import { ts } from 'ts-morph';
import { importedModules, usesRequire } from '../edit/module-syntax';
import { INFERRED_OPTIONS, isNodeModule } from './compiler-options';
import { remember } from '../code/memo';
import { pastLimits } from './limits';
import { packageType } from './packages';
import { inNodeModules, isJavaScript, relativeTo } from './paths';
import type { Repository } from './repository';
import { readSource } from './sources';

type Program = Pick<ts.Program, 'getCompilerOptions' | 'getSourceFiles'>;
type Ending = 'none' | 'js' | 'ts';

const FILES_SAMPLED = 30;

const projectHabits = new WeakMap<ts.CompilerOptions, Ending | undefined>();

/** A relative specifier that resolves and runs, in the style of the file or else the project. */
export function importSpecifier(from: ts.SourceFile, toPath: string, program: Program): string {
  const relative = relativeTo(posix.dirname(from.fileName), toPath);
  const path = relative.startsWith('../') ? relative : `./${relative}`;
  const ending = endingFor(from, program);
  if (ending === 'ts') return path;
  const emitted = path.replace(/\.([cm]?)tsx?$/, '.$1js');
  return ending === 'none' ? emitted.replace(/\.jsx?$/, '') : emitted;
}

/** For a file that no program holds yet. Some of its package's files show the style. */
export function specifierOutsideProgram(from: string, to: string, repository: Repository): string {
  const parse = (path: string, text = readSource(path)?.text ?? ''): ts.SourceFile =>
    ts.createSourceFile(path, pastLimits(text, path) ? '' : text, ts.ScriptTarget.Latest, true);
  const config = repository.ownerOf(to);
  const options = { ...(config?.options ?? INFERRED_OPTIONS) };
  const sample = repository.sourceFiles
    .filter((file) => !isJavaScript(file) && (!config || config.fileNames.has(file)))
    .slice(0, FILES_SAMPLED);
  return importSpecifier(parse(from, ''), to, {
    getCompilerOptions: () => options,
    getSourceFiles: () => sample.map((file) => parse(file)),
  });
}

/** Whether the file runs as a native ES module, where imports need their extension. */
export function isEsm(file: ts.SourceFile, program: Program): boolean {
  const { fileName } = file;
  if (/\.[cm][jt]s$/.test(fileName)) return /\.m[jt]s$/.test(fileName);
  const options = program.getCompilerOptions();
  if (isJavaScript(fileName)) {
    if (usesRequire(file)) return false;
  } else if (!isNodeModule(options) && options.module === ts.ModuleKind.CommonJS) {
    return false;
  }
  return packageType(fileName) === 'module';
}

function endingFor(file: ts.SourceFile, program: Program): Ending {
  const options = program.getCompilerOptions();
  const own = habitOf([file]);
  const habit =
    own ??
    remember(projectHabits, options, () =>
      habitOf(program.getSourceFiles().filter(({ fileName }) => !inNodeModules(fileName))),
    );
  if (isJavaScript(file.fileName)) {
    if (usesRequire(file)) return habit === 'js' ? 'js' : 'none';
    // Only the file's own imports show that a bundler will read it.
    return own === 'none' ? 'none' : 'js';
  }
  const mayNameTs = options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions;
  if (habit === 'ts' && mayNameTs) return 'ts';
  const esm = isEsm(file, program);
  if (esm && isNodeModule(options) && habit !== 'js') {
    return mayNameTs && habit === undefined ? 'ts' : 'js';
  }
  if (habit !== undefined) return habit === 'js' ? 'js' : 'none';
  if (options.configFilePath === undefined) return esm ? 'ts' : 'none';
  const isBundled = options.noEmit || options.emitDeclarationOnly;
  const emitsEsm = !isNodeModule(options) && options.module !== ts.ModuleKind.CommonJS;
  return !isBundled && (esm || (emitsEsm && options.outDir !== undefined)) ? 'js' : 'none';
}

function habitOf(files: readonly ts.SourceFile[]): Ending | undefined {
  const counts = { none: 0, js: 0, ts: 0 };
  for (const { text } of files.flatMap(importedModules)) {
    if (!text.startsWith('.')) continue;
    if (/\.[cm]?tsx?$/.test(text)) counts.ts++;
    else if (/\.jsx?$/.test(text)) counts.js++;
    else if (posix.extname(text) === '') counts.none++;
  }
  const [most] = (['js', 'ts', 'none'] as const).toSorted((a, b) => counts[b] - counts[a]);
  return counts[most] > 0 ? most : undefined;
}
