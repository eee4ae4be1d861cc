import { ts } from 'ts-morph';
import { returnsPromise, type Subject, valueTypeOf } from '../../analysis/callers/subject';
import { rangeOf } from '../../analysis/tree';
import { hasMember, isAny, membersOf, NULLISH, typeOf } from '../../analysis/types';
import { type Code, join, operation, slice } from '../../code/code';
import { skip, unlessSkipped } from '../site';
import { type Flow, type Lifts, liftsOf } from './flow';
import type { Signature } from './graph';
import { type Patch, patch } from './patches';
import { givesAsyncClass } from './result/async-class';
import { retype, TypeWriter, withParameters, writtenValueType } from './return-type';

/** An inferred type that is longer than this is better left to inference. */
const MAX_INFERRED_LENGTH = 120;

interface TypeCode {
  readonly code: Code;
  readonly text: string;
}

/** The edit of one declaration's return type. None where it is best left to inference. */
export function newType(subject: Subject, signature: Signature, flow: Flow): Patch[] {
  const lifts = liftsOf(signature, flow);
  const write = (): Patch => typePatch(subject, signature, flow);
  if (subject.fn.type) return [write()];
  const isShared = signature.family.members.length > 1;
  // It takes its type from the interface that its object is given.
  if (isShared && ts.isObjectLiteralExpression(subject.declaration.parent)) return [];
  const isRecursive = signature.links.some(({ owner }) => owner === subject.fn);
  if (isShared || isRecursive) return [write()];
  const own = unlessSkipped(() => {
    const { text } = valueType(subject, lifts, new TypeWriter(subject.fn, flow.context));
    return text.length <= MAX_INFERRED_LENGTH && !/\bany\b|\{\}/.test(text) ? write() : undefined;
  });
  return own ? [own] : [];
}

function typePatch(subject: Subject, signature: Signature, flow: Flow): Patch {
  const lifts = liftsOf(signature, flow);
  const asyncClass = givesAsyncClass(signature, flow);
  const { result } = lifts;
  const writer = new TypeWriter(subject.fn, flow.context);
  const errors = [...new Set(result?.errors.map((each) => writer.errorText(each)))];
  const written = result?.widens && writtenError(subject, result.widens);
  if (written) {
    const known = written.getText() === 'never' ? [] : [slice(rangeOf(written))];
    const old = written.getText().split(/\s*\|\s*/);
    const added = errors.filter((each) => !old.includes(each)).map((each) => writer.code(each));
    const own = {
      ...patch(written, () => join(' | ', [...known, ...added])),
      imports: writer.imports,
    };
    return withParameters(own, subject) ?? own;
  }
  let { code } = valueType(subject, lifts, writer, signature.lead);
  if (lifts.option) code = operation({ kind: 'option-type', value: code });
  if (result) {
    const old = result.widens && !isNever(result.widens) ? [writer.text(result.widens)] : [];
    const error = writer.code([...new Set([...old, ...errors])].join(' | '));
    code = operation({ kind: 'result-type', value: code, error, asyncClass });
  }
  return retype(subject, code, writer.imports, asyncClass);
}

function isNever({ flags }: ts.Type): boolean {
  return !!(flags & ts.TypeFlags.Never);
}

/** The `E` of a written `Result<T, E>`. */
function writtenError(subject: Subject, error: ts.Type): ts.TypeNode | undefined {
  const written = writtenValueType(subject);
  const given = written && ts.isTypeReferenceNode(written) ? written.typeArguments : undefined;
  const found = given?.filter((each) => typeOf(each, subject.file) === error);
  return given?.length === 2 && found?.length === 1 ? found[0] : undefined;
}

/** What is inside the new layers. */
function valueType(
  subject: Subject,
  { option, result }: Lifts,
  writer: TypeWriter,
  lead = subject,
): TypeCode {
  const { file } = subject;
  const own = valueTypeOf(subject) ?? skip('unwritable-type');
  // An inferred `any` is not written out where the interface has a type for it.
  const whole = isAny(own) && !subject.fn.type ? (valueTypeOf(lead) ?? own) : own;
  const inferred = (type: ts.Type): TypeCode => {
    const text = writer.text(type);
    return { text, code: writer.code(text) };
  };
  if (result?.widens) return inferred(file.spellings.contentsOf(whole)?.value ?? whole);
  const written = writtenValueType(subject);
  const kept = written && (option ? presentMembers(written) : [written]);
  if (kept && !(option && kept.some((each) => hasMember(typeOf(each, file), NULLISH, file)))) {
    const code = join(
      ' | ',
      kept.map((each) => slice(rangeOf(each))),
    );
    return { code, text: kept.map((each) => each.getText()).join(' | ') };
  }
  if (!option) return inferred(whole);
  const present = membersOf(whole).filter(({ flags }) => !(flags & NULLISH));
  return inferred(present.length === 1 ? present[0] : file.checker.getNonNullableType(whole));
}

function presentMembers(written: ts.TypeNode): readonly ts.TypeNode[] {
  if (!ts.isUnionTypeNode(written)) return [written];
  const rest = written.types.filter((each) => !/^(null|undefined)$/.test(each.getText()));
  const [sole] = rest;
  return rest.length === 1 && ts.isParenthesizedTypeNode(sole) ? [sole.type] : rest;
}

/** The return types before and after, and the errors, for a reader. */
export function describeTypes(
  signature: Signature,
  flow: Flow,
): { before: string; after: string; errors: string[] } {
  const { lead } = signature;
  const { option, result } = liftsOf(signature, flow);
  const { checker, spellings } = lead.file;
  const textOf = (type: ts.Type): string => checker.typeToString(type);
  const wrap = (text: string): string => (returnsPromise(lead) ? `Promise<${text}>` : text);
  const whole = valueTypeOf(lead) ?? checker.getUnknownType();
  const before = writtenValueType(lead)?.getText().replace(/\s+/g, ' ') ?? textOf(whole);
  const old = result?.widens && !isNever(result.widens) ? membersOf(result.widens) : [];
  const errors = [...new Set([...old, ...(result?.errors ?? [])].map(textOf))];
  let after = result?.widens ? textOf(spellings.contentsOf(whole)?.value ?? whole) : before;
  if (option) after = `Option<${textOf(checker.getNonNullableType(whole))}>`;
  if (result) after = `Result<${after}, ${errors.join(' | ')}>`;
  return {
    before: wrap(before),
    after: givesAsyncClass(signature, flow) ? after.replace('Result', 'ResultAsync') : wrap(after),
    errors,
  };
}
