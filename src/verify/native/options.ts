import { ts } from 'ts-morph';
import { NativeFailure } from './process';

const { ModuleKind, ModuleResolutionKind, ScriptTarget } = ts;

/** These have errors of their own, which no other setting would show. */
const REMOVED_MODULES = [ModuleKind.None, ModuleKind.AMD, ModuleKind.UMD, ModuleKind.System];

/** A project's options, without those that TypeScript 7 has removed. */
export function nativeOptions(options: ts.CompilerOptions): ts.CompilerOptions {
  const { target, module, moduleResolution } = options;
  if (target !== undefined && target < ScriptTarget.ES2015) refuse('target', ScriptTarget[target]);
  if (module !== undefined && REMOVED_MODULES.includes(module))
    refuse('module', ModuleKind[module]);
  const isOldResolution =
    moduleResolution === ModuleResolutionKind.Node10 ||
    moduleResolution === ModuleResolutionKind.Classic;
  return {
    ...options,
    // It is told where each import leads, so it needs no help to find them.
    moduleResolution: isOldResolution ? ModuleResolutionKind.Bundler : moduleResolution,
    baseUrl: undefined,
    // An import that these judge otherwise is judged so both before and after an edit.
    esModuleInterop: undefined,
    allowSyntheticDefaultImports: undefined,
    alwaysStrict: undefined,
    downlevelIteration: undefined,
    outFile: undefined,
  };
}

function refuse(option: string, value: string): never {
  throw new NativeFailure(`the native compiler has no ${option} ${value}`);
}
