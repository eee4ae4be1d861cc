import { ts } from 'ts-morph';
import type { FileContext } from './context';
import { isMadeInSight, mayBeBigInt } from './hazards';
import { isMadeOnTheSpot } from './origins';
import { isAny, isPrimitive, typeOf } from './types';

/** By the interface that declares them, the members that throw nothing when given what they ask for. */
const NEVER_THROW: Readonly<Record<string, RegExp>> = {
  String: /^(?!repeat|normalize|pad|match|replaceAll|search|toLocale|localeCompare)/,
  Number: /^valueOf$/,
  Boolean: /./,
  Math: /./,
  NumberConstructor: /^(is|parse)/,
  RegExp: /^(test|exec)$/,
  Array: /^(?!reduce|with|toLocale)/,
  ReadonlyArray: /^(?!reduce|with|toLocale)/,
  ArrayConstructor: /^(isArray|of)$/,
  Map: /./,
  ReadonlyMap: /./,
  Set: /./,
  ReadonlySet: /./,
  WeakMap: /^(get|has|delete)$/,
  Date: /^(get|set|valueOf)/,
  DateConstructor: /^(|now|parse|UTC)$/,
  ObjectConstructor: /^(keys|values|entries|is|hasOwn|freeze|setPrototypeOf)$/,
  Object: /^hasOwnProperty$/,
  MapConstructor: /^$/,
  SetConstructor: /^$/,
  BooleanConstructor: /^$/,
  ErrorConstructor: /^(|captureStackTrace)$/,
  Console: /^(log|info|warn|error|debug)$/,
  '': /^(parseInt|parseFloat|isNaN|isFinite)$/,
};

/** These hold or compare what they are given. The rest convert it, which an object can make throw. */
const TAKES_AS_IS =
  /^((Console|BooleanConstructor|(Readonly|Weak)?(Map|Set))\.|\w+Constructor\.(is\w*|of|resolve)$|(Readonly)?Array\.(push|unshift|includes|indexOf|reduce)$)/;
const TAKES_NUMBERS = /^(Math|String|(Readonly)?Array|Date(Constructor)?|)$/;

/** Whether a call of a function that the platform provides throws only what its callbacks throw. */
export function neverThrows(
  call: ts.CallExpression | ts.NewExpression,
  declaration: ts.Declaration,
  file: FileContext,
): boolean {
  const { parent } = declaration;
  const owner = ts.isInterfaceDeclaration(parent)
    ? parent.name.text.replace(/^\w+(?=ErrorConstructor)/, '')
    : '';
  const name = ts.getNameOfDeclaration(declaration)?.getText() ?? '';
  const given = call.arguments ?? [];
  const types = given.map((each) => typeOf(each, file));
  const isSmall = given
    .slice(0, 1)
    .every((each) => ts.isNumericLiteral(each) && Number(each.text) <= 36);
  const isPlain = (type: ts.Type): boolean => isPrimitive(type, file);
  const hasBigInt = (): boolean => given.some((each) => mayBeBigInt(each, file));
  const isOnlyTyped = (each: ts.Expression, index: number): boolean =>
    isPlain(types[index]) && !isMadeOnTheSpot(each) && !isMadeInSight(each, file);
  const member = `${owner}.${name}`;
  if (!TAKES_AS_IS.test(member) && given.some(isOnlyTyped)) return false;
  switch (member) {
    case 'StringConstructor.':
    case 'NumberConstructor.':
      return types.every(isPlain);
    case 'JSON.stringify':
      return types.every(isPlain) && !hasBigInt();
    case 'Number.toFixed':
    case 'Number.toString':
    case 'String.padStart':
    case 'String.padEnd':
    case 'String.repeat':
      return isSmall;
    case 'String.match':
    case 'String.search':
      return !types.some(isPlain);
    case 'String.replaceAll':
      return isPlain(types[0]) || /^\/.*\/\w*g\w*$/.test(given[0].getText());
    case 'Array.reduce':
    case 'ReadonlyArray.reduce':
      return given.length > 1;
    case 'PromiseConstructor.resolve':
      return types.every((type) => file.checker.getAwaitedType(type) === type && !isAny(type));
    default:
      return (
        Object.hasOwn(NEVER_THROW, owner) &&
        NEVER_THROW[owner].test(name) &&
        (owner === 'Console' || !types.some(isAny)) &&
        !(TAKES_NUMBERS.test(owner) && hasBigInt())
      );
  }
}
