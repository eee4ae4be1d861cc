import { isAbsolute } from 'node:path';
import { ts } from 'ts-morph';
import { mayBeMocked } from '../analysis/mocks/replaced';
import { someOwn } from '../analysis/tree';
import { isProjectFile, isRuntime } from '../analysis/mentions';
import { groupBy, remember } from '../code/memo';
import { importedNamesOf } from '../edit/imported-names';
import { importedModules, isTypeOnly, moduleOf } from '../edit/module-syntax';
import { nearestPackage } from '../project/packages';
import { isJavaScript, relativeTo } from '../project/paths';
import { importSpecifier } from '../project/specifier';
import { isTestPath } from '../project/test-files';
import { skip } from '../rewrite/site';
import type { Export } from '../targets/target';
import type { Exports } from './exports';

/** One name that a file of the project takes from a module. */
interface Habit {
  readonly importer: ts.SourceFile;
  readonly specifier: string;
  readonly module: ts.SourceFile;
  readonly isNamespace: boolean;
  readonly local: string;
}

/** A way through one of the project's modules. */
export interface TeamWay extends Export {
  readonly path: readonly string[];
}

const habits = new WeakMap<ts.Program, Map<unknown, Habit[]>>();

/** Decides whether a file imports something new through a module of the project's own. */
export class TeamModules {
  private readonly checker: ts.TypeChecker;

  constructor(
    private readonly source: ts.SourceFile,
    private readonly program: ts.Program,
    private readonly exports: Exports,
    private readonly library: {
      readonly target: unknown;
      isLoaded(): boolean;
      holds(file: ts.SourceFile): boolean;
      declares(symbol: ts.Symbol): boolean;
    },
  ) {
    this.checker = program.getTypeChecker();
  }

  /** The module that the file takes the library from, or else the one that most of its package does. */
  wayTo(ways: readonly Export[]): TeamWay | undefined {
    const all = this.library.isLoaded() ? this.habits() : [];
    if (!all.some(({ module }) => isTeams(module))) return undefined;
    const own = all.filter(({ importer }) => importer === this.source);
    const home = nearestPackage(this.source.fileName) ?? '';
    const others = all.filter(({ importer }) => importer.fileName.startsWith(`${home}/`));
    const mayLoad = (module: ts.SourceFile): boolean =>
      own.some((habit) => habit.module === module) ||
      (isJavaScript(module.fileName) === isJavaScript(this.source.fileName) &&
        !isTestPath(relativeTo(home, module.fileName)) &&
        this.isQuiet(module));
    for (const [module, uses] of [...byUse(own), ...byUse(others)]) {
      const way = this.through(module, uses, ways);
      if (way && !isTeams(module)) return undefined;
      if (way && mayLoad(module) && !mayBeMocked(module.fileName, this.program)) return way;
    }
    return undefined;
  }

  /** A way to a file that no other way leads to. */
  direct(way: Export): Export {
    if (!isAbsolute(way.from)) return way;
    const module = this.program.getSourceFile(way.from);
    if (module && !way.typeOnly && this.loadedBy(module).has(this.source))
      skip('target-unreachable', "The module of the project's Result imports this file.");
    const isNew = !!module && !way.typeOnly && !this.loadedBy(this.source).has(module);
    if (isNew && [...this.loadedBy(module)].some(actsOnLoad))
      skip(
        'target-unreachable',
        "The module of the project's Result would run sooner than it does.",
      );
    if (!way.typeOnly && mayBeMocked(way.from, this.program))
      skip('mocked', "A test mocks the module of the project's Result.");
    return { ...way, from: importSpecifier(this.source, way.from, this.program) };
  }

  private through(
    module: ts.SourceFile,
    uses: readonly Habit[],
    ways: readonly Export[],
  ): TeamWay | undefined {
    const symbol = this.checker.getSymbolAtLocation(module);
    const [route] = ways
      .flatMap((way) => {
        const path = symbol && this.exports.pathFrom(symbol, way);
        return path?.length ? { way, path } : [];
      })
      .sort((a, b) => a.path.length - b.path.length);
    if (!route || route.path[0] === 'default') return undefined;
    const { way, path } = route;
    const [[usual, [{ isNamespace, local }]]] = [
      ...groupBy(uses, ({ specifier }) => (specifier.startsWith('.') ? '.' : specifier)),
    ].sort(([, a], [, b]) => b.length - a.length);
    const from =
      uses.find(({ importer }) => importer === this.source)?.specifier ??
      (usual !== '.' && this.exports.fileOf(usual) === module.fileName
        ? usual
        : this.relativeSpecifier(module, uses));
    const { typeOnly } = way;
    return isNamespace
      ? { from, imported: '*', names: [local], path, typeOnly }
      : { from, imported: path[0], names: [path[0], ...way.names], path: path.slice(1), typeOnly };
  }

  private relativeSpecifier(module: ts.SourceFile, uses: readonly Habit[]): string {
    const specifier = importSpecifier(this.source, module.fileName, this.program);
    const namesIndex = uses.some((habit) => habit.specifier.endsWith('/index'));
    return namesIndex ? specifier : specifier.replace(/(?<=[^./])\/index$/, '');
  }

  /**
   * Whether importing it can change nothing else: not the order in which modules run, nor what a
   * test's mock of it has to provide. A barrel of a whole folder is not.
   */
  private isQuiet(module: ts.SourceFile): boolean {
    const isAboutLibrary = (file: ts.SourceFile): boolean => {
      const symbol = this.checker.getSymbolAtLocation(file);
      const offered = symbol ? this.checker.getExportsOfModule(symbol) : [];
      return file === module || offered.some((each) => this.library.declares(each));
    };
    return [...this.loadedBy(module)].every(
      (file) => file !== this.source && !actsOnLoad(file) && isAboutLibrary(file),
    );
  }

  /** The module, and each file of the project that runs when it is imported. */
  private loadedBy(module: ts.SourceFile): Set<ts.SourceFile> {
    const loaded = new Set([module]);
    for (const file of loaded) {
      for (const statement of file.statements) {
        const next = isTypeOnly(statement) ? undefined : this.moduleAt(moduleOf(statement));
        if (next && isProjectFile(next)) loaded.add(next);
      }
    }
    return loaded;
  }

  private moduleAt(specifier: ts.Node | undefined): ts.SourceFile | undefined {
    const found = specifier && this.checker.getSymbolAtLocation(specifier)?.valueDeclaration;
    return found && ts.isSourceFile(found) ? found : undefined;
  }

  /** Every import of the library's names, but for those in modules that only hand them on. */
  private habits(): readonly Habit[] {
    const byTarget = remember(habits, this.program, () => new Map<unknown, Habit[]>());
    return remember(byTarget, this.library.target, () => {
      const files = this.program
        .getSourceFiles()
        .filter((file) => isProjectFile(file) && !isRuntime(file));
      const found = files.flatMap((file) => this.habitsOf(file));
      const modules = new Set(found.map(({ module }) => module));
      return found.filter(({ importer }) => !modules.has(importer));
    });
  }

  private habitsOf(importer: ts.SourceFile): Habit[] {
    const literals = importedModules(importer);
    return importedNamesOf(importer).flatMap(({ name, specifier, imported }) => {
      const module = this.moduleAt(literals.find(({ text }) => text === specifier));
      if (!module || !(isProjectFile(module) || this.library.holds(module))) return [];
      const symbol = this.checker.getSymbolAtLocation(name);
      if (!symbol || !this.library.declares(symbol)) return [];
      return { importer, specifier, module, isNamespace: imported === '*', local: name.text };
    });
  }
}

/** It does something, or reads the environment, so that it matters when it is loaded. */
function actsOnLoad({ statements }: ts.SourceFile): boolean {
  const readsEnvironment = (node: ts.Node): boolean =>
    ts.isPropertyAccessExpression(node) && node.name.text === 'env';
  return statements.some(
    (each) =>
      ts.isExpressionStatement(each) ||
      ts.isIfStatement(each) ||
      (ts.isVariableStatement(each) && someOwn([each], readsEnvironment)),
  );
}

function isTeams(module: ts.SourceFile): boolean {
  return isProjectFile(module) && !isRuntime(module);
}

/** The modules, the one that most files import first. */
function byUse(uses: readonly Habit[]): [ts.SourceFile, Habit[]][] {
  const filesIn = (some: readonly Habit[]): number => new Set(some.map((h) => h.importer)).size;
  return [...groupBy(uses, ({ module }) => module)].sort(
    ([first, a], [second, b]) =>
      filesIn(b) - filesIn(a) || Number(isTeams(second)) - Number(isTeams(first)),
  );
}
