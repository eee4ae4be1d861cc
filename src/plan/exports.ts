import { ts } from 'ts-morph';
import { remember } from '../code/memo';
import { isNodeModule } from '../project/compiler-options';
import { isRuntimeText } from '../project/runtime-file';
import { isEsm } from '../project/specifier';
import { type Export, RUNTIME } from '../targets/target';

const runtimes = new WeakMap<ts.SourceFile, boolean>();
const resolutions = new WeakMap<ts.CompilerOptions, ts.ModuleResolutionCache>();

export function isRuntime(source: ts.SourceFile): boolean {
  return remember(runtimes, source, () => isRuntimeText(source.text));
}

export function isName(node: ts.Node): boolean {
  return ts.isIdentifier(node) || (ts.isPropertyAccessExpression(node) && isName(node.expression));
}

/** The properties that lead from a module to a wanted export. */
export function pathOf({ imported, member }: Export): string[] {
  return [imported, member ?? '*'].filter((part) => part !== '*');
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

  /** What a name stands for, through imports and re-exports. */
  behind(node: ts.Node): ts.Symbol | undefined {
    return this.resolved(this.checker.getSymbolAtLocation(node));
  }

  /** The properties that lead from a symbol to a wanted export, if it is on the way there. */
  pathFrom(symbol: ts.Symbol, way: Export): string[] | undefined {
    const path = pathOf(way);
    if (way.from === RUNTIME) {
      const home = symbol.declarations?.[0]?.getSourceFile();
      if (!home || !isRuntime(home)) return undefined;
      if (symbol.declarations?.[0] === home) return path;
      return symbol.name === path[0] ? path.slice(1) : undefined;
    }
    const at = this.trailTo(way).lastIndexOf(symbol);
    return at < 0 || (at === 0 && way.imported === 'default') ? undefined : path.slice(at);
  }

  resolved(symbol: ts.Symbol | undefined): ts.Symbol | undefined {
    const isAlias = symbol && symbol.flags & ts.SymbolFlags.Alias;
    const origin = isAlias ? this.checker.getAliasedSymbol(symbol) : symbol;
    // A namespace import may be a copy of its module's symbol.
    const [home] = origin?.declarations ?? [];
    if (!home) return undefined;
    return (ts.isSourceFile(home) && this.checker.getSymbolAtLocation(home)) || origin;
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
        trail.push(this.resolved(this.checker.tryGetMemberInModuleExports(name, holder)));
      }
      return trail;
    });
  }

  private moduleOf(specifier: string): ts.Symbol | undefined {
    return remember(this.modules, specifier, () => {
      const path = this.fileOf(specifier);
      const file = path === undefined ? undefined : this.program.getSourceFile(path);
      return file && this.checker.getSymbolAtLocation(file);
    });
  }
}
