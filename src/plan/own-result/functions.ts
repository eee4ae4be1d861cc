import { ts } from 'ts-morph';
import { isConst } from '../../analysis/bindings';
import { isFunction, withoutTypes } from '../../analysis/tree';
import type { OwnExport, Side } from '../../targets/own/shape';
import { tagOf, type Union } from './union';

/** An exported generic function of one parameter. */
export interface Offered {
  readonly way: OwnExport;
  readonly parameter: string;
  readonly body: ts.ConciseBody;
}

export function isExported(node: ts.Declaration): boolean {
  const { Export, Default } = ts.ModifierFlags;
  return (ts.getCombinedModifierFlags(node) & (Export | Default)) === Export;
}

/** Also the members of an exported object or namespace, such as `Result.ok`. */
export function functionsOfferedBy(file: ts.SourceFile): Offered[] {
  const offered = (value: ts.Node, names: readonly string[]): Offered[] => {
    if (names.length > 2) return [];
    if (ts.isModuleBlock(value)) return exportsOf(value.statements, names);
    if (ts.isObjectLiteralExpression(value)) {
      return value.properties.flatMap((member) =>
        member.name && ts.isIdentifier(member.name)
          ? offered(valueOf(member), [...names, member.name.text])
          : [],
      );
    }
    if (!isFunction(value) || !value.body || value.parameters.length !== 1) return [];
    const [{ name, initializer, dotDotDotToken }] = value.parameters;
    const isDeferred = ts.getCombinedModifierFlags(value) & ts.ModifierFlags.Async;
    if (isDeferred || value.asteriskToken || initializer || dotDotDotToken) return [];
    if (!value.typeParameters || !ts.isIdentifier(name)) return [];
    const way = { from: file.fileName, imported: names[0], member: names.at(1) };
    return [{ way, parameter: name.text, body: value.body }];
  };
  const valueOf = (node: ts.NamedDeclaration): ts.Node => {
    if (ts.isModuleDeclaration(node)) return node.body ?? node;
    if (ts.isShorthandPropertyAssignment(node)) {
      const own = declarationsIn(file.statements).findLast(
        ({ name }) => name?.getText() === node.name.text,
      );
      return own ? valueOf(own) : node;
    }
    const isFixed =
      ts.isPropertyAssignment(node) || (ts.isVariableDeclaration(node) && isConst(node));
    return isFixed && node.initializer ? withoutTypes(node.initializer) : node;
  };
  const exportsOf = (statements: readonly ts.Statement[], above: readonly string[]): Offered[] =>
    declarationsIn(statements)
      .filter(isExported)
      .flatMap((each) =>
        each.name ? offered(valueOf(each), [...above, each.name.getText()]) : [],
      );
  return exportsOf(file.statements, []).sort(
    (a, b) => Number(!!a.way.member) - Number(!!b.way.member),
  );
}

function declarationsIn(statements: readonly ts.Statement[]): ts.NamedDeclaration[] {
  return statements.flatMap((statement): readonly ts.NamedDeclaration[] => {
    if (ts.isVariableStatement(statement)) return statement.declarationList.declarations;
    return ts.isFunctionDeclaration(statement) || ts.isModuleDeclaration(statement)
      ? [statement]
      : [];
  });
}

/** Whether all that it does is to put its argument in this side's object. */
export function makes({ parameter, body }: Offered, side: Side, discriminant: string): boolean {
  const [only, ...rest] = ts.isBlock(body) ? body.statements : [body];
  const given = only && ts.isReturnStatement(only) ? only.expression : only;
  const object = given && rest.length === 0 && ts.isExpression(given) && withoutTypes(given);
  if (!object || !ts.isObjectLiteralExpression(object) || object.properties.length !== 2)
    return false;
  const [tag, content] = [discriminant, side.field].map((key) => {
    const property = object.properties.find(({ name }) => name?.getText() === key);
    if (property && ts.isPropertyAssignment(property)) return withoutTypes(property.initializer);
    return property && ts.isShorthandPropertyAssignment(property) ? property.name : undefined;
  });
  return !!tag && tagOf(tag) === side.tag && content?.getText() === parameter;
}

/** How code asks a Result which side it is and reads it, as patterns: `$` is the Result, `<>` are parentheses. */
export interface Reading {
  readonly isOk: string;
  readonly isErr: string;
  readonly value: string;
  readonly error: string;
}

export function readingOf({ discriminant, ok, err }: Union): Reading {
  const read = `$.${discriminant}`;
  const test = (side: Side, other: Side): string =>
    [`${read}===${side.tag}`, `${read}!==${other.tag}`, side.tag === true ? read : []]
      .flat()
      .join('|');
  return {
    isOk: test(ok, err),
    isErr: test(err, ok),
    value: `$.${ok.field}`,
    error: `$.${err.field}`,
  };
}

/** Whether it gives the value of the Result that it is given, or else throws the error itself. */
export function unwraps(
  { parameter, body }: Offered,
  { isOk, isErr, value, error }: Reading,
): boolean {
  const [gives, throws] = [`return(${value})`, `throw(${error})(asError)?`];
  const forms = [
    `if<(${isOk}|!(${isErr}))>${gives}(else)?${throws}`,
    `if<(${isErr}|!(${isOk}))>${throws}(else)?${gives}`,
  ];
  const pattern = forms.join('|').replaceAll('.', '\\.').replaceAll('$', parameter);
  const text = ts
    .createPrinter({ removeComments: true })
    .printNode(ts.EmitHint.Unspecified, body, body.getSourceFile())
    .replace(/[\s{};'"]/g, '')
    .replaceAll('(', '<')
    .replaceAll(')', '>');
  return new RegExp(`^(${pattern})$`).test(text);
}
