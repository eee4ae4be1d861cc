import { ts } from 'ts-morph';
import { declarationOf } from '../../analysis/bindings';
import type { FileContext } from '../../analysis/context';
import { hasModifier, isFunction, ownerOf, rangeOf } from '../../analysis/tree';
import { type Code, slice } from '../../code/code';
import type { TrySite } from './attempt';

/** Up to this length a type is repeated in preference to being looked up. */
const SHORT = /^.{1,48}$/;
const ONE_LINE = /^.{1,100}$/;

/** A thunk's return type: the written type of the variable or the function that takes its value. */
export function thunkType(
  { statement: site, isAsync }: TrySite,
  [target, ...others]: readonly ts.Node[],
  file: FileContext,
): Code | undefined {
  const owner = ownerOf(site);
  const type = target ? variableType(target, file) : returnTypeOf(owner);
  if (!type || others.length > 0) return undefined;
  const name = target || SHORT.test(type.getText()) ? undefined : nameAt(site, owner, file);
  if (name) {
    const returned = `ReturnType<typeof ${name}>`;
    const isPromise = hasModifier(owner, ts.SyntaxKind.AsyncKeyword);
    return isPromise && !isAsync ? `Awaited<${returned}>` : returned;
  }
  if (!ONE_LINE.test(type.getText())) return undefined;
  return isAsync ? ['Promise<', slice(rangeOf(type)), '>'] : slice(rangeOf(type));
}

function variableType(target: ts.Node, file: FileContext): ts.TypeNode | undefined {
  const variable = ts.isIdentifier(target) ? declarationOf(target, file) : undefined;
  return variable && ts.isVariableDeclaration(variable) ? variable.type : undefined;
}

/** The name of a function that has one signature and no type parameters, unless the site hides it. */
function nameAt(site: ts.Node, owner: ts.Node, { checker }: FileContext): string | undefined {
  if (!ts.isFunctionDeclaration(owner) || !owner.name || owner.typeParameters) return undefined;
  const symbol = checker.resolveName(owner.name.text, site, ts.SymbolFlags.Value, false);
  const [only, ...overloads] = symbol?.declarations ?? [];
  return only === owner && overloads.length === 0 ? owner.name.text : undefined;
}

function returnTypeOf(owner: ts.Node): ts.TypeNode | undefined {
  if (
    !isFunction(owner) ||
    !owner.type ||
    owner.asteriskToken ||
    ts.isTypePredicateNode(owner.type)
  )
    return undefined;
  if (!hasModifier(owner, ts.SyntaxKind.AsyncKeyword)) return owner.type;
  const { type } = owner;
  return ts.isTypeReferenceNode(type) && type.typeName.getText() === 'Promise'
    ? type.typeArguments?.[0]
    : undefined;
}
