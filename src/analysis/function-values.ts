import { ts } from 'ts-morph';
import { remember } from '../code/memo';
import { isWritten, originOf, usesOf } from './bindings';
import type { FileContext } from './context';
import { dispatchOf, type Runnable, symbolBehind } from './dispatch';
import { isProjectFile, mentionsNamed } from './mentions';
import { mayMock } from './mocks/references';
import { calleeName, isCalled, propertyNameOf } from './references';
import {
  hasModifier,
  isAccess,
  isBinary,
  isFunction,
  ownerOf,
  withoutTypes,
  withWrappers,
} from './tree';
import { isPrimitive } from './types';

const { SyntaxKind } = ts;

/** The way from a value to the function inside it: keys, `ANY` key, and `CALL` for what it returns. */
type Path = readonly string[];
const ANY = '*';
const CALL = '()';
const MAX_PATH = 3;

/** `depth`: how deep in arrays and objects the function is, in the value of `use`. */
export type Arrival = (use: ts.Expression, depth: number, file: FileContext) => boolean;

/**
 * Follows functions as values, through variables, imports, properties, collections, arguments and
 * returns. A way that has led nowhere for one function is not gone again for the next.
 */
export class Trail {
  private readonly seen = new Map<ts.Node, Set<string>>();
  private readonly files = new Map<ts.SourceFile, FileContext>();

  constructor(
    private readonly file: FileContext,
    private readonly arrives: Arrival,
  ) {}

  /** Whether `arrives` is true of an expression that holds the function. */
  leadsFrom(code: Runnable): boolean {
    const hasArrived = this.fromCode(code, []);
    // Some of those ways have led somewhere.
    if (hasArrived) this.seen.clear();
    return hasArrived;
  }

  private fromCode(code: Runnable, path: Path): boolean {
    if (ts.isGetAccessor(code)) return path[0] === CALL && this.fromMember(code, path.slice(1));
    if (ts.isMethodDeclaration(code)) return this.fromMember(code, path);
    if (ts.isExpression(code)) return this.fromValue(code, path);
    return this.fromName(code.name, path) || this.fromExport(code, path);
  }

  /** `question` tells apart the searches that start from one node. */
  private isNew(node: ts.Node, path: Path, question = ''): boolean {
    if (path.length > MAX_PATH) return false;
    const paths = remember(this.seen, node, () => new Set<string>());
    return paths.size < paths.add(`${question} ${path.join()}`).size;
  }

  private fileOf(node: ts.Node): FileContext {
    const source = node.getSourceFile();
    if (source === this.file.source) return this.file;
    return remember(this.files, source, () => this.file.contextOf(source));
  }

  private fromValue(value: ts.Node, path: Path): boolean {
    const node = withWrappers(value);
    if (!ts.isExpression(node) || !this.isNew(node, path)) return false;
    const { parent } = node;
    const [step, ...rest] = path;
    if (isCalled(node)) return step === CALL && this.fromValue(parent, rest);
    if (!path.includes(CALL) && this.arrives(node, path.length, this.fileOf(node))) return true;

    if (isAccess(parent)) return parent.expression === node && this.fromPart(parent, path);
    if (ts.isCallOrNewExpression(parent)) return this.fromArgument(parent, node, path);
    if (ts.isArrayLiteralExpression(parent)) return this.fromValue(parent, [ANY, ...path]);
    if (ts.isSpreadElement(parent)) return step === ANY && this.fromValue(parent, rest);
    if (ts.isSpreadAssignment(parent)) return this.fromValue(parent.parent, path);
    if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer))
      return step === ANY && this.fromName(parent.initializer.declarations[0].name, rest);
    if (
      ts.isPropertyAssignment(parent) ||
      ts.isShorthandPropertyAssignment(parent) ||
      ts.isPropertyDeclaration(parent)
    )
      return this.fromMember(parent, path);
    if (ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent))
      return parent.initializer === node && this.fromName(parent.name, path);
    if (ts.isExportAssignment(parent)) return this.fromImports(parent, 'default', path);
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
      const owner = ownerOf(node);
      return isFunction(owner) && this.fromCode(owner, [CALL, ...path]);
    }
    if (isBinary(parent, SyntaxKind.EqualsToken, SyntaxKind.QuestionQuestionEqualsToken))
      return parent.right === node && this.fromTarget(parent.left, path);
    const passesOn =
      ts.isAwaitExpression(parent) ||
      (ts.isConditionalExpression(parent) && parent.condition !== node) ||
      isBinary(
        parent,
        SyntaxKind.QuestionQuestionToken,
        SyntaxKind.BarBarToken,
        SyntaxKind.AmpersandAmpersandToken,
      );
    return passesOn && this.fromValue(parent, path);
  }

  /** A property of a value that holds the function, or a method of a collection that does. */
  private fromPart(access: ts.AccessExpression, path: Path): boolean {
    const [step, ...rest] = path;
    const name = propertyNameOf(access);
    if (path.length === 0 || step === CALL) return false;
    const call = access.parent;
    if (
      step !== ANY ||
      name === undefined ||
      !ts.isCallExpression(call) ||
      call.expression !== access
    )
      return (step === ANY || name === undefined || name === step) && this.fromValue(access, rest);
    const callback = call.arguments.at(0);
    if (callback && /^(map|flatMap|forEach|filter|reduce)$/.test(name)) {
      if (this.intoParameter(callback, name === 'reduce' ? 1 : 0, rest)) return true;
    }
    if (/^(get|at|find|pop|shift)$/.test(name)) return this.fromValue(call, rest);
    return /^(filter|slice|concat|values|toSorted)$/.test(name) && this.fromValue(call, path);
  }

  private fromArgument(
    call: ts.CallExpression | ts.NewExpression,
    argument: ts.Expression,
    path: Path,
  ): boolean {
    const index = call.arguments?.indexOf(argument) ?? -1;
    if (index < 0) return false;
    const callee = withoutTypes(call.expression);
    if (dispatchOf(callee, this.fileOf(call)).unseen !== 'language')
      return this.intoParameter(callee, index, path);
    const name = calleeName(call) ?? '';
    const inner = path.slice(1);
    if (isAccess(callee) && /^(push|unshift|add|set)$/.test(name))
      return this.fromTarget(callee.expression, [ANY, ...path]);
    if (path.length === 0) return false;
    const replacer = name === 'stringify' ? call.arguments?.at(1) : undefined;
    if (replacer) return this.intoParameter(replacer, 1, []);
    if (name === 'values') return this.fromValue(call, [ANY, ...inner]);
    if (name === 'entries') return this.fromValue(call, [ANY, ANY, ...inner]);
    if (name === 'Map') return this.fromValue(call, inner);
    return /^(freeze|assign|from|Set)$/.test(name) && this.fromValue(call, path);
  }

  private intoParameter(callee: ts.Expression, index: number, path: Path): boolean {
    return dispatchOf(callee, this.fileOf(callee)).code.some((code) => {
      const runs = isFunction(code)
        ? code
        : code.members.filter(ts.isConstructorDeclaration).find(isFunction);
      const parameters = runs?.parameters.filter(({ name }) => name.getText() !== 'this') ?? [];
      const parameter = parameters.find(
        (each, at) => at === index || (each.dotDotDotToken && at < index),
      );
      if (!parameter) return false;
      if (
        ts.isParameterPropertyDeclaration(parameter, parameter.parent) &&
        this.fromMember(parameter, path)
      )
        return true;
      return this.fromName(parameter.name, parameter.dotDotDotToken ? [ANY, ...path] : path);
    });
  }

  private fromTarget(target: ts.Expression, path: Path): boolean {
    const node = withoutTypes(target);
    if (ts.isElementAccessExpression(node)) return this.fromTarget(node.expression, [ANY, ...path]);
    if (ts.isPropertyAccessExpression(node)) return this.fromAccesses(node.name, path);
    return ts.isIdentifier(node) && this.fromName(node, path);
  }

  private fromName(name: ts.Node | undefined, path: Path): boolean {
    if (!name) return false;
    if (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name)) {
      const [step, ...rest] = path;
      return name.elements.some((element) => {
        if (!ts.isBindingElement(element) || path.length === 0) return false;
        if (element.dotDotDotToken) return this.fromName(element.name, path);
        const key = (element.propertyName ?? element.name).getText();
        return (step === ANY || step === key) && this.fromName(element.name, rest);
      });
    }
    if (!ts.isIdentifier(name) || !this.isNew(name, path, 'name')) return false;
    const fromUse = (use: ts.Identifier): boolean =>
      ts.isExportSpecifier(use.parent)
        ? this.fromImports(use, use.parent.name.text, path)
        : !isWritten(use) && this.fromValue(use, path);
    const isExported =
      ts.getCombinedModifierFlags(name.parent as ts.Declaration) & ts.ModifierFlags.Export;
    return (
      usesOf(name, this.fileOf(name)).some(fromUse) ||
      (!!isExported && this.fromImports(name, name.text, path))
    );
  }

  private fromExport(code: ts.Node, path: Path): boolean {
    return hasModifier(code, SyntaxKind.DefaultKeyword) && this.fromImports(code, 'default', path);
  }

  private fromImports(exported: ts.Node, name: string, path: Path): boolean {
    const source = exported.getSourceFile();
    if (!this.isNew(source, path, `export ${name}`)) return false;
    const wholes = importsOf(source, this.file).some((clause) => {
      const { namedBindings: bindings } = clause;
      if (name === 'default' && this.fromName(clause.name, path)) return true;
      return (
        !!bindings &&
        ts.isNamespaceImport(bindings) &&
        this.fromName(bindings.name, [name, ...path])
      );
    });
    if (wholes) return true;
    const named = ts.isExportAssignment(exported) ? exported.expression : exported;
    const homes = [source, originOf(named, this.file)?.getSourceFile()];
    const isIt = (declaration: ts.Node): boolean => homes.includes(declaration.getSourceFile());
    return mentionsNamed(name, this.file.program).some((mention) => {
      const { parent } = mention;
      if (ts.isPropertyAccessExpression(parent))
        return (
          name !== 'default' &&
          parent.name === mention &&
          this.fromAccess(parent, source, isIt, path)
        );
      if (!ts.isImportOrExportSpecifier(parent)) return false;
      if ((parent.propertyName ?? parent.name) !== mention) return false;
      const origin = originOf(parent.name, this.file);
      if (origin && !isIt(origin)) return false;
      if (ts.isImportSpecifier(parent)) return this.fromName(parent.name, path);
      return !!parent.propertyName && this.fromImports(parent.name, parent.name.text, path);
    });
  }

  private fromMember(member: ts.NamedDeclaration, path: Path): boolean {
    const { name, parent } = member;
    const key = name && (ts.isMemberName(name) || ts.isStringLiteralLike(name)) ? name : undefined;
    if (ts.isObjectLiteralExpression(parent))
      return this.fromValue(parent, [key?.text ?? ANY, ...path]);
    return !!key && this.fromAccesses(key, path);
  }

  private fromAccesses(name: ts.MemberName | ts.StringLiteralLike, path: Path): boolean {
    const source = name.getSourceFile();
    const mayBeIt = (each: ts.Node): boolean =>
      each.getSourceFile() === source ||
      (ts.isTypeElement(each) && isProjectFile(each.getSourceFile()));
    return (
      this.isNew(source, path, `member ${name.text}`) &&
      mentionsNamed(name.text, this.file.program).some(
        ({ parent }) =>
          isAccess(parent) &&
          propertyNameOf(parent) === name.text &&
          this.fromAccess(parent, source, mayBeIt, path),
      )
    );
  }

  /** `source` declares what is followed. Only there may an access that has no type be to it. */
  private fromAccess(
    access: ts.AccessExpression,
    source: ts.SourceFile,
    mayBeIt: (declaration: ts.Node) => boolean,
    path: Path,
  ): boolean {
    if (isWritten(access) || (isCalled(access) && path[0] !== CALL)) return false;
    const home = access.getSourceFile();
    // Tests use the same few members thousands of times, and each use would have to be typed.
    if (mayMock(home) && (path[0] === CALL || (path.length > 0 && home !== source))) return false;
    const file = this.fileOf(access);
    const symbol = symbolBehind(access, file);
    // A namesake such as `length: number` holds no function.
    if (symbol && isPrimitive(file.checker.getTypeOfSymbol(symbol), file)) return false;
    const declarations = symbol?.declarations ?? [];
    const isReached = declarations.length > 0 ? declarations.some(mayBeIt) : home === source;
    return isReached && this.fromValue(access, path);
  }
}

const wholeImports = new WeakMap<ts.TypeChecker, Map<ts.Node, ts.ImportClause[]>>();

/** The default and namespace imports of a module, which do not name what they take. */
function importsOf(source: ts.SourceFile, { program, checker }: FileContext): ts.ImportClause[] {
  const byModule = remember(wholeImports, checker, () => {
    const found = new Map<ts.Node, ts.ImportClause[]>();
    const statements = program
      .getSourceFiles()
      .filter(isProjectFile)
      .flatMap((each) => each.statements);
    for (const { importClause: clause, moduleSpecifier } of statements.filter(
      ts.isImportDeclaration,
    )) {
      if (!clause || (!clause.name && clause.namedBindings?.kind !== SyntaxKind.NamespaceImport))
        continue;
      const module = checker.getSymbolAtLocation(moduleSpecifier)?.valueDeclaration;
      if (module) remember(found, module, () => []).push(clause);
    }
    return found;
  });
  return byModule.get(source) ?? [];
}
