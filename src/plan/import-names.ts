import { ts } from 'ts-morph';
import { identifiersNamed } from '../analysis/bindings';
import type { Export } from '../targets/target';
import { parse } from './import-edits';

/** Stands where new code uses an import, while it is not yet known what that can be called. */
export const MARKER = '$adtshiftImport';

const MEANING = ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Alias;

/** Where new code is going to stand. */
export interface Place {
  readonly node: ts.Node;
  /** The text that it replaces, and may hold again. */
  readonly replaced: string;
  /** The whole file with the new code, which has `MARKER` wherever it uses the import. */
  marked(): string;
}

/** What one file calls its imports. A name is given up only where something else has it. */
export class ImportNames {
  private readonly added = new Map<string, Export>();

  constructor(
    private readonly source: ts.SourceFile,
    private readonly checker: ts.TypeChecker,
  ) {}

  /** The first of its names that a new import can have here. */
  available(wanted: Export, place: Place): string {
    const fits = (name: string): boolean => {
      const holder = this.added.get(name);
      const isFree = holder
        ? holder.from === wanted.from && holder.imported === wanted.imported
        : !this.isUsedAtTop(name);
      return isFree && !this.isHidden(name, place);
    };
    let name = wanted.names.find(fits);
    for (let suffix = 2; !name; suffix++) name = [`${wanted.names[0]}${suffix}`].find(fits);
    return name;
  }

  claim(name: string, wanted: Export): void {
    this.added.set(name, wanted);
  }

  /** Whether an inner scope has the name where the new code would use it. */
  isHidden(name: string, { node, replaced, marked }: Place): boolean {
    if (isInner(this.checker.resolveName(name, node, MEANING, true), this.source)) return true;
    if (!mayDeclare(replaced, name) || !this.hasInner(name)) return false;
    const file = parse(this.source.fileName, marked());
    const checker = checkerFor(file);
    return identifiersNamed(MARKER, file).some((use) =>
      isInner(checker.resolveName(name, use, MEANING, true), file),
    );
  }

  /** Whether the module declares the name, or uses a global that an import would hide. */
  private isUsedAtTop(name: string): boolean {
    return identifiersNamed(name, this.source).some((use) => !this.isInnerUse(use));
  }

  /** New code also names its parameters after properties, as `ok` after `reply.ok`. */
  private hasInner(name: string): boolean {
    const uses = identifiersNamed(name, this.source);
    return this.source.text.includes(`.${name}`) || uses.some((use) => this.isInnerUse(use));
  }

  private isInnerUse(use: ts.Identifier): boolean {
    const symbol = ts.isShorthandPropertyAssignment(use.parent)
      ? this.checker.getShorthandAssignmentValueSymbol(use.parent)
      : this.checker.getSymbolAtLocation(use);
    return isInner(symbol, this.source);
  }
}

function mayDeclare(text: string, name: string): boolean {
  return text.split(/[^\w$]+/).includes(name);
}

function isInner(symbol: ts.Symbol | undefined, file: ts.SourceFile): boolean {
  const isScope = (node: ts.Node): boolean =>
    ts.isFunctionLike(node) ||
    ts.isClassLike(node) ||
    ts.isBlock(node) ||
    ts.isCatchClause(node) ||
    ts.isCaseBlock(node) ||
    ts.isIterationStatement(node, false) ||
    ts.isModuleBlock(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isInterfaceDeclaration(node);
  const [declaration] = symbol?.declarations ?? [];
  if (declaration?.getSourceFile() !== file) return false;
  // A `var` in a block of the module's own is the module's.
  const isModules =
    (file as { locals?: ts.SymbolTable }).locals?.get(symbol!.escapedName) === symbol;
  return !isModules && !!ts.findAncestor(declaration.parent, isScope);
}

/** Knows the scopes of one file, and nothing else. */
function checkerFor(file: ts.SourceFile): ts.TypeChecker {
  const options = { noLib: true, noResolve: true, allowJs: true, types: [] };
  const host = { ...ts.createCompilerHost(options), getSourceFile: () => file };
  return ts.createProgram([file.fileName], options, host).getTypeChecker();
}
