import { ts } from 'ts-morph';
import { type ImportedName, importedNamesOf } from '../edit/imported-names';
import { skip } from '../rewrite/site';
import type { Export } from '../targets/target';
import { isNodeModule } from '../project/compiler-options';
import { groupBy, remember } from '../code/memo';
import { packageType } from '../project/packages';
import { inNodeModules } from '../project/paths';
import { isEsm } from '../project/specifier';
import type { ProjectSetting } from './setting';

const { ModuleKind } = ts;

/** A project's imports of packages, by whether the importing file is a native ES module. */
const projectImports = new WeakMap<ts.CompilerOptions, Map<boolean, ImportedName[]>>();

/** Decides how one file imports something new from a package. */
export class PackageImports {
  private readonly obstacles = new Map<string, string | undefined>();
  private readonly choices = new Map<string, Export>();
  private esm: boolean | undefined;

  constructor(
    private readonly source: ts.SourceFile,
    private readonly program: ts.Program,
    private readonly setting: ProjectSetting,
  ) {}

  get isEsm(): boolean {
    return (this.esm ??= isEsm(this.source, this.program));
  }

  /** Of the ways that resolve, the one most like the file's imports, or else the project's. */
  choose(ways: readonly Export[]): Export {
    return remember(this.choices, JSON.stringify(ways), () => {
      const own = importedNamesOf(this.source);
      const others = this.projectImports();
      const likeness = (way: Export, imports: readonly ImportedName[]): number =>
        imports.filter(({ specifier }) => styleOf(specifier) === styleOf(way.from)).length;
      const ranked = ways
        .filter(({ names }) => names.length > 0)
        .sort(
          (a, b) =>
            Number(a.lastResort ?? false) - Number(b.lastResort ?? false) ||
            likeness(b, own) - likeness(a, own) ||
            likeness(b, others) - likeness(a, others),
        );
      const way =
        ranked.find(({ from }) => !this.obstacleTo(from)) ??
        skip('target-unreachable', this.obstacleTo(ranked[0].from));
      return { ...way, names: [...usualName(way, others), ...way.names] };
    });
  }

  private projectImports(): readonly ImportedName[] {
    const { program } = this;
    const byFormat = remember(projectImports, program.getCompilerOptions(), () => {
      const found = program
        .getSourceFiles()
        .filter((file) => !file.isDeclarationFile && !inNodeModules(file.fileName))
        .flatMap(importedNamesOf)
        .filter(({ specifier }) => !specifier.startsWith('.'));
      const formats = new Map<ts.SourceFile, boolean>();
      return groupBy(found, ({ name }) => {
        const file = name.getSourceFile();
        return remember(formats, file, () => isEsm(file, program));
      });
    });
    return byFormat.get(this.isEsm) ?? [];
  }

  /** Verification cannot be left to find this: an import that does not resolve is `any`. */
  private obstacleTo(specifier: string): string | undefined {
    return remember(this.obstacles, specifier, () => {
      const { fileName } = this.source;
      const options = this.program.getCompilerOptions();
      const format = this.isEsm ? ModuleKind.ESNext : ModuleKind.CommonJS;
      const mode = isNodeModule(options) ? format : undefined;
      const found = ts.resolveModuleName(
        specifier,
        fileName,
        options,
        ts.sys,
        undefined,
        undefined,
        mode,
      ).resolvedModule?.resolvedFileName;
      if (!found)
        return `The compiler cannot resolve '${specifier}' with this \`moduleResolution\`.`;
      const mayRequireEsm =
        options.module === ModuleKind.Node20 ||
        (options.module === ModuleKind.NodeNext && this.setting.hasTypeScript(5, 8));
      if (mode !== ModuleKind.CommonJS || mayRequireEsm || packageType(found) !== 'module')
        return undefined;
      return `'${specifier}' is an ES module, which this CommonJS file may import only with \`module: nodenext\` and TypeScript 5.8 or later.`;
    });
  }
}

/** `fp-ts/lib/Option.js` and `fp-ts/lib/Either.js` have the same style. */
function styleOf(specifier: string): string {
  return specifier.replace(/\/\w+(?=(\.js)?$)/, '/*');
}

/** What the project most often calls an export. */
function usualName({ from, imported }: Export, imports: readonly ImportedName[]): string[] {
  const same = imports.filter((each) => each.specifier === from && each.imported === imported);
  return [...groupBy(same, ({ name }) => name.text)]
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, 1)
    .map(([name]) => name);
}
