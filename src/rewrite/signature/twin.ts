import { ts } from 'ts-morph';
import { identifiersNamed, originOf, usesOf } from '../../analysis/bindings';
import { capitalised } from '../../analysis/names';
import { calleeName } from '../../analysis/references';
import type { SpelledUnwrap } from '../../analysis/spelled';
import { count, hasModifier, rangeOf, withoutParentheses } from '../../analysis/tree';
import { type Code, newLine, slice } from '../../code/code';
import { pipeline } from '../../code/operations';
import { argumentList, block, returnOf, statement } from '../../code/syntax';
import type { Range } from '../../edit/hunks';
import { returnedBy } from '../bodies';
import { isInert } from '../declarations';
import { unwrapAt } from '../existing';
import { skip, unlessSkipped } from '../site';
import { awaited, unwrapped } from './calls';
import type { Lifting } from './lift';
import { editsOf, insertion, type Patch, patch, substitutionsOf } from './patches';
import type { ProgramContext, SignatureRewrite } from './program';
import { type Call, referencesTo, requireEditable, requireOnlyNamedUses } from './references';
import type { Subject } from './subject';
import { accessOf, resolved } from './symbols';

function twinNameOf(name: string): string {
  return `try${capitalised(name)}`;
}

/** For a function that only unwraps what its twin returns, the unwrapping. */
export function twinCalledBy({ fn: { body }, name, file }: Subject): SpelledUnwrap | undefined {
  if (!body.getText().includes(twinNameOf(name.text))) return undefined;
  const value = ts.isBlock(body) ? returnedBy(body.statements) : body;
  const unwrap = value && unwrapAt(value, file);
  const operand = unwrap?.operand;
  const call =
    operand && ts.isAwaitExpression(operand) ? withoutParentheses(operand.expression) : operand;
  return call && ts.isCallExpression(call) && calleeName(call) === twinNameOf(name.text)
    ? unwrap
    : undefined;
}

/** The body moves to a lifted twin, which is exported wherever the function is. */
export function addTwin(
  subject: Subject,
  lifting: Lifting,
  context: ProgramContext,
): SignatureRewrite {
  const { fn, name, holder, declaration, isAsync, file } = subject;
  const { source } = file;
  const twin = twinNameOf(name.text);
  requireForwardable(subject, twin, lifting.unwrap === 'getOrThrow');

  const from = lifting.unwrap === 'getOrThrow' ? 'result' : 'option';
  const call: Code = [receiverOf(subject), twin, typeArgumentsOf(subject), argumentsOf(subject)];
  const value = pipeline({ from, value: isAsync ? awaited(call) : call }, { op: lifting.unwrap });
  const isVariable = ts.isVariableDeclaration(declaration);
  const whole = rangeOf(holder);
  const head: Range = { start: whole.start, end: fn.body.getStart() };
  const forwarding = ts.isBlock(fn.body) ? block(returnOf(value)) : value;
  const wrapper = [slice(head), isVariable ? statement(forwarding) : forwarding];

  const isDefault = hasModifier(holder, ts.SyntaxKind.DefaultKeyword);
  const keyword = isDefault ? [{ ...defaultKeywordOf(holder), code: '' }] : [];
  lifting.prepare(undefined);
  const lifted = lifting.body();
  const changes = [...substitutionsOf(lifted), { ...rangeOf(name), code: twin }, ...keyword];
  const imports = lifted.flatMap((each) => each.imports ?? []);
  const both = [wrapper, newLine, newLine, slice(whole, changes)];

  const exports = ts.isMethodDeclaration(declaration) ? [] : referencesTo(subject, context).exports;
  const added = exports.flatMap((specifier) => exportBeside(specifier, twin, isDefault, context));
  return {
    message: `\`${name.text}\` stays, and its new twin \`${twin}\` returns ${lifting.noun}.`,
    edits: editsOf([{ source, range: whole, build: () => both, imports }, ...added]),
    retypes: twin,
    watches: [...new Set([source, ...added.map((each) => each.source)])],
  };
}

function requireForwardable(
  { fn, declaration, holder, file }: Subject,
  twin: string,
  throws: boolean,
): void {
  const { parent } = declaration;
  const isTaken = ts.isClassLike(parent)
    ? file.checker.getTypeAtLocation(parent).getProperty(twin) ||
      parent.members.some(({ name }) => name?.getText() === twin)
    : identifiersNamed(twin, file.source).length > 0;
  if (isTaken) skip('no-twin', `The name \`${twin}\` is taken.`);
  const usesThis = count([fn.body], ({ kind }) => kind === ts.SyntaxKind.ThisKeyword) > 0;
  const isMethod = ts.isMethodDeclaration(fn);
  // A method that has no use for `this` may be called without one.
  if (usesThis !== isMethod && !(isMethod && hasModifier(fn, ts.SyntaxKind.StaticKeyword)))
    skip('no-twin', 'A wrapper could not pass on its `this` as it is.');
  const isPlain = ({ name, initializer }: ts.ParameterDeclaration): boolean =>
    ts.isIdentifier(name) && (!initializer || isInert(initializer, file));
  if (!fn.parameters.every(isPlain) || identifiersNamed('arguments', fn).length > 0)
    skip('no-twin', 'A wrapper could not pass on its arguments as they are.');
  if (
    count(
      [fn.body],
      (node) =>
        ts.isCallExpression(node) &&
        twinNameOf(calleeName(node) ?? '') === twin &&
        originOf(node.expression, file) === declaration,
    ) > 0 &&
    throws
  )
    skip('no-twin', 'It calls itself, so its twin would still throw.');
  if (ts.isVariableStatement(holder) && holder.declarationList.declarations.length > 1)
    skip('no-twin', 'It shares a statement with another variable.');
}

function receiverOf({ fn }: Subject): string {
  if (!ts.isMethodDeclaration(fn)) return '';
  const usesThis = count([fn.body], ({ kind }) => kind === ts.SyntaxKind.ThisKeyword) > 0;
  return `${usesThis ? 'this' : (fn.parent as ts.ClassDeclaration).name?.text}.`;
}

function typeArgumentsOf({ fn: { typeParameters } }: Subject): string {
  return typeParameters ? `<${typeParameters.map(({ name }) => name.text).join(', ')}>` : '';
}

function argumentsOf({ fn }: Subject): Code {
  return argumentList(
    ...fn.parameters
      .map(({ dotDotDotToken, name }) => `${dotDotDotToken ? '...' : ''}${name.getText()}`)
      .filter((name) => name !== 'this'),
  );
}

function defaultKeywordOf(holder: ts.Node): Range {
  const start = holder.getStart() + holder.getText().indexOf('default');
  return { start, end: start + 'default '.length };
}

function exportBeside(
  specifier: ts.ExportSpecifier,
  twin: string,
  isDefault: boolean,
  context: ProgramContext,
): Patch[] {
  const source = specifier.getSourceFile();
  const { name, propertyName = name, parent } = specifier;
  if (specifier.isTypeOnly || parent.parent.isTypeOnly) return [];
  const why = context.whyOutOfReach(source);
  if (why)
    skip(
      'caller-out-of-reach',
      `It is exported at ${context.placeOf(specifier)}, which is ${why}.`,
    );
  const [inner, outer] = [propertyName, name].map(({ text }) =>
    text === 'default' ? twin : twinNameOf(text),
  );
  const text = inner === outer ? inner : `${inner} as ${outer}`;
  const separator = parent.getText().includes('\n') ? newLine : ' ';
  const own = insertion(source, specifier.end, [',', separator, text]);
  const [imported] =
    context.checker.getExportSpecifierLocalTargetSymbol(specifier)?.declarations ?? [];
  const isImported = !parent.parent.moduleSpecifier && imported && ts.isImportSpecifier(imported);
  return [isImported && !isDefault ? { ...own, imports: [importBeside(imported, inner)] } : own];
}

function importBeside(
  specifier: ts.ImportSpecifier,
  local: string,
): NonNullable<Patch['imports']>[number] {
  const from = specifier.parent.parent.parent.moduleSpecifier.getText().slice(1, -1);
  return { from, imported: twinNameOf((specifier.propertyName ?? specifier.name).text), local };
}

/** Callers that gain from the twin call it instead. A method's do not, as a subclass may override it. */
export function moveToTwin(
  subject: Subject,
  lifting: Lifting,
  context: ProgramContext,
): SignatureRewrite | undefined {
  const wrapper = twinCalledBy(subject);
  if (wrapper?.op !== lifting.unwrap || ts.isMethodDeclaration(subject.fn)) return undefined;
  const references = referencesTo(subject, context);
  lifting.prepare(undefined);
  const moves = references.calls.flatMap(
    (call) =>
      unlessSkipped(() => {
        requireEditable(call, context);
        const renaming = lifting.gains(call) ? renamed(call, subject, context) : undefined;
        if (!renaming) return undefined;
        requireOnlyNamedUses(subject, references, context);
        const patches = lifting.direct(call) ?? unwrapped(call, lifting.unwrap, context);
        return { call, patches: [...patches, renaming] };
      }) ?? [],
  );
  if (moves.length === 0) return undefined;
  const name = subject.name.text;
  // Touching the wrapper ties this to the change that made it.
  const tie = patch(wrapper.operand, () => slice(rangeOf(wrapper.operand)));
  const spent = spentImports(moves.map(({ call }) => call));
  const patches = moves
    .flatMap((move) => move.patches)
    .map((each) =>
      spent.some(({ source }) => source === each.source) ? { ...each, imports: [] } : each,
    );
  return {
    message: `Callers of \`${name}\` that can use ${lifting.noun} now call \`${twinNameOf(name)}\`.`,
    edits: editsOf([tie, ...patches, ...spent]),
    releases: references.names,
  };
}

/** An import whose every use moves to the twin imports the twin instead. */
function spentImports(calls: readonly Call[]): Patch[] {
  const specifiers = calls.flatMap(({ name, file }) => {
    const [specifier] = file.checker.getSymbolAtLocation(name)?.declarations ?? [];
    if (
      !ts.isImportSpecifier(specifier) ||
      identifiersNamed(twinNameOf(name.text), file.source).length > 0
    )
      return [];
    return usesOf(specifier.name, file).every((use) => calls.some((call) => call.name === use))
      ? specifier
      : [];
  });
  return [...new Set(specifiers)].flatMap(({ propertyName, name }) =>
    [...(propertyName ? [propertyName] : []), name].map((each) =>
      patch(each, () => twinNameOf(each.text)),
    ),
  );
}

function renamed(
  { name, file }: Call,
  subject: Subject,
  context: ProgramContext,
): Patch | undefined {
  const { checker } = context;
  if (!ts.isIdentifier(name)) return undefined;
  const twin = twinNameOf(name.text);
  const own = patch(name, () => twin);
  const isTwin = (symbol: ts.Symbol | undefined): boolean => {
    const declaration = resolved(
      symbol && checker.getExportSymbolOfSymbol(symbol),
      checker,
    )?.valueDeclaration;
    return (
      declaration?.getSourceFile() === subject.file.source &&
      ts.getNameOfDeclaration(declaration)?.getText() === twinNameOf(subject.name.text)
    );
  };
  const access = accessOf(name);
  if (access)
    return isTwin(checker.getTypeAtLocation(access.expression).getProperty(twin)) ? own : undefined;

  const visible = checker.resolveName(twin, name, ts.SymbolFlags.All, true);
  if (visible && !isTwin(visible)) return undefined;
  const [specifier] = checker.getSymbolAtLocation(name)?.declarations ?? [];
  if (!ts.isImportSpecifier(specifier))
    return visible && file.source === subject.file.source ? own : undefined;
  return { ...own, imports: [importBeside(specifier, twin)] };
}
