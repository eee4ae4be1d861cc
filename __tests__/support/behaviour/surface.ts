import ts from 'typescript';
import { createShapeReader, type Shape, type Signature } from './shapes';

/** Something in a module that can be called from outside. */
export interface Entry {
  /** `name`, or `Class.method`. */
  label: string;
  exported: string;
  method?: { name: string; construct: Signature };
  signature: Signature;
  returnType: string;
}

/** A name that a file declares with `declare` and the harness has to supply. */
export interface Ambient {
  name: string;
  shape: Shape;
  /** The file asks `typeof name`, so it also has to cope with no such name. */
  mayBeUndeclared: boolean;
}

export interface Surface {
  entries: Entry[];
  ambients: Ambient[];
}

const hasFlag = (node: ts.Declaration, flags: ts.ModifierFlags) =>
  (ts.getCombinedModifierFlags(node) & flags) !== 0;

function ambientNames(file: ts.SourceFile) {
  return file.statements
    .flatMap<ts.FunctionDeclaration | ts.VariableDeclaration>((statement) => {
      if (ts.isVariableStatement(statement)) return statement.declarationList.declarations;
      return ts.isFunctionDeclaration(statement) ? [statement] : [];
    })
    .filter((declaration) => hasFlag(declaration, ts.ModifierFlags.Ambient))
    .map((declaration) => declaration.name as ts.Identifier);
}

/** Unions are spelled out member by member, since `Mode | null` may come back without its alias. */
function spell(checker: ts.TypeChecker, type: ts.Type): string {
  if (type.isUnion()) return type.types.map((member) => spell(checker, member)).join(' | ');
  if (type.getSymbol()?.name === 'Promise') {
    return `Promise<${spell(checker, checker.getAwaitedType(type)!)}>`;
  }
  return checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
}

export function readSurface(checker: ts.TypeChecker, file: ts.SourceFile): Surface {
  const { shapeOf, signatureOf } = createShapeReader(checker, file);

  const callable = (symbol: ts.Symbol) =>
    checker
      .getTypeOfSymbol(symbol)
      .getCallSignatures()
      .slice(-1)
      .map((call) => ({
        signature: signatureOf(call),
        returnType: spell(checker, call.getReturnType()),
      }));

  function entriesOf(symbol: ts.Symbol): Entry[] {
    const exported = symbol.name;
    const [construct] = checker.getTypeOfSymbol(symbol).getConstructSignatures();
    if (!construct) return callable(symbol).map((call) => ({ ...call, exported, label: exported }));
    return construct
      .getReturnType()
      .getProperties()
      .filter(({ name, valueDeclaration }) => valueDeclaration && !name.startsWith('#'))
      .filter((member) => !hasFlag(member.valueDeclaration!, ts.ModifierFlags.Private))
      .flatMap((member) =>
        callable(member).map((call) => ({
          ...call,
          exported,
          label: `${exported}.${member.name}`,
          method: { name: member.name, construct: signatureOf(construct) },
        })),
      );
  }

  const module = checker.getSymbolAtLocation(file);
  return {
    entries: module ? checker.getExportsOfModule(module).flatMap(entriesOf) : [],
    ambients: ambientNames(file).map((name) => ({
      name: name.text,
      shape: shapeOf(checker.getTypeAtLocation(name)),
      mayBeUndeclared: file.text.includes(`typeof ${name.text} `),
    })),
  };
}
