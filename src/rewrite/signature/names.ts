import { ts } from 'ts-morph';
import { identifiersNamed, isBuiltIn } from '../../analysis/bindings';
import type { FileContext } from '../../analysis/context';
import { capitalised, firstFree } from '../../analysis/names';
import { calleeName } from '../../analysis/references';
import { contains, ownerOf } from '../../analysis/tree';
import { typeOf } from '../../analysis/types';
import { callIn, unwrapAt } from '../existing';
import { branchesOf } from './body';

const MAX_NAME_LENGTH = 28;
const MAX_NOUN_LENGTH = 14;
/** Any other first word of a name may be a noun, or a verb that says nothing of the value. */
const VERBS = new Set(
  `accept activate add analyse analyze append apply approve authenticate authorise authorize calculate cancel charge
  check clean clear close collect compile compute configure confirm connect convert copy count create
  decode decrypt delete destroy disable download enable encode encrypt execute export extract fetch
  finish generate import index init initialise initialize insert install join link load lock merge
  migrate move normalise normalize notify open parse place prepare print process publish register
  reject release remove rename render replace request reserve resolve restore revoke rotate save
  schedule select sign start stop store sync update upload upsert validate verify`.split(/\s+/),
);
const IRREGULAR: Readonly<Record<string, string>> = Object.fromEntries(
  `assert:checked ensure:checked require:checked build:built buy:bought find:found keep:kept
  lend:lent make:made pay:paid put:put read:read reset:reset run:run sell:sold send:sent set:set
  spend:spent split:split take:taken withdraw:withdrawn write:written bind:bound hold:held
  give:given begin:begun choose:chosen submit:submitted commit:committed format:formatted
  emit:emitted transfer:transferred`
    .split(/\s+/)
    .map((pair) => pair.split(':')),
);

const uncapitalised = (name: string): string =>
  name.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (start) => start.toLowerCase());

/** `findUserById` is the verb `find` and the noun `User`. */
function partsOfCall(value: ts.Expression, file: FileContext): { verb: string; noun: string } {
  const [first] = branchesOf(value).filter(callIn);
  const call = first && callIn(unwrapAt(first, file)?.operand ?? first);
  const name = ((call && calleeName(call)) ?? '').replace(/^[_#]+(try(?=[A-Z]))?|Sync$/g, '');
  const [, verb = '', rest = ''] = /^([a-z]+)(.*)/.exec(name) ?? [];
  const converted = /[a-z]To([A-Z]\w*)/.exec(name)?.[1];
  if (converted) return { verb: 'to', noun: converted };
  const noun = rest
    .replace(/^And[A-Z][a-z]+/, '')
    .split(/(?:By|For|From|Of|In|Is|At|Or|And|If)(?![a-z])/)[0];
  return { verb, noun };
}

function participleOf(verb: string): string | undefined {
  if (Object.hasOwn(IRREGULAR, verb)) return IRREGULAR[verb];
  if (!VERBS.has(verb)) return undefined;
  if (/[^aeiou]y$/.test(verb)) return `${verb.slice(0, -1)}ied`;
  if (/^[^aeiou]+[aeiou][bdgmnpt]$/.test(verb)) return `${verb}${verb.at(-1)}ed`;
  return verb.endsWith('e') ? `${verb}d` : `${verb}ed`;
}

/** `user` for the value of `findUser(id)`, or for a value of type `User`. */
export function namesOfValue(value: ts.Expression, file: FileContext): string[] {
  if (ts.isIdentifier(value)) return [value.text];
  const own = typeOf(value, file);
  const type = file.checker.getNonNullableType(file.checker.getAwaitedType(own) ?? own);
  const typeName = (type.aliasSymbol ?? type.getSymbol())?.name ?? '';
  const isTelling =
    /^[A-Z][a-z]\w{1,14}$/.test(typeName) &&
    !/^(Array|Readonly\w*|Record|Partial|NonNullable|Pick|Omit|Map|Set)$/.test(typeName);
  const { noun } = partsOfCall(value, file);
  return [isTelling ? typeName : '', noun]
    .filter((name) => name && name.length <= MAX_NAME_LENGTH)
    .map(uncapitalised);
}

/** Names for the Result of a call that had no variable, best first. */
export function namesOfResult(value: ts.Expression, file: FileContext): string[] {
  const { parent } = value;
  const nameOf = (name: ts.Node): string[] => (ts.isIdentifier(name) ? [name.text] : []);
  const assigned = ts.isBinaryExpression(parent) && parent.operatorToken.getText() === '=';
  const variable = ts.isVariableDeclaration(parent) ? parent.name : assigned && parent.left;
  const copies = (variable ? nameOf(variable) : [])
    .filter((name) => !/^(res|..?)$|Res$|[rR]esult$/.test(name))
    .map((name) => `${name}Result`);
  const key = ts.isPropertyAssignment(parent) ? nameOf(parent.name) : [];

  const { verb, noun } = partsOfCall(value, file);
  if (/^(is|has|can|should)$/.test(verb) && copies.length === 0) return [`${verb}${noun}Result`];
  const done = participleOf(verb);
  const values = ts.isExpressionStatement(parent) ? [] : namesOfValue(value, file);
  const isCheck = /^(assert|ensure|require|check|validate|verify)$/.test(verb);
  const lastWord = /[A-Z]+[^A-Z]*$/.exec(noun)?.[0] ?? noun;
  const checked = uncapitalised(noun.length > MAX_NOUN_LENGTH ? lastWord : noun);
  const doneTo = noun && (isCheck ? `${checked}Check` : done && done + noun);
  const effects = ts.isExpressionStatement(parent) && isCheck ? [doneTo, done] : [done, doneTo];
  const last = `${uncapitalised(noun) || (verb.length > 2 && verb) || 'call'}Result`;
  // A variable such as `i` is too short to name a Result after, and the call's noun is not what it holds.
  const best = assigned && copies.length === 0 ? [...effects, ...values] : [...values, ...effects];
  return [...copies, ...key, ...best, last, 'result'].filter(
    (name): name is string => !!name && name.length <= MAX_NAME_LENGTH,
  );
}

/** Gives out names for the new variables of one function. None hides another. */
export class Names {
  private readonly claimed: { name: string; scope: ts.Node }[] = [];

  constructor(private readonly file: FileContext) {}

  claim(wanted: readonly string[], beside: ts.Node): string {
    const scope = ts.isCaseOrDefaultClause(beside.parent) ? beside.parent.parent : beside.parent;
    const isTaken = (name: string): boolean =>
      this.claimed.some(
        (other) =>
          other.name === name && (contains(other.scope, scope) || contains(scope, other.scope)),
      ) ||
      identifiersNamed(name, scope).length > 0 ||
      this.file.isLibraryName(name) ||
      !isBuiltIn(name, beside, this.file);
    const name = firstFree(wanted, isTaken);
    this.claimed.push({ name, scope: ts.isStatement(beside) ? scope : ownerOf(beside) });
    return name;
  }

  /** For the Option whose value goes on under the variable's own name. */
  claimOption(variable: string, beside: ts.Node): string {
    return this.claim(
      [`maybe${capitalised(variable.replace(/^maybe(?=[A-Z])/, ''))}`, 'found'],
      beside,
    );
  }
}
