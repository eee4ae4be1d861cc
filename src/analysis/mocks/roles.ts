import { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import type { CallerContext } from '../callers/context';
import { resolved } from '../callers/symbols';
import { isFunction } from '../tree';
import { membersOf } from '../types';
import { typesForToken } from './injection';
import { RESULT, type Value } from './value';

const MAX_DEPTH = 6;
const ownRoles = new WeakMap<Value, readonly ts.Type[]>();

/** The types that some code takes a value to have, whatever it really is. */
export function rolesOf(value: Value, context: CallerContext, seen: Value[] = []): ts.Type[] {
  const { root } = value;
  if (seen.includes(root) || seen.length > MAX_DEPTH) return [];
  const inherited = ownersOf(root).flatMap(({ holder, key }) =>
    rolesOf(holder, context, [...seen, root]).flatMap((type) =>
      typesAt(type, key, context.checker),
    ),
  );
  const own = remember(ownRoles, root, () => writtenRoles(root, context));
  return [...new Set([...own, ...inherited].flatMap((type) => membersOf(type)))];
}

/** The members and exports that a value is taken to be. */
export function declarationsOf(value: Value, context: CallerContext): ts.Declaration[] {
  const { checker } = context;
  const symbols = ownersOf(value).flatMap(({ holder, key }) =>
    rolesOf(holder, context).map((type) => type.getProperty(key)),
  );
  const names = value.nodes
    .filter(ts.isIdentifier)
    .map((each) => checker.getSymbolAtLocation(each));
  const all = [...symbols, ...names].flatMap((each) => resolved(each, checker)?.declarations ?? []);
  return [...new Set(all)];
}

export function ownersOf(value: Value): Value['owners'] {
  const keys = new Map<Value, Set<string>>();
  for (const { holder, key } of value.owners) remember(keys, holder.root, () => new Set()).add(key);
  return [...keys].flatMap(([holder, own]) => [...own].map((key) => ({ holder, key })));
}

/** The types of a member, or of what a call or `new` gives. */
export function typesAt(type: ts.Type, key: string, checker: ts.TypeChecker): ts.Type[] {
  if (key === RESULT)
    return [...type.getCallSignatures(), ...type.getConstructSignatures()].flatMap(
      (each) => checker.getAwaitedType(each.getReturnType()) ?? [],
    );
  const property = type.getProperty(key);
  return property ? [checker.getTypeOfSymbol(property)] : [];
}

function writtenRoles(value: Value, { program, checker }: CallerContext): ts.Type[] {
  const modules = value.modules.flatMap(({ source }) => {
    const symbol = source && checker.getSymbolAtLocation(source);
    return symbol ? [checker.getTypeOfSymbol(symbol)] : [];
  });
  const expressions = value.nodes.filter(ts.isExpression).filter((node) => !isFunction(node));
  const types = [
    ...expressions.flatMap((node) => [
      checker.getTypeAtLocation(node),
      ts.isPropertyAccessExpression(node.parent) ? undefined : checker.getContextualType(node),
    ]),
    ...value.tokens.flatMap((token) => typesForToken(token, program)),
  ];
  return [...modules, ...types.flatMap((type) => (type && checker.getAwaitedType(type)) ?? [])];
}
