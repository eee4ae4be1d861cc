// A public function keeps its signature, and its body moves to a lifted twin beside it.
import { ts } from 'ts-morph';
import { identifiersNamed } from '../../analysis/bindings';
import type { Call, Family } from '../../analysis/callers/family';
import { moduleUseOf } from '../../analysis/callers/modules';
import { hasBody, type Implementation, returnsPromise } from '../../analysis/callers/subject';
import { standInFor } from '../../analysis/callers/unseen/stand-ins';
import { isIgnored } from '../../analysis/comments';
import { mentionsNamed } from '../../analysis/mentions';
import { mayBeStubbed } from '../../analysis/mocks/replaced';
import { capitalised } from '../../analysis/names';
import { isOverriddenOutside } from '../../analysis/outside';
import { calleeName } from '../../analysis/references';
import { count, hasModifier, rangeOf } from '../../analysis/tree';
import { type Code, newLine, slice } from '../../code/code';
import { argumentList, block, returnOf, statement } from '../../code/syntax';
import type { Range } from '../../edit/hunks';
import type { ImportNeed } from '../../edit/import-need';
import { returnedBy } from '../bodies';
import { isInert } from '../declarations';
import { callIn, unwrapAt } from '../existing';
import { skip } from '../site';
import { awaited, type Peel } from './calls';
import { insertion, type Patch, patch } from './patches';
import type { ProgramContext } from './program';

export function twinNameOf(name: string): string {
  return `try${capitalised(name)}`;
}

/** Whether a function only unwraps what its twin returns. */
export function isTwinWrapper({ fn: { body }, name, file }: Implementation): boolean {
  const twin = twinNameOf(name.text);
  let value = ts.isBlock(body) ? returnedBy(body.statements) : body;
  if (!value?.getText().includes(twin) || !unwrapAt(value, file)) return false;
  for (let unwrap; (unwrap = unwrapAt(value, file));) value = unwrap.operand;
  const call = callIn(value);
  return !!call && calleeName(call) === twin;
}

export function requireForwardable(
  { members, exports, obstacle }: Family,
  context: ProgramContext,
): void {
  const [subject] = members;
  const { fn, name, declaration, holder, file } = subject;
  if (members.length > 1 || !hasBody(subject))
    skip('no-twin', 'An interface, a base class or a subclass shares its signature.');
  const twin = twinNameOf(name.text);
  const { parent } = declaration;
  const isMethod = ts.isMethodDeclaration(fn) && ts.isClassLike(parent);
  if (!isMethod && !ts.isFunctionDeclaration(fn) && !ts.isVariableDeclaration(declaration))
    skip('no-twin', 'It is a property, which a twin could not be called beside.');
  const whole = isMethod ? undefined : moduleUseOf(declaration, context);
  const standIn = isMethod
    ? undefined
    : standInFor(file.source.fileName, [name.text], context.repository);
  if (standIn) skip('no-twin', standIn);
  if (whole) skip('no-twin', `A new export would be noticed. ${whole}`);
  if (
    isMethod &&
    usesThis(subject) &&
    /^(used-as-value|dynamic-caller)$/.test(obstacle?.reason ?? '')
  )
    skip('no-twin', 'It may be called on another object, which has no twin.');
  const isTaken = ts.isClassLike(parent)
    ? file.checker.getTypeAtLocation(parent).getProperty(twin) ||
      parent.members.some((member) => member.name?.getText() === twin) ||
      isTakenByHeir(twin, subject)
    : identifiersNamed(twin, file.source).length > 0 || isExportedApart(twin, subject);
  if (isTaken) skip('no-twin', `The name \`${twin}\` is taken.`);
  // A method that has no use for `this` may be called without one.
  if (usesThis(subject) !== isMethod && !(isMethod && hasModifier(fn, ts.SyntaxKind.StaticKeyword)))
    skip('no-twin', 'A wrapper could not pass on its `this` as it is.');
  const isPlain = ({ name, initializer }: ts.ParameterDeclaration): boolean =>
    ts.isIdentifier(name) && (!initializer || isInert(initializer, file));
  if (!fn.parameters.every(isPlain) || identifiersNamed('arguments', fn).length > 0)
    skip('no-twin', 'A wrapper could not pass on its arguments as they are.');
  if (returnsPromise(subject) && !subject.isAsync)
    skip('no-twin', 'It returns a promise without being async.');
  if (ts.isVariableStatement(holder) && holder.declarationList.declarations.length > 1)
    skip('no-twin', 'It shares a statement with another variable.');
  for (const specifier of exports) {
    const why = context.whyOutOfReach(specifier.getSourceFile());
    if (why)
      skip(
        'caller-out-of-reach',
        `It is exported at ${context.placeOf(specifier)}, which is ${why}.`,
      );
  }
}

/** The wrapper calls its twin on `this`, and would get a subclass's member of that name. */
function isTakenByHeir(twin: string, { declaration, name, file }: Implementation): boolean {
  const { checker, program } = file;
  const mayInherit = (base: ts.ExpressionWithTypeArguments): boolean =>
    [base, base.expression].some((side) => {
      const type = checker.getTypeAtLocation(side);
      const isOpen = type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Instantiable);
      return isOpen || type.getProperty(name.text)?.declarations?.includes(declaration);
    });
  const isInHeir = (mention: ts.Node): boolean =>
    !!ts
      .findAncestor(mention, ts.isClassLike)
      ?.heritageClauses?.some(({ types }) => types.some(mayInherit));
  return (
    mentionsNamed(twin, program).some(isInHeir) || isOverriddenOutside(declaration, twin, file)
  );
}

/** A name that two modules export drops out of a barrel that has `export *` of both. */
function isExportedApart(twin: string, { name, file }: Implementation): boolean {
  return mentionsNamed(twin, file.program).some((mention) => {
    const declaration = mention.parent as ts.Declaration;
    const isOwnName = ts.getNameOfDeclaration(declaration) === mention;
    // Beside a function of this one's name, it adds no clash that was not there.
    return (
      isOwnName &&
      !!(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) &&
      identifiersNamed(name.text, mention.getSourceFile()).length === 0
    );
  });
}

/** A method's callers stay with the wrapper, since a subclass may override that. */
export function canCallTwin(call: Call, family: Family, context: ProgramContext): boolean {
  const { node, name, file } = call;
  if (node.expression !== name || family.obstacle || family.mocks.length > 0) return false;
  if (context.isTestFile(file.source) || context.whyOutOfReach(file.source) || isIgnored(node))
    return false;
  if (mayBeStubbed(node, file)) return false;
  const [{ name: own, file: home }] = family.members;
  const specifier = specifierOf(call);
  const isNamed = specifier
    ? specifier.propertyName?.text !== 'default'
    : file.source === home.source && name.text === own.text;
  return isNamed && identifiersNamed(twinNameOf(name.text), file.source).length === 0;
}

function specifierOf({ name, file }: Call): ts.ImportSpecifier | undefined {
  return file.checker.getSymbolAtLocation(name)?.declarations?.find(ts.isImportSpecifier);
}

export function callTwin(call: Call): Patch {
  const twin = twinNameOf(call.name.text);
  const specifier = specifierOf(call);
  return { ...patch(call.name, () => twin), imports: specifier && [importBeside(specifier, twin)] };
}

/** The first patch holds the function's other patches, and makes the twin of them. */
export function twinPatches(
  subject: Implementation,
  { exports }: Family,
  peel: Peel,
  context: ProgramContext,
): Patch[] {
  const { fn, name, holder, declaration, isAsync } = subject;
  const twin = twinNameOf(name.text);
  const call: Code = [receiverOf(subject), twin, typeArgumentsOf(subject), argumentsOf(subject)];
  const value = peel(isAsync ? awaited(call) : call);
  const whole = rangeOf(holder);
  const forwarding = ts.isBlock(fn.body) ? block(returnOf(value)) : value;
  const wrapper = [
    slice({ start: whole.start, end: fn.body.getStart() }),
    ts.isVariableDeclaration(declaration) ? statement(forwarding) : forwarding,
  ];
  const isDefault = hasModifier(holder, ts.SyntaxKind.DefaultKeyword);
  const keyword = isDefault ? [{ ...defaultKeywordOf(holder), code: '' }] : [];
  const renamed = [...keyword, { ...rangeOf(name), code: twin }];
  return [
    patch(holder, (inner) => [wrapper, newLine, newLine, slice(whole, [...renamed, ...inner])]),
    ...exports.flatMap((specifier) => exportBeside(specifier, twin, isDefault, context)),
  ];
}

function usesThis({ fn }: Implementation): boolean {
  return count([fn.body], ({ kind }) => kind === ts.SyntaxKind.ThisKeyword) > 0;
}

function receiverOf(subject: Implementation): string {
  const { parent } = subject.fn;
  if (!ts.isClassLike(parent)) return '';
  return `${usesThis(subject) ? 'this' : parent.name?.text}.`;
}

function typeArgumentsOf({ fn: { typeParameters } }: Implementation): string {
  return typeParameters ? `<${typeParameters.map(({ name }) => name.text).join(', ')}>` : '';
}

function argumentsOf({ fn }: Implementation): Code {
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
  { checker }: ProgramContext,
): Patch[] {
  const { name, propertyName = name, parent } = specifier;
  if (specifier.isTypeOnly || parent.parent.isTypeOnly) return [];
  const [inner, outer] = [propertyName, name].map(({ text }) =>
    text === 'default' ? twin : twinNameOf(text),
  );
  const text = inner === outer ? inner : `${inner} as ${outer}`;
  const separator = parent.getText().includes('\n') ? newLine : ' ';
  const own = insertion(specifier.getSourceFile(), specifier.end, [',', separator, text]);
  const [imported] = checker.getExportSpecifierLocalTargetSymbol(specifier)?.declarations ?? [];
  const isImported = !parent.parent.moduleSpecifier && imported && ts.isImportSpecifier(imported);
  return [isImported && !isDefault ? { ...own, imports: [importBeside(imported, inner)] } : own];
}

function importBeside(specifier: ts.ImportSpecifier, local: string): ImportNeed {
  const from = specifier.parent.parent.parent.moduleSpecifier.getText().slice(1, -1);
  return { from, imported: twinNameOf((specifier.propertyName ?? specifier.name).text), local };
}
