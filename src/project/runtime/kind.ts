import { posix } from 'node:path';
import { ts } from 'ts-morph';
import { isNodeModule } from '../compiler-options';
import { pastLimits } from '../limits';
import { packageType } from '../packages';
import { isJavaScript } from '../paths';
import type { Dialect } from './text';

/** The copy of the runtime that a file can load. */
export interface RuntimeKind {
  readonly dialect: Dialect;
  /** Best first. */
  readonly extensions: readonly string[];
}

const ES_SYNTAX = /^(?:import\s*[\s{*'"]|export\s*[\s{*])/m;

export function runtimeKindFor(
  file: string,
  text: string,
  options: ts.CompilerOptions,
): RuntimeKind {
  const extension = posix.extname(file);
  const isModulePackage = packageType(file) === 'module';
  if (isJavaScript(file)) {
    if (javaScriptDialect(file, text) === 'commonjs') {
      return { dialect: 'commonjs', extensions: isModulePackage ? ['.cjs'] : ['.js', '.cjs'] };
    }
    const needsMjs = extension === '.mjs' && !isModulePackage;
    return { dialect: 'esm', extensions: needsMjs ? ['.mjs'] : ['.js', '.mjs'] };
  }

  const tsIsCommonJs = isNodeModule(options)
    ? !isModulePackage
    : options.module === ts.ModuleKind.CommonJS;
  const isVerbatim = options.verbatimModuleSyntax && options.module !== ts.ModuleKind.Preserve;
  if (extension === '.mts') {
    const tsLoads = tsIsCommonJs ? !isVerbatim : isModulePackage;
    return { dialect: 'typescript', extensions: tsLoads ? ['.ts', '.mts'] : ['.mts'] };
  }
  const isCommonJs = extension === '.cts' || tsIsCommonJs;
  const dialect = isCommonJs && isVerbatim ? 'typescript-commonjs' : 'typescript';
  if (extension !== '.cts') return { dialect, extensions: ['.ts'] };
  return { dialect, extensions: tsIsCommonJs ? ['.ts', '.cts'] : ['.cts'] };
}

export function javaScriptDialect(file: string, text: string): 'esm' | 'commonjs' {
  if (file.endsWith('.cjs')) return 'commonjs';
  if (file.endsWith('.mjs') || packageType(file) === 'module') return 'esm';
  if (!ES_SYNTAX.test(text)) return 'commonjs';
  if (pastLimits(text, file)) return 'esm';
  // The match may be inside a comment or a template.
  const parsed = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  return ts.isExternalModule(parsed) ? 'esm' : 'commonjs';
}

/** Whether a runtime that exists is one of this kind. */
export function isOfKind(path: string, text: string, kind: RuntimeKind): boolean {
  if (!kind.extensions.includes(posix.extname(path))) return false;
  return !isJavaScript(path) || javaScriptDialect(path, text) === kind.dialect;
}
