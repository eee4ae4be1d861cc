import { ts } from 'ts-morph';
import { identifiersNamed, isBuiltIn } from './bindings';
import type { FileContext } from './context';
import { isJsxCall, jsxVariablesOf } from './jsx';
import { calleeName, propertyNameOf } from './references';
import { count, isAccess, walkOwn, within, withoutTypes } from './tree';

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in Infinity instanceof interface
  let NaN new null package private protected public require return static super switch this throw
  true try typeof undefined var void while with yield`.split(/\s+/),
);

const MAX_NAME_LENGTH = 22;

export function capitalised(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** Names for the value of an expression, best first. */
export function namesFor(expression: ts.Expression): string[] {
  const node = withoutTypes(expression);
  if (ts.isIdentifier(node)) return [camelCase(node.text)];
  if (!isAccess(node)) return [];
  const [owner] = namesFor(node.expression);
  const property = camelCase(propertyNameOf(node) ?? '');
  if (!isValid(property) && !RESERVED.has(property)) {
    const singular = owner && singularOf(owner);
    return singular ? [singular, 'entry'] : ['entry'];
  }
  const qualified = owner && owner.length > 2 ? [owner + capitalised(property)] : [];
  const fallbacks = [
    ...qualified,
    /value$/i.test(property) ? `given${capitalised(property)}` : `${property}Value`,
  ];
  return RESERVED.has(property) ? fallbacks.reverse() : [property, ...fallbacks];
}

/** What to call the result of running some code, after the last call that it makes. */
export function nameAfterCall(expression: ts.Expression | undefined): string | undefined {
  const node = expression && withoutTypes(expression);
  if (node && ts.isAwaitExpression(node)) return nameAfterCall(node.expression);
  const name = node && ts.isCallOrNewExpression(node) ? calleeName(node) : undefined;
  return name && !/^(call|apply|then|catch)$/.test(name) ? camelCase(name) : undefined;
}

/** Names for the Result of some code: after the value that it is for, then after what it calls. */
export function resultNames(subject: string | undefined, code: readonly ts.Node[]): string[] {
  const calls: ts.Expression[] = [];
  walkOwn(code, (node) => {
    if (ts.isCallOrNewExpression(node)) calls.push(node);
  });
  // The outermost call of the last statement is the one that the others lead up to.
  const called = calls.sort((a, b) => b.end - a.end).map(nameAfterCall);
  const named = (names: readonly (string | undefined)[]): string[] =>
    names.flatMap((name) => (name && !/result$/i.test(name) ? `${name}Result` : []));
  const specific = named([subject, ...called]).filter(({ length }) => length <= MAX_NAME_LENGTH);
  const best = subject ? [...specific, 'result'] : ['result', ...specific];
  return [
    ...best,
    ...named([subject, ...called]),
    ...(subject ? [`tried${capitalised(subject)}`] : []),
  ];
}

/** Names for an Option whose value has a variable of its own, called `name`. */
export function optionNames(name: string): string[] {
  const plain = name.replace(/^(maybe|optional)(?=[A-Z])|Or(Null|Undefined)$/g, '');
  return [`maybe${capitalised(plain)}`, `${camelCase(plain)}Option`];
}

/** A name for a callback's parameter that hides nothing the callback uses, bar what it replaces. */
export function parameterName(
  wanted: readonly string[],
  code: readonly ts.Node[],
  replaced: readonly ts.Node[],
  file: FileContext,
  taken: readonly string[] = [],
): string {
  const isUsed = (name: string): boolean =>
    code.some((root) => identifiersNamed(name, root).some((use) => !within(replaced, use))) ||
    (count(code, isJsxCall) > 0 && jsxVariablesOf(file).includes(name));
  return firstFree(
    [...wanted, 'value'],
    (name) => taken.includes(name) || file.isLibraryName(name) || isUsed(name),
  );
}

/** A name for a new variable beside a statement, which clashes with nothing and hides nothing. */
export function claimVariableName(
  wanted: readonly string[],
  beside: ts.Node,
  file: FileContext,
): string {
  const scope = ts.isCaseOrDefaultClause(beside.parent) ? beside.parent.parent : beside.parent;
  const claimed = file.claimedNames.get(scope) ?? new Set();
  const name = firstFree(
    wanted,
    (each) =>
      claimed.has(each) ||
      identifiersNamed(each, scope).length > 0 ||
      !isBuiltIn(each, beside, file),
  );
  file.claimedNames.set(scope, new Set(claimed).add(name));
  return name;
}

/** Gives a function that frees the names which are claimed from now on. */
export function markClaims({ claimedNames }: FileContext): () => void {
  const before = new Map(claimedNames);
  return () => {
    claimedNames.clear();
    for (const [scope, names] of before) claimedNames.set(scope, names);
  };
}

export function firstFree(wanted: readonly string[], isTaken: (name: string) => boolean): string {
  const names = wanted.filter(isValid);
  const free = names.find((name) => !isTaken(name));
  if (free) return free;
  let suffix = 2;
  while (isTaken(`${names[0]}${suffix}`)) suffix++;
  return `${names[0]}${suffix}`;
}

function isValid(name: string): boolean {
  return /^[A-Za-z$][\w$]*$/.test(name) && !RESERVED.has(name);
}

function camelCase(name: string): string {
  const words = (/[a-z]/.test(name) ? name : name.toLowerCase())
    .split(/[^A-Za-z\d$]+/)
    .filter(Boolean);
  const joined = words.map((word, index) => (index === 0 ? word : capitalised(word))).join('');
  return joined.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (start) => start.toLowerCase());
}

function singularOf(name: string): string | undefined {
  if (/[^aeiou]ies$/.test(name)) return `${name.slice(0, -3)}y`;
  if (/(ch|sh|ss|x)es$/.test(name)) return name.slice(0, -2);
  return /..[^siu]s$/.test(name) ? name.slice(0, -1) : undefined;
}
