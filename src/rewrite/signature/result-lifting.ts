import { ts } from 'ts-morph';
import type { SpelledUnwrap } from '../../analysis/spelled';
import { rangeOf, someOwn, withoutParentheses } from '../../analysis/tree';
import { hasMember, isAny, isPrimitive, membersOf, typeOf } from '../../analysis/types';
import { type Code, operation, slice } from '../../code/code';
import { onResult, pipeline } from '../../code/operations';
import { block, returnOf } from '../../code/syntax';
import type { Range } from '../../edit/hunks';
import { operand } from '../bodies';
import { quoted } from '../callbacks';
import { replaceStatements, statementRange } from '../edits';
import { callIn, sourceOf, unwrapAt } from '../existing';
import { skip } from '../site';
import { returnedValues, returnInsteadOfNothing, returnPatch, settled } from './body';
import { asUnwrapped } from './calls';
import { tryAround } from './catches';
import {
  calleeOf,
  errorUnwrappedAt,
  fallibleIn,
  handedOn,
  handledAmong,
  ownThrows,
} from './failures';
import { hoist, isWholeStatement } from './hoisting';
import type { Lifting } from './lift';
import { Outlook, returnsPlainValue } from './outlook';
import { type Patch, patch } from './patches';
import { type ProgramContext, wait } from './program';
import { retype, TypeWriter, writtenValueType } from './return-type';
import { type Subject, valueTypeOf } from './subject';
import { planThunk, thunkAround } from './thunks';

const { TypeFlags } = ts;
const outlooks = new WeakMap<ProgramContext, Outlook>();

/** How a function that throws comes to return a Result. */
export function resultLifting(subject: Subject, context: ProgramContext): Lifting | undefined {
  const { fn, file } = subject;
  const throws = fn.body.getText().includes('throw') ? ownThrows(subject) : [];
  const unwrapsResult = (): boolean =>
    file.spellings
      .unwraps('getOrThrow')
      .some(({ node }) => fn.pos <= node.pos && node.end <= fn.end) &&
    handedOn(
      subject,
      fallibleIn(file, () => false),
    ).size > 0;
  if ((throws.length === 0 && !unwrapsResult()) || !returnsPlainValue(subject)) return undefined;

  const outlook = outlooks.get(context) ?? new Outlook(context);
  outlooks.set(context, outlook);
  const isSelf = (other: Subject): boolean => other.fn === fn;
  const isSoon = (other: Subject): boolean =>
    isSelf(other) || (context.mayWait && outlook.willReturnErrors(other));
  const onward = (): Map<ts.Node, ts.Expression[]> => handedOn(subject, fallibleIn(file, isSelf));

  return {
    noun: 'a Result',
    unwrap: 'getOrThrow',
    staleDoc: /@(throws|exception)\b/,
    isIncidental: throws.length === 0,
    prepare() {},
    gains: (call) => outlook.prospectOf(call, isSoon).gains,
    refuse(calls) {
      for (const call of calls) {
        const { escape } = outlook.prospectOf(call, isSoon);
        if (escape) skip('deeper-exception', deeperException(call.node, escape, context));
      }
      return skip('no-gain', calls.length === 0 ? 'Nothing in the project calls it.' : undefined);
    },
    direct(call) {
      const { node } = call;
      if ([...onward().values()].flat().some((each) => callIn(each) === node)) return [];
      const thunk = thunkAround(node, call.file);
      if (!thunk || (tryAround(node)?.statement.pos ?? 0) > thunk.node.pos) return undefined;
      const plan = planThunk(thunk, call, (calls) => handledAmong(calls, call.file, isSelf));
      if (plan.patch) return [plan.patch];
      const place = context.placeOf(node);
      return skip(
        'deeper-exception',
        plan.escape
          ? deeperException(node, plan.escape, context)
          : `It is called at ${place}, amid other code that a Result wraps.`,
      );
    },
    body() {
      const pending = [...handedOn(subject, fallibleIn(file, isSoon)).values()].flat();
      if (pending.some((each) => !unwrapAt(each, file) && calleeOf(each, file)?.fn !== fn)) wait();
      return liftedBody(subject, throws, onward(), context);
    },
  };
}

function deeperException(call: ts.Node, escape: ts.Node, { placeOf }: ProgramContext): string {
  return `What catches it at ${placeOf(call)} also catches whatever ${quoted(escape)} throws at ${placeOf(escape)}.`;
}

function liftedBody(
  subject: Subject,
  throws: readonly ts.ThrowStatement[],
  onward: ReadonlyMap<ts.Node, readonly ts.Expression[]>,
  context: ProgramContext,
): Patch[] {
  const { fn, file } = subject;
  const { source, checker } = file;
  const type = valueTypeOf(subject) ?? checker.getUnknownType();
  // An error in a disposer wraps an exception, and would replace a returned error.
  if (
    someOwn(
      [fn.body],
      (node) => ts.isVariableDeclarationList(node) && !!(node.flags & ts.NodeFlags.Using),
    )
  )
    skip('disposes');

  const calls = [...onward.values()].flat();
  const thrownTypes = [
    ...throws.map(({ expression }) => ({ at: expression.pos, type: typeOf(expression, file) })),
    ...calls.flatMap((call) => {
      const error = errorUnwrappedAt(call, file);
      return error ? { at: call.pos, type: error } : [];
    }),
  ];
  if (thrownTypes.some(({ type }) => isAny(type))) skip('unwritable-type');
  const writer = new TypeWriter(subject, context);
  const errors = thrownTypes
    .sort((a, b) => a.at - b.at)
    .flatMap(({ type }) => membersOf(type))
    .map((each) =>
      isPrimitive(each, file)
        ? checker.getBaseTypeOfLiteralType(each)
        : checker.getWidenedType(each),
    );
  const error = writer.code([...new Set(errors.map((each) => writer.text(each)))].join(' | '));
  const written = writtenValueType(subject);
  const value = written ? slice(rangeOf(written)) : writer.code(writer.text(type));

  const isVoid = !!(type.flags & TypeFlags.Void);
  const nothing = pipeline({ from: 'ok', value: isVoid ? undefined : 'undefined' });
  const admitsUndefined = hasMember(
    type,
    TypeFlags.Void | TypeFlags.Undefined | TypeFlags.Any | TypeFlags.Unknown,
    file,
  );
  const values = returnedValues(subject);
  const isPassedOn = (call: ts.Expression): boolean =>
    values.some((each) => withoutParentheses(each) === call);
  return [
    ...retype(subject, operation({ kind: 'result-type', value, error }), writer.imports),
    ...returnInsteadOfNothing(subject, nothing, admitsUndefined),
    ...throws.map((each): Patch => ({
      source,
      range: statementRange(each),
      build: (inner) => returnOf(pipeline({ from: 'err', error: operand(each.expression, inner) })),
      replacesStatements: true,
    })),
    ...[...onward].flatMap(([holder, own]) =>
      returnErrorsAbove(
        holder,
        own.filter((call) => !isPassedOn(call)),
        subject,
      ),
    ),
    ...values.map((each) => {
      const node = withoutParentheses(each);
      const build: Patch['build'] = (inner) =>
        calls.includes(node)
          ? pipeline(sourceOf(unwrapOf(node, subject), inner))
          : pipeline({ from: 'ok', value: settled(each, operand(each, inner), subject) });
      return onward.has(each) ? patch(each, build) : returnPatch(each, subject, build);
    }),
  ];
}

/** A recursive call is not unwrapped yet, and will not need to be. */
function unwrapOf(call: ts.Expression, { file }: Subject): SpelledUnwrap {
  return unwrapAt(call, file) ?? asUnwrapped(call, 'getOrThrow');
}

function returnErrorsAbove(
  holder: ts.Node,
  calls: readonly ts.Expression[],
  subject: Subject,
): Patch[] {
  const { file } = subject;
  if (calls.length === 0) return [];
  const hoisted = calls.map((call) => hoist(unwrapOf(call, subject), holder, file));
  const guards = (): Code[] =>
    hoisted.flatMap(({ name, declaration }) => [
      declaration(),
      [
        'if (',
        onResult(name, { op: 'isErr' }),
        ') ',
        returnOf(pipeline({ from: 'err', error: onResult(name, { op: 'error' }) })),
      ],
    ]);
  const outer: Patch = ts.isStatement(holder)
    ? {
        source: file.source,
        range: withLeadingSemicolon(holder),
        build(inner) {
          const rest = isWholeStatement(holder, calls[calls.length - 1])
            ? []
            : [slice(statementRange(holder), inner)];
          return replaceStatements(holder, holder, [...guards(), ...rest]).code;
        },
        replacesStatements: true,
      }
    : patch(holder, (inner) => block(...guards(), returnOf(slice(rangeOf(holder), inner))));
  return [outer, ...hoisted.map((each) => each.patch)];
}

/** The `;` of `;(await load()).getOrThrow()` is not needed before a declaration. */
function withLeadingSemicolon(statement: ts.Statement): Range {
  const { start, end } = statementRange(statement);
  const before = statement.getSourceFile().text.slice(Math.max(0, start - 200), start);
  return { start: /\n[ \t]*;$/.test(before) ? start - 1 : start, end };
}
