import { isAbsolute, parse } from 'node:path';
import { ts } from 'ts-morph';
import { isBuiltIn } from '../analysis/bindings';
import { circularImports } from '../analysis/import-cycles';
import { isProjectFile, isRuntime } from '../analysis/mentions';
import { firstFree } from '../analysis/names';
import type { Code } from '../code/code';
import type { Match } from '../code/match';
import { remember } from '../code/memo';
import type { Operation } from '../code/operations';
import type { ImportNeed } from '../edit/import-need';
import { type ImportedName, importedNamesOf } from '../edit/imported-names';
import { canImport } from '../edit/imports';
import { isJavaScriptFile } from '../edit/module-syntax';
import { skip } from '../rewrite/site';
import {
  type Export,
  helperExport,
  RUNTIME,
  type Scope,
  type Target,
  type Use,
} from '../targets/target';
import { spellMatch } from '../targets/ts-pattern';
import type { RuntimeFile } from '../project/runtime-file';
import { importSpecifier } from '../project/specifier';
import { Exports, isName, pathOf } from './exports';
import { ImportNames, MARKER, type Place } from './import-names';
import { PackageImports } from './package-imports';
import type { ProjectSetting } from './setting';
import { TeamModules } from './team-modules';

type Spell = (operation: Operation | Match) => Code;

interface Binding extends ImportedName {
  /** The specifier, or `RUNTIME` if that leads to a runtime file which is not there yet. */
  readonly from: string;
  readonly symbol: ts.Symbol | undefined;
}

/** An import, and the properties that lead from its name to what is wanted. */
interface Route {
  readonly need: ImportNeed;
  readonly path: readonly string[];
}

/** What a target may ask about the edit that it spells for. */
export interface Occasion extends Pick<Scope, 'needsExplicitTypes'> {
  /** The text that the edit replaces. */
  readonly replaced: string;
  /** The whole file with the edit, spelled in this way. */
  preview(spell: Spell): string;
}

const loaded = new WeakMap<ts.Program, Map<Target, boolean>>();

/** The target as one file sees it: what it already imports, and what new imports will be called. */
export class Library {
  private readonly target: Target;
  private readonly checker: ts.TypeChecker;
  private readonly packages: PackageImports;
  private readonly exports: Exports;
  private readonly names: ImportNames;
  private readonly team: TeamModules;
  private imported: readonly Binding[] | undefined;
  private circular: readonly string[] | undefined;

  constructor(
    private readonly source: ts.SourceFile,
    private readonly program: ts.Program,
    private readonly setting: ProjectSetting,
  ) {
    this.target = setting.targetFor(source.fileName);
    this.checker = program.getTypeChecker();
    this.packages = new PackageImports(source, program, setting);
    this.exports = new Exports(source, program);
    this.names = new ImportNames(source, this.checker);
    this.team = new TeamModules(source, program, this.exports, {
      target: this.target,
      isLoaded: () => this.isLoaded(),
      holds: (file) => this.holds(file),
      declares: (symbol) => this.offers(symbol),
    });
  }

  isLibraryName = (name: string): boolean =>
    this.bindings.some(
      ({ name: own, from, imported, symbol }) =>
        own.text === name &&
        (this.target.owns(from, imported) ||
          (!!symbol && !from.startsWith(this.target.name) && this.offers(symbol))),
    );

  /** Whether a file is the library's, the runtime, or holds the project's own Result. */
  holds(home: ts.SourceFile): boolean {
    const { name, own } = this.target;
    if (isRuntime(home) || own?.files.includes(home.fileName)) return true;
    if (own || name === 'local') return false;
    return /^.*\/node_modules\/(.*)/.exec(home.fileName)?.[1].startsWith(name) === true;
  }

  /** Whether the program holds any file of it. */
  isLoaded(): boolean {
    const byTarget = remember(loaded, this.program, () => new Map<Target, boolean>());
    return remember(byTarget, this.target, () =>
      this.program.getSourceFiles().some((each) => this.holds(each)),
    );
  }

  /** Whether some code, such as `O.some`, stands for one of these exports, under whatever name. */
  isNamedBy(node: ts.Node, ways: readonly Export[], after: readonly string[] = []): boolean {
    if (!isName(node)) return false;
    let root = node;
    while (ts.isPropertyAccessExpression(root)) root = root.expression;
    const binding = this.bindings.find(({ name }) => name.text === (root as ts.Identifier).text);
    if (!binding || this.checker.getSymbolAtLocation(root) !== binding.symbol) return false;
    const symbol = this.checker.getSymbolAtLocation(node);
    const leadsThere = (way: Export): boolean => {
      const path =
        node === root ? this.pathFrom(binding, way) : symbol && this.exports.pathFrom(symbol, way);
      return path?.join() === after.join();
    };
    return (
      ways.some(leadsThere) ||
      (ts.isPropertyAccessExpression(node) &&
        this.isNamedBy(node.expression, ways, [node.name.text, ...after]))
    );
  }

  /** Spells operations that will stand at `node`, and notes the imports that they use. */
  speller(node: ts.Node, imports: ImportNeed[], occasion: Occasion): Spell {
    const routes = new Map<string, Route>();
    return this.spellerWith(occasion, (...ways) => {
      const key = JSON.stringify(ways);
      let marked: string | undefined;
      const place: Place = {
        node,
        replaced: occasion.replaced,
        marked: () =>
          (marked ??= occasion.preview(
            this.spellerWith(occasion, (...each) => (JSON.stringify(each) === key ? MARKER : '$')),
          )),
      };
      const { need, path } = routes.get(key) ?? this.reach(ways, place);
      routes.set(key, { need, path });
      this.circular ??= circularImports(this.source, this.program);
      imports.push({ ...need, precedes: this.circular });
      return [need.local, ...path].join('.');
    });
  }

  hidesUndefinedAt(node: ts.Node): boolean {
    return !isBuiltIn('undefined', node, { checker: this.checker });
  }

  private spellerWith(occasion: Occasion, use: Use): Spell {
    const { strict, strictNullChecks = strict !== false } = this.program.getCompilerOptions();
    const scope: Scope = {
      use,
      runtimeHas: (part) => this.runtime().has(part),
      helper: (name) => (this.runtime().has(name) ? use(helperExport(name)) : undefined),
      isEsm: () => this.packages.isEsm,
      isJavaScript: isJavaScriptFile(this.source),
      hasStrictNulls: strictNullChecks,
      infersTypeGuards: this.setting.infersTypeGuards,
      needsExplicitTypes: occasion.needsExplicitTypes,
      freeName: (wanted) => {
        const taken = new Set(occasion.replaced.match(/[\w$]+/g));
        return firstFree([wanted], (name) => taken.has(name) || this.isLibraryName(name));
      },
    };
    return (operation) =>
      operation.kind === 'match' ? spellMatch(operation, use) : this.target.spell(operation, scope);
  }

  private get bindings(): readonly Binding[] {
    return (this.imported ??= importedNamesOf(this.source).map((each) => {
      const symbol = this.checker.getSymbolAtLocation(each.name);
      const isMissingRuntime =
        each.specifier.startsWith('.') &&
        (each.imported === 'Option' || each.imported === 'Result') &&
        !this.exports.resolved(symbol) &&
        each.specifier === importSpecifier(this.source, this.runtime().path, this.program);
      return { ...each, symbol, from: isMissingRuntime ? RUNTIME : each.specifier };
    }));
  }

  /** Whether a name leads to the library, or to a module of the project's that hands it on. */
  private offers(symbol: ts.Symbol): boolean {
    if (!this.isLoaded()) return false;
    const origin = this.exports.resolved(symbol, true);
    const [declaration] = origin?.declarations ?? [];
    if (!origin || !declaration) return false;
    if (ts.isSourceFile(declaration) && isProjectFile(declaration)) {
      const offered = this.checker.getExportsOfModule(origin);
      return offered.some((each) => !(each.flags & ts.SymbolFlags.Module) && this.declares(each));
    }
    return this.declares(origin);
  }

  private declares(symbol: ts.Symbol): boolean {
    const origin = this.exports.resolved(symbol, true);
    const home = origin?.declarations?.[0].getSourceFile();
    if (!origin || !home || !this.holds(home)) return false;
    const { own } = this.target;
    // The file of a project's Result may hold anything else as well.
    const ways = [own?.type, own?.ok.maker, own?.err.maker, own?.unwrap];
    return !own || isRuntime(home) || ways.some((way) => way?.imported === origin.name);
  }

  private pathFrom(binding: Binding, way: Export): string[] | undefined {
    if (binding.from !== way.from)
      return binding.symbol && this.isLoaded()
        ? this.exports.pathFrom(binding.symbol, way)
        : undefined;
    // This also serves where the package has no types to be found.
    const path = pathOf(way);
    if (binding.imported === '*') return way.imported === 'default' ? undefined : path;
    return binding.imported === path[0] ? path.slice(1) : undefined;
  }

  private reach(ways: readonly Export[], place: Place): Route {
    if (!canImport(this.source)) skip('not-a-module');
    if (this.target.own?.files.includes(this.source.fileName))
      skip('target-unsupported', "This file declares the project's Result, so it stays as it is.");
    if (ways[0].from === this.source.fileName)
      skip('target-unsupported', "This file declares the project's unwrap, so it stays as it is.");
    const existing = this.existingRoute(ways, place);
    if (!existing) this.requireUnmocked(ways[0]);
    if (ways[0].from !== RUNTIME) return existing ?? this.newRoute(ways, place);

    const { path: file, create, obstacle, has, whyKept } = this.runtime();
    if (obstacle && !existing) skip('runtime-unreachable', obstacle);
    const part = ways[0].imported;
    if (!existing && whyKept && !has(part))
      skip('runtime-edited', `${whyKept}, and has no ${part}.`);
    const { need, path } = existing ?? this.newRoute(ways, place);
    return { need: { ...need, part, creates: create === undefined ? undefined : file }, path };
  }

  private requireUnmocked({ from }: Export): void {
    const home = this.setting.project.repository.packageOf(this.source.fileName);
    const { automocks, unmocked } = this.setting.runnerOf({ fileName: `${home}/package.json` });
    if (!automocks) return;
    const path = from === RUNTIME ? this.runtime().path : from;
    const name = isAbsolute(path) ? parse(path).name : path.split('/')[0];
    if (!unmocked.includes(name))
      skip(
        'mocked',
        `Jest's \`automock\` would replace \`${name}\`. List it in \`unmockedModulePathPatterns\`.`,
      );
  }

  private existingRoute(ways: readonly Export[], place: Place): Route | undefined {
    const routes = ways.flatMap((way) =>
      this.bindings.flatMap((binding): Route[] => {
        const { name, imported, specifier: from } = binding;
        const path = this.pathFrom(binding, way);
        if (!path || this.names.isHidden(name.text, place)) return [];
        return [{ need: { from, imported, local: name.text, typeOnly: way.typeOnly }, path }];
      }),
    );
    return routes.sort((a, b) => a.path.length - b.path.length).at(0);
  }

  private newRoute(ways: readonly Export[], place: Place): Route {
    const team = this.team.wayTo(ways);
    let way = team ?? this.directWay(ways);
    let local = this.names.available(way, place);
    // `fromThrowable` by itself reads better than `NeverthrowResult.fromThrowable`.
    const spare = ways.find(({ from, lastResort }) => from === way.from && lastResort);
    if (spare && !way.names.slice(0, -1).includes(local)) {
      way = spare;
      local = this.names.available(way, place);
    }
    this.names.claim(local, way);
    const { from, imported, member, typeOnly } = way;
    const path = way === team ? team.path : member ? [member] : [];
    return { need: { from, imported, local, typeOnly }, path };
  }

  private directWay(ways: readonly Export[]): Export {
    const [first] = ways;
    if (first.from === RUNTIME)
      return { ...first, from: importSpecifier(this.source, this.runtime().path, this.program) };
    const own = this.team.direct(first);
    return own === first ? this.packages.choose(ways) : own;
  }

  private runtime(): RuntimeFile {
    return this.setting.runtimeFor(this.source.fileName);
  }
}
