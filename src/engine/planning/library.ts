import { ts } from 'ts-morph';
import { identifiersNamed } from '../../analysis/bindings';
import type { Code } from '../../code/code';
import type { Match } from '../../code/match';
import type { Operation } from '../../code/operations';
import type { ImportNeed } from '../../edit/import-need';
import { canImport } from '../../edit/imports';
import { moduleOf } from '../../edit/module-syntax';
import { skip } from '../../rewrite/site';
import { type Export, RUNTIME, type Target, type Use } from '../../targets/target';
import { spellMatch } from '../../targets/ts-pattern';
import { isRuntimeText, type RuntimeFile } from '../project/runtime-file';
import { aliasedImports, importSpecifier } from '../project/specifier';

interface Binding {
  readonly name: ts.Identifier;
  readonly imported: string;
  readonly specifier: string;
  /** The specifier, or `RUNTIME` if the name leads to the runtime file. */
  readonly from: string;
}

/** The target as one file sees it: what it already imports, and what new imports will be called. */
export class Library {
  private readonly bindings: readonly Binding[];
  private aliases: readonly string[] | undefined;
  private readonly added = new Map<string, Export>();

  constructor(
    private readonly source: ts.SourceFile,
    private readonly program: ts.Program,
    private readonly target: Target,
    private readonly runtime: () => RuntimeFile,
  ) {
    this.bindings = source.statements.flatMap((statement) => this.bindingsOf(statement));
  }

  isLibraryName = (name: string): boolean =>
    this.bindings.some((binding) => binding.name.text === name && this.target.owns(binding.from));

  /** Spells operations that will stand at `place`, and notes the imports that they use. */
  speller(place: ts.Node, imports: ImportNeed[]): (operation: Operation | Match) => Code {
    const use: Use = (wanted) => {
      const need = this.needFor(wanted, place);
      this.aliases ??= aliasedImports(this.source, this.program);
      imports.push({ ...need, precedes: this.aliases });
      return need.local;
    };
    return (operation) =>
      operation.kind === 'match' ? spellMatch(operation, use) : this.target.spell(operation, use);
  }

  private needFor(wanted: Export, place: ts.Node): ImportNeed {
    if (!canImport(this.source)) skip('not-a-module');
    const { imported, typeOnly } = wanted;
    const existing = this.bindings.find(
      (binding) =>
        binding.from === wanted.from &&
        binding.imported === imported &&
        this.isVisible(binding, place),
    );
    const local = existing?.name.text ?? this.nameFor(wanted);
    if (wanted.from !== RUNTIME) return { from: wanted.from, imported, local, typeOnly };

    const { path, create, obstacle } = this.runtime();
    if (obstacle && !existing) skip('runtime-unreachable', obstacle);
    const from = existing?.specifier ?? importSpecifier(this.source, path, this.program);
    return { from, imported, local, typeOnly, creates: create === undefined ? undefined : path };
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

  private bindingsOf(statement: ts.Statement): Binding[] {
    const specifier = moduleOf(aliasedBy(statement) ?? statement)?.text;
    if (specifier === undefined) return [];
    return namesBoundBy(statement).map(([name, imported]) => ({
      name,
      imported,
      specifier,
      from: this.isRuntime(name, imported, specifier) ? RUNTIME : specifier,
    }));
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

/** The `import adt = require(…)` that an `import Option = adt.Option` draws on. */
function aliasedBy(statement: ts.Statement): ts.Statement | undefined {
  if (!ts.isImportEqualsDeclaration(statement)) return undefined;
  const reference = statement.moduleReference;
  if (!ts.isQualifiedName(reference)) return undefined;
  return statement
    .getSourceFile()
    .statements.filter(ts.isImportEqualsDeclaration)
    .find(({ name }) => name.text === reference.left.getText());
}

/** The local names of an `import` or a `require`, each with the export that it stands for. */
function namesBoundBy(statement: ts.Statement): [ts.Identifier, string][] {
  const members = (
    elements: readonly (ts.ImportSpecifier | ts.BindingElement)[],
  ): [ts.Identifier, string][] =>
    elements.flatMap(({ name, propertyName }) =>
      ts.isIdentifier(name) ? [[name, (propertyName ?? name).getText()]] : [],
    );
  if (ts.isImportEqualsDeclaration(statement)) {
    const { name, moduleReference: reference } = statement;
    return [[name, ts.isQualifiedName(reference) ? reference.right.text : '*']];
  }
  if (ts.isVariableStatement(statement)) {
    const [{ name }] = statement.declarationList.declarations;
    if (ts.isIdentifier(name)) return [[name, '*']];
    return ts.isObjectBindingPattern(name) ? members(name.elements) : [];
  }
  const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
  const named = clause?.namedBindings;
  const own: [ts.Identifier, string][] = clause?.name ? [[clause.name, 'default']] : [];
  if (!named) return own;
  return [
    ...own,
    ...(ts.isNamespaceImport(named)
      ? [[named.name, '*'] satisfies [ts.Identifier, string]]
      : members(named.elements)),
  ];
}
