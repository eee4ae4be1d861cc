import { ts } from 'ts-morph';
import { identifiersNamed } from '../analysis/bindings';
import { firstFree } from '../analysis/names';
import type { Code } from '../code/code';
import type { Match } from '../code/match';
import type { Operation } from '../code/operations';
import type { ImportNeed } from '../edit/import-need';
import { type ImportedName, importedNamesOf } from '../edit/imported-names';
import { canImport } from '../edit/imports';
import { isJavaScriptFile } from '../edit/module-syntax';
import { skip } from '../rewrite/site';
import { type Export, helperExport, RUNTIME, type Scope, type Target } from '../targets/target';
import { spellMatch } from '../targets/ts-pattern';
import { isRuntimeText, type RuntimeFile } from '../project/runtime-file';
import { aliasedImports, importSpecifier } from '../project/specifier';
import { Exports, isName } from './exports';
import { PackageImports } from './package-imports';
import type { ProjectSetting } from './setting';

interface Binding extends ImportedName {
  /** The specifier, or `RUNTIME` if the name leads to the runtime file. */
  readonly from: string;
}

/** What a target may ask about the edit that it spells for. */
export interface Occasion extends Pick<Scope, 'needsExplicitTypes'> {
  /** The text that the edit replaces. */
  readonly replaced: string;
}

/** The target as one file sees it: what it already imports, and what new imports will be called. */
export class Library {
  private readonly bindings: readonly Binding[];
  private readonly target: Target;
  private readonly packages: PackageImports;
  private readonly exports: Exports;
  private aliases: readonly string[] | undefined;
  private readonly added = new Map<string, Export>();

  constructor(
    private readonly source: ts.SourceFile,
    private readonly program: ts.Program,
    private readonly setting: ProjectSetting,
  ) {
    this.target = setting.targetFor(source.fileName);
    this.exports = new Exports(source, program);
    this.packages = new PackageImports(source, program, setting);
    this.bindings = importedNamesOf(source).map((each) => ({
      ...each,
      from: this.isRuntime(each.name, each.imported, each.specifier) ? RUNTIME : each.specifier,
    }));
  }

  isLibraryName = (name: string): boolean =>
    this.bindings.some(
      (binding) => binding.name.text === name && this.target.owns(binding.from, binding.imported),
    );

  /** Whether some code, such as `O.some`, stands for one of these exports, under whatever name. */
  isNamedBy(node: ts.Node, ways: readonly Export[], after: readonly string[] = []): boolean {
    if (!isName(node)) return false;
    let root = node;
    while (ts.isPropertyAccessExpression(root)) root = root.expression;
    const binding = this.bindings.find(({ name }) => name.text === (root as ts.Identifier).text);
    if (!binding || !this.isVisible(binding, node)) return false;
    const symbol = this.exports.behind(node);
    const leadsThere = (way: Export): boolean => {
      const path =
        (symbol && this.exports.pathFrom(symbol, way)) ??
        (node === root ? pathFrom(binding, way) : undefined);
      return path?.join() === after.join();
    };
    return (
      ways.some(leadsThere) ||
      (ts.isPropertyAccessExpression(node) &&
        this.isNamedBy(node.expression, ways, [node.name.text, ...after]))
    );
  }

  /** Spells operations that will stand at `place`, and notes the imports that they use. */
  speller(
    place: ts.Node,
    imports: ImportNeed[],
    occasion: Occasion,
  ): (operation: Operation | Match) => Code {
    const scope: Scope = {
      use: (...ways) => {
        const { need, path } = this.reach(ways, place);
        this.aliases ??= aliasedImports(this.source, this.program);
        imports.push({ ...need, precedes: this.aliases });
        return [need.local, ...path].join('.');
      },
      helper: (name) => (this.runtime().has(name) ? scope.use(helperExport(name)) : undefined),
      isEsm: () => this.packages.isEsm,
      isJavaScript: isJavaScriptFile(this.source),
      infersTypeGuards: this.setting.infersTypeGuards,
      needsExplicitTypes: occasion.needsExplicitTypes,
      freeName: (wanted) => {
        const taken = new Set(occasion.replaced.match(/[\w$]+/g));
        return firstFree([wanted], (name) => taken.has(name) || this.isLibraryName(name));
      },
    };
    return (operation) =>
      operation.kind === 'match'
        ? spellMatch(operation, scope.use)
        : this.target.spell(operation, scope);
  }

  /** An import, and the properties that lead from its name to what is wanted. */
  private reach(ways: readonly Export[], place: ts.Node): { need: ImportNeed; path: string[] } {
    if (!canImport(this.source)) skip('not-a-module');
    const [existing] = ways
      .flatMap((way) =>
        this.bindings.flatMap((binding) => {
          const path = pathFrom(binding, way);
          return path && this.isVisible(binding, place) ? { way, binding, path } : [];
        }),
      )
      .sort((a, b) => a.path.length - b.path.length);
    const way = existing?.way ?? (ways[0].from === RUNTIME ? ways[0] : this.packages.choose(ways));
    const { imported } = existing?.binding ?? way;
    const local = existing?.binding.name.text ?? this.nameFor(way);
    const path = existing?.path ?? (way.member ? [way.member] : []);
    const need = { from: way.from, imported, local, typeOnly: way.typeOnly };
    if (way.from !== RUNTIME) return { need, path };

    const { path: file, create, obstacle, has, whyKept } = this.runtime();
    if (obstacle && !existing) skip('runtime-unreachable', obstacle);
    const part = way.imported;
    if (!existing && whyKept && !has(part))
      skip('runtime-edited', `${whyKept}, and has no ${part}.`);
    const from = existing?.binding.specifier ?? importSpecifier(this.source, file, this.program);
    return {
      need: { ...need, from, part, creates: create === undefined ? undefined : file },
      path,
    };
  }

  private runtime(): RuntimeFile {
    return this.setting.runtimeFor(this.source.fileName);
  }

  private isVisible({ name }: Binding, place: ts.Node): boolean {
    const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Alias;
    const symbol = this.program.getTypeChecker().resolveName(name.text, place, meaning, true);
    return !symbol || !!symbol.declarations?.includes(name.parent as ts.Declaration);
  }

  private nameFor(wanted: Export): string {
    const isFree = (name: string): boolean => {
      const holder = this.added.get(name);
      return holder
        ? holder.from === wanted.from && holder.imported === wanted.imported
        : identifiersNamed(name, this.source).length === 0;
    };
    let name = wanted.names.find(isFree);
    for (let suffix = 2; !name; suffix++) name = [`${wanted.names[0]}${suffix}`].find(isFree);
    this.added.set(name, wanted);
    return name;
  }

  private isRuntime(name: ts.Identifier, imported: string, specifier: string): boolean {
    if (imported !== 'Option' && imported !== 'Result') return false;
    const checker = this.program.getTypeChecker();
    const symbol = checker.getSymbolAtLocation(name);
    const origin =
      symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : undefined;
    const home = origin?.declarations?.[0]?.getSourceFile();
    if (home) return isRuntimeText(home.text);
    return (
      specifier.startsWith('.') &&
      specifier === importSpecifier(this.source, this.runtime().path, this.program)
    );
  }
}

/** The properties that lead from an imported name to a wanted export, if any do. */
function pathFrom(binding: Binding, { from, imported, member }: Export): string[] | undefined {
  if (binding.from !== from) return undefined;
  const path = [imported, member ?? '*'].filter((part) => part !== '*');
  if (binding.imported === '*') return imported === 'default' ? undefined : path;
  return binding.imported === path[0] ? path.slice(1) : undefined;
}
