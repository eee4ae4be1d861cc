import { ts } from 'ts-morph';

const { ModuleKind, ModuleResolutionKind, ScriptTarget } = ts;

/** For files with no tsconfig above them: accepts every style of import. */
export const INFERRED_OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ScriptTarget.ESNext,
  module: ModuleKind.Preserve,
  moduleResolution: ModuleResolutionKind.Bundler,
  allowImportingTsExtensions: true,
  jsx: ts.JsxEmit.Preserve,
  types: ['*'],
  noEmit: true,
};

/** Spells out the defaults of the project's own compiler, which TypeScript 6 changed. */
export function withDefaults(
  options: ts.CompilerOptions,
  major: number | undefined,
): ts.CompilerOptions {
  const given = Object.fromEntries(
    Object.entries(options).filter(([, value]) => value !== undefined),
  ) as ts.CompilerOptions;
  return { ...defaultsFor(given, major), ...given, ignoreDeprecations: '6.0' };
}

export function isNodeModule({ module = ModuleKind.None }: ts.CompilerOptions): boolean {
  return module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext;
}

export function lacksEs2015Library({ lib, target }: ts.CompilerOptions): boolean {
  if (!lib) return target !== undefined && target < ScriptTarget.ES2015;
  return !lib.some((name) => /^lib\.es(?:20\d\d|next)\.d\.ts$/.test(name));
}

function defaultsFor(options: ts.CompilerOptions, major: number | undefined): ts.CompilerOptions {
  if (major !== undefined && major >= 6) return { strict: true };
  // With an unknown compiler, assume less of the types rather than more.
  const lenient = { strict: false, types: ['*'], noUncheckedSideEffectImports: false };
  return major === undefined ? lenient : { ...lenient, ...versionFiveDefaults(options) };
}

function versionFiveDefaults(options: ts.CompilerOptions): ts.CompilerOptions {
  const target = options.target || versionFiveTarget(options);
  const module =
    options.module ?? (target === ScriptTarget.ES5 ? ModuleKind.CommonJS : ModuleKind.ES2015);
  if (isNodeModule(options) || module === ModuleKind.Preserve) return { target };
  const moduleResolution =
    options.moduleResolution ??
    (module === ModuleKind.CommonJS ? ModuleResolutionKind.Node10 : ModuleResolutionKind.Classic);
  const esModuleInterop = options.esModuleInterop ?? false;
  const allowSyntheticDefaultImports =
    esModuleInterop ||
    module === ModuleKind.System ||
    moduleResolution === ModuleResolutionKind.Bundler;
  return { target, module, moduleResolution, esModuleInterop, allowSyntheticDefaultImports };
}

function versionFiveTarget(options: ts.CompilerOptions): ts.ScriptTarget {
  if (options.module === ModuleKind.NodeNext) return ScriptTarget.ESNext;
  if (options.module === ModuleKind.Node20) return ScriptTarget.ES2023;
  return isNodeModule(options) ? ScriptTarget.ES2022 : ScriptTarget.ES5;
}
