import { ts } from 'ts-morph';
import { remember } from '../code/memo';
import { declarationOf, isAmbient, isMemberName } from './bindings';
import type { FileContext } from './context';
import { jsxLibraryOf, PLAIN_JSX } from './jsx';
import { isProjectFile } from './mentions';
import { rootOf } from './references';
import { isFunction, walk, withoutTypes } from './tree';

// Code that a bundler or a framework's compiler reads, and that so means more than the language says.

const LOADS_MODULE = /^(import|require(\.\w+)?|import\.meta\.\w+|(module|import\.meta)\.hot\.\w+)$/;

export interface CompileTimeUse {
  readonly node: ts.Node;
  /** The rest of a sentence that starts with the node. */
  readonly why: string;
}

/** A reader, other than the program, of the place where a site stands. */
export function readerAround(site: ts.Node, file: FileContext): CompileTimeUse | undefined {
  let isDirect = true;
  for (let node = site.parent; !ts.isSourceFile(node); node = node.parent) {
    isDirect &&= !isFunction(node);
    if (isDirect && ts.isCallOrNewExpression(node) && namesFile(node))
      return { node, why: 'names a file, which a bundler must be able to read off' };
    if (isDirect && ts.isDecorator(node))
      return { node, why: 'may be evaluated by a compiler, which runs no calls' };
    if (isDirect && ts.isJsxExpression(node) && hasOwnJsxCompiler(file))
      return { node, why: 'is JSX that a compiler makes reactive by its shape' };
    if (isMacroCall(node, file) && (isDirect || isMacroImport(node, file)))
      return { node, why: 'may be a macro, which a compiler expands' };
  }
  return undefined;
}

/** Something in the code that a compiler would read differently if it moved or were renamed. */
export function readerIn(code: readonly ts.Node[], file: FileContext): CompileTimeUse | undefined {
  let found: CompileTimeUse | undefined;
  walk(code, (node) => {
    if (found || ts.isTypeNode(node)) return false;
    if (ts.isJsxExpression(node) && hasOwnJsxCompiler(file))
      found = { node, why: 'is JSX that a compiler reads again whenever it changes' };
    else if (isMacroImport(node, file) || (isMacroCall(node, file) && isInitialiser(node)))
      found = { node, why: 'may be a macro, which a compiler expands' };
    else if (
      ts.isIdentifier(node) &&
      !isMemberName(node) &&
      isMadeByMacro(declarationOf(node, file), file)
    )
      found = { node, why: 'may be declared by a macro, and be no ordinary variable' };
    return true;
  });
  return found;
}

/** `let count = $state(0)`, where the compiler turns each mention of `count` into a call. */
export function isMadeByMacro(declaration: ts.Declaration | undefined, file: FileContext): boolean {
  const whole =
    declaration && ts.isBindingElement(declaration)
      ? ts.walkUpBindingElementsAndPatterns(declaration)
      : declaration;
  if (!whole || !(ts.isVariableDeclaration(whole) || ts.isPropertyDeclaration(whole))) return false;
  return !!whole.initializer && isMacroCall(withoutTypes(whole.initializer), file);
}

function isInitialiser({ parent }: ts.Node): boolean {
  return ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent);
}

function namesFile(call: ts.CallExpression | ts.NewExpression): boolean {
  if (ts.isCallExpression(call)) return LOADS_MODULE.test(call.expression.getText());
  return (
    call.arguments?.at(1)?.getText() === 'import.meta.url' ||
    /Worker$/.test(call.expression.getText())
  );
}

function calleeRoot(node: ts.Node): ts.Identifier | undefined {
  const callee = ts.isCallExpression(node)
    ? node.expression
    : ts.isTaggedTemplateExpression(node)
      ? node.tag
      : ts.isJsxElement(node)
        ? node.openingElement.tagName
        : undefined;
  const root = callee && ts.isExpression(callee) ? rootOf(callee) : undefined;
  return root && ts.isIdentifier(root) ? root : undefined;
}

/** A macro has no value at run time, so it needs no import, and is named to be told from what has. */
function isMacroCall(node: ts.Node, file: FileContext): boolean {
  const name = calleeRoot(node);
  if (!name || !/^(\$[a-z]|define[A-Z])/.test(name.text)) return isMacroImport(node, file);
  const declaration = declarationOf(name, file);
  return !declaration || isAmbient(declaration) || isMacroImport(node, file);
}

function isMacroImport(node: ts.Node, file: FileContext): boolean {
  const name = calleeRoot(node);
  return !!name && macroImportsOf(file.source).has(name.text);
}

const macroImports = new WeakMap<ts.SourceFile, ReadonlySet<string>>();

function macroImportsOf(source: ts.SourceFile): ReadonlySet<string> {
  return remember(macroImports, source, () => {
    const names = new Set<string>();
    for (const statement of source.statements.filter(ts.isImportDeclaration)) {
      const from = statement.moduleSpecifier.getText() + (statement.attributes?.getText() ?? '');
      if (!statement.importClause || !/\bmacros?\b/.test(from) || /^['"]\..*['"]$/.test(from))
        continue;
      walk(
        [statement.importClause],
        (node) => void (ts.isIdentifier(node) && names.add(node.text)),
      );
    }
    return names;
  });
}

const compiledJsx = new WeakMap<ts.SourceFile, boolean>();
const importsSolid = new WeakMap<ts.Program, boolean>();

function hasOwnJsxCompiler({ source, program }: FileContext): boolean {
  return remember(compiledJsx, source, () => {
    const library = jsxLibraryOf(source, program);
    if (library) return !PLAIN_JSX.test(library);
    // A project without a tsconfig names its library only in its imports.
    return remember(importsSolid, program, () =>
      program
        .getSourceFiles()
        .some((each) => isProjectFile(each) && /from\s*['"]solid-js\b/.test(each.text)),
    );
  });
}

/** Bundlers let a module be missing only if it is loaded directly in a `try`. */
export function isOptionalImport(node: ts.Node, { checker }: FileContext): boolean {
  const specifier = ts.isCallExpression(node) ? node.arguments.at(0) : undefined;
  if (!ts.isCallExpression(node) || !specifier) return false;
  const callee = node.expression.getText();
  if (!/^(import|require(\.resolve)?)$/.test(callee)) return false;
  if (!ts.isStringLiteralLike(specifier)) return ts.isConditionalExpression(specifier);
  const home = checker.getSymbolAtLocation(specifier)?.valueDeclaration;
  const isOwnCode =
    !!home && ts.isSourceFile(home) && isProjectFile(home) && !home.isDeclarationFile;
  const isTried = ts.findAncestor(node, (at) =>
    isFunction(at)
      ? 'quit'
      : ts.isBlock(at) && ts.isTryStatement(at.parent) && at.parent.tryBlock === at,
  );
  return !isOwnCode && !!isTried;
}
