import { isAbsolute } from 'node:path';
import { ts } from 'ts-morph';
import { isConst } from '../analysis/bindings';
import { isProjectFile, isRuntime } from '../analysis/mentions';
import { remember } from '../code/memo';
import { isNodeModule } from '../project/compiler-options';
import { isEsm } from '../project/specifier';
import { type Export, RUNTIME } from '../targets/target';

const resolutions = new WeakMap<ts.CompilerOptions, ts.ModuleResolutionCache>();

export function isName(node: ts.Node): boolean {
  return ts.isIdentifier(node) || (ts.isPropertyAccessExpression(node) && isName(node.expression));
}

/** The properties that lead from a module to a wanted export. */
export function pathOf({ imported, member }: Export): string[] {
  return [imported, member ?? '*'].filter((part) => part !== '*');
}

/** The name that one of the project's declarations is just another name for. */
function otherNameIn(declaration: ts.Declaration, asType: boolean): ts.Node | undefined {
  if (!isProjectFile(declaration.getSourceFile())) return undefined;
  if (ts.isVariableDeclaration(declaration)) {
    const { initializer, type } = declaration;
    return initializer && !type && isName(initializer) && isConst(declaration)
      ? initializer
      : undefined;
  }
  if (!asType || !ts.isTypeAliasDeclaration(declaration)) return undefined;
  const { type, typeParameters } = declaration;
  if (!ts.isTypeReferenceNode(type) || !typeParameters) return undefined;
  const given = type.typeArguments?.map((each) => each.getText()).join();
  const taken = typeParameters.map(({ name, constraint }) => !constraint && name.text).join();
  return given === taken ? type.typeName : undefined;
}

/** The symbols behind a library's exports, so that a re-export or an alias is known for what it is. */
export class Exports {
  private readonly checker: ts.TypeChecker;
  private readonly modules = new Map<string, ts.Symbol | undefined>();
  private readonly trails = new Map<string, (ts.Symbol | undefined)[]>();

  constructor(
    private readonly source: ts.SourceFile,
    private readonly program: ts.Program,
  ) {
    this.checker = program.getTypeChecker();
  }

  /** The properties that lead from a name to a wanted export, if it is on the way there. */
  pathFrom(name: ts.Symbol, way: Export): string[] | undefined {
    const symbol = this.resolved(name, way.typeOnly);
    const direct = symbol && this.pathAlong(symbol, way);
    const [home] = symbol?.declarations ?? [];
    if (!symbol || direct || !home || !ts.isSourceFile(home) || !isProjectFile(home)) return direct;
    const paths = this.checker.getExportsOfModule(symbol).flatMap((offered) => {
      const origin = this.resolved(offered, way.typeOnly);
      const rest = origin && this.pathAlong(origin, way);
      return rest ? [[offered.name, ...rest]] : [];
    });
    return paths.sort((a, b) => a.length - b.length).at(0);
  }

  /**
   * What a name stands for, through imports, re-exports and `const ok = neverthrow.ok`. For a type,
   * also through `export type`, and an alias that only passes its parameters on.
   */
  resolved(name: ts.Symbol | undefined, asType = false): ts.Symbol | undefined {
    const seen = new Set<ts.Symbol>();
    for (let symbol = name; symbol && !seen.has(symbol);) {
      seen.add(symbol);
      const [declaration] = symbol.declarations ?? [];
      if (!declaration) return undefined;
      // A namespace import may be a copy of its module's symbol.
      if (ts.isSourceFile(declaration))
        return this.checker.getSymbolAtLocation(declaration) ?? symbol;
      if (symbol.flags & ts.SymbolFlags.Alias) {
        // The file's own `import type` can be made an import of the value.
        const isOwn = declaration.getSourceFile() === this.source;
        if (!asType && !isOwn && ts.isTypeOnlyImportOrExportDeclaration(declaration)) break;
        symbol = this.checker.getImmediateAliasedSymbol(symbol);
      } else {
        const other = symbol.declarations?.length === 1 && otherNameIn(declaration, asType);
        if (!other) return symbol;
        symbol = this.checker.getSymbolAtLocation(other);
      }
    }
    return undefined;
  }

  private pathAlong(symbol: ts.Symbol, way: Export): string[] | undefined {
    const path = pathOf(way);
    if (way.from === RUNTIME) {
      const [declaration] = symbol.declarations ?? [];
      if (!declaration || !isRuntime(declaration.getSourceFile())) return undefined;
      if (ts.isSourceFile(declaration) || ts.isModuleDeclaration(declaration)) return path;
      return symbol.name === path[0] ? path.slice(1) : undefined;
    }
    const at = this.trailTo(way).lastIndexOf(symbol);
    return at < 0 || (at === 0 && way.imported === 'default') ? undefined : path.slice(at);
  }

  /** The file that a specifier leads to from this one. */
  fileOf(specifier: string): string | undefined {
    const options = this.program.getCompilerOptions();
    const { ESNext, CommonJS } = ts.ModuleKind;
    const format = isEsm(this.source, this.program) ? ESNext : CommonJS;
    const cache = remember(resolutions, options, () =>
      ts.createModuleResolutionCache(this.program.getCurrentDirectory(), (name) => name, options),
    );
    return ts.resolveModuleName(
      specifier,
      this.source.fileName,
      options,
      ts.sys,
      cache,
      undefined,
      isNodeModule(options) ? format : undefined,
    ).resolvedModule?.resolvedFileName;
  }

  /** The module, and then each export on the way that a module has. */
  private trailTo(way: Export): (ts.Symbol | undefined)[] {
    const path = pathOf(way);
    return remember(this.trails, [way.from, ...path].join(' '), () => {
      const trail = [this.moduleOf(way.from)];
      for (const name of path) {
        const holder = trail.at(-1);
        const isModule = holder && holder.flags & ts.SymbolFlags.Module;
        if (!isModule) break;
        trail.push(this.resolved(this.checker.tryGetMemberInModuleExports(name, holder), true));
      }
      return trail;
    });
  }

  private moduleOf(specifier: string): ts.Symbol | undefined {
    return remember(this.modules, specifier, () => {
      const path = isAbsolute(specifier) ? specifier : this.fileOf(specifier);
      const file = path === undefined ? undefined : this.program.getSourceFile(path);
      return file && this.checker.getSymbolAtLocation(file);
    });
  }
}
