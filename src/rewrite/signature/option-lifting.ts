import { ts } from 'ts-morph';
import { isBuiltIn } from '../../analysis/bindings';
import { isNull, isUndefined } from '../../analysis/conditions';
import { isStrictOption } from '../../analysis/context';
import { isBinary, rangeOf, withoutParentheses, withoutTypes } from '../../analysis/tree';
import {
  admitsFalsy,
  hasMember,
  mayBeNullish,
  membersOf,
  NULLISH,
  typeOf,
} from '../../analysis/types';
import { type Code, join, operation, slice } from '../../code/code';
import { type Absent, pipeline, type Step } from '../../code/operations';
import { returning } from '../../code/syntax';
import { operand } from '../bodies';
import { emptyOf, isNoneWhen, sourceOf, unwrapAt } from '../existing';
import { skip } from '../site';
import {
  isReturnedPromise,
  returnedValues,
  returnInsteadOfNothing,
  returnPatch,
  settled,
} from './body';
import { asUnwrapped, makerAround } from './calls';
import { canTell, doubtOf, doubtsOf, type Empty, isOpen } from './doubts';
import { lazy } from './lazy';
import type { Lifting } from './lift';
import { optionUseOf } from './option-callers';
import { directUseOf, type Maybe } from './option-uses';
import { type Patch } from './patches';
import type { ProgramContext } from './program';
import type { Call } from './references';
import { retype, TypeWriter, writtenValueType } from './return-type';
import { type Subject, valueTypeOf } from './subject';

const { TypeFlags, SyntaxKind } = ts;
const NONE = pipeline({ from: 'none' });

/** How a function that returns null or undefined comes to return an Option. */
export function optionLifting(subject: Subject, context: ProgramContext): Lifting | undefined {
  if (!isStrictOption(subject.file, 'strictNullChecks')) {
    const isSite = /\| (null|undefined)>?$/.test(subject.fn.type?.getText() ?? '');
    return isSite ? skip('untyped-function') : undefined;
  }
  const type = mayReturnNothing(subject) ? valueTypeOf(subject) : undefined;
  const members = type ? membersOf(type) : [];
  const empties = members.filter(({ flags }) => flags & NULLISH);
  const isVoid = members.some(({ flags }) => flags & TypeFlags.Void);
  if (!type || empties.length === 0 || empties.length === members.length || isVoid)
    return undefined;

  const empty: Empty = empties[0].flags & TypeFlags.Null ? 'null' : 'undefined';
  const unwrap = empty === 'null' ? 'toNull' : 'toUndefined';
  const doubt = lazy(() => doubtsOf(subject, empty));
  // Null and undefined both become None only if no caller can tell them apart.
  let blurs = true;
  const maybeOf = ({ value, file }: Call): Maybe | undefined =>
    value && {
      node: value,
      empty,
      source: (inner) => sourceOf(asUnwrapped(value, unwrap), inner),
      isNoneWhen: (absent) =>
        (blurs || doubt() !== 'generic' || !isOpen(value, empty, file)) &&
        (absent === 'nullish' ? blurs : absent === empty),
    };
  const decide = (calls: readonly Call[] | undefined): void => {
    if (empties.length > 1) skip('null-and-undefined');
    blurs = !!calls?.every((call) => !canTell(call, doubt(), empty)) || doubt() === 'none';
  };

  return {
    noun: 'an Option',
    unwrap,
    staleDoc: /@returns?\b[^@]*\b(null|undefined)\b/,
    prepare: decide,
    gains(call) {
      const maybe = maybeOf(call);
      return !!maybe && !!optionUseOf(maybe, { ...call.file, claimedNames: new Map() });
    },
    refuse(calls) {
      if (blurs || calls.length === 0)
        skip('no-gain', calls.length === 0 ? 'Nothing in the project calls it.' : undefined);
      return skip(
        'null-and-undefined',
        `Its type does not rule out ${otherThan(empty)} as well as ${empty}, and a caller can tell them apart.`,
      );
    },
    direct(call) {
      const { node, value, file } = call;
      const { parent } = value ?? node;
      if (ts.isExpressionStatement(parent) || ts.isVoidExpression(parent)) return [];
      const maybe = maybeOf(call);
      if (!maybe || makerAround(maybe.node, file)?.op !== 'nullable') return undefined;
      const use = directUseOf(maybe, file);
      return use
        ? [use.patch]
        : skip(
            'null-and-undefined',
            `${context.placeOf(node)} tests it for ${otherThan(empty)} alone.`,
          );
    },
    body() {
      const writer = new TypeWriter(subject, context);
      const value = presentType(subject, type, writer);
      const absent = blurs ? 'nullish' : empty;
      return [
        ...retype(subject, operation({ kind: 'option-type', value }), writer.imports),
        ...returnInsteadOfNothing(subject, NONE, empty === 'undefined'),
        ...returnedValues(subject).flatMap((each) => wrapped(each, subject, empty, absent)),
      ];
    },
  };
}

/** What syntax alone can rule out, before a return type has to be inferred. */
function mayReturnNothing(subject: Subject): boolean {
  const isAlwaysThere = (value: ts.Expression): boolean => {
    const node = withoutParentheses(value);
    return (
      ts.isObjectLiteralExpression(node) ||
      ts.isArrayLiteralExpression(node) ||
      ts.isNewExpression(node) ||
      ts.isFunctionLike(node) ||
      ts.isTemplateExpression(node)
    );
  };
  if (subject.fn.type) return true;
  const values = returnedValues(subject);
  const mayEnd =
    ts.isBlock(subject.fn.body) &&
    (subject.fn.flags & ts.NodeFlags.HasImplicitReturn ||
      /\breturn\s*[;\n}]/.test(subject.fn.body.getText()));
  return values.length > 0 && (!!mayEnd || !values.every(isAlwaysThere));
}

function otherThan(empty: Empty): Empty {
  return empty === 'null' ? 'undefined' : 'null';
}

function presentType(subject: Subject, type: ts.Type, writer: TypeWriter): Code {
  const { file } = subject;
  const written = writtenValueType(subject);
  const isEmpty = (node: ts.TypeNode): boolean => /^(null|undefined)$/.test(node.getText());
  if (written && ts.isUnionTypeNode(written) && written.types.some(isEmpty)) {
    const rest = written.types.filter((each) => !isEmpty(each));
    const [sole] = rest;
    const kept = rest.length === 1 && ts.isParenthesizedTypeNode(sole) ? [sole.type] : rest;
    if (!kept.some((each) => hasMember(typeOf(each, file), NULLISH, file)))
      return join(
        ' | ',
        kept.map((each) => slice(rangeOf(each))),
      );
  }
  const present = membersOf(type).filter(({ flags }) => !(flags & NULLISH));
  return writer.code(
    writer.text(present.length === 1 ? present[0] : file.checker.getNonNullableType(type)),
  );
}

/** The edits that make a returned value an Option. */
function wrapped(value: ts.Expression, subject: Subject, empty: Empty, absent: Absent): Patch[] {
  const { file } = subject;
  const node = withoutParentheses(value);
  const isEmpty = (each: ts.Expression): boolean =>
    isNull(withoutTypes(each)) || isUndefined(withoutTypes(each), file);
  if (isEmpty(node)) return [returnPatch(value, subject, () => NONE)];
  if (ts.isConditionalExpression(node) && mayBeNullish(node, file))
    return [node.whenTrue, node.whenFalse].flatMap((side) => wrapped(side, subject, empty, absent));

  const endsEmpty =
    isBinary(node, SyntaxKind.QuestionQuestionToken, SyntaxKind.BarBarToken) &&
    isEmpty(node.right) &&
    !isReturnedPromise(node.left, subject);
  const given = endsEmpty ? node.left : node;
  const filters =
    endsEmpty && isBinary(node, SyntaxKind.BarBarToken) && admitsFalsy(typeOf(given, file), file);
  const steps: Step[] = filters
    ? [{ op: 'truthy', shadowed: !isBuiltIn('Boolean', node, file) }]
    : [];
  const isSure = endsEmpty || doubtOf(node, empty, file) === 'none';

  const unwrap = unwrapAt(given, file);
  if (unwrap && unwrap.op !== 'getOrThrow' && (endsEmpty || emptyOf(unwrap) === empty)) {
    const isLoose = isSure || absent === 'nullish';
    const isClean = isNoneWhen(isLoose ? 'nullish' : empty, unwrap, file);
    if (!isClean && !isLoose) skip('null-and-undefined');
    const flatten: Step[] = isClean
      ? []
      : [{ op: 'mapNullable', callback: returning('value', 'value') }];
    return [
      returnPatch(value, subject, (inner) =>
        pipeline(sourceOf(unwrap, inner), ...flatten, ...steps),
      ),
    ];
  }
  const isPromise = isReturnedPromise(given, subject);
  const isThere =
    !isPromise && !endsEmpty && ((isSure && !mayBeNullish(given, file)) || isFresh(given));
  return [
    returnPatch(value, subject, (inner) => {
      const code = settled(given, operand(given, inner), subject);
      const exactly = isSure ? 'nullish' : absent;
      return isThere
        ? pipeline({ from: 'some', value: code })
        : pipeline(
            {
              from: 'nullable',
              value: code,
              absent: exactly,
              sameAsNullish: exactly === 'nullish',
            },
            ...steps,
          );
    }),
  ];
}

function isFresh(value: ts.Expression): boolean {
  const node = withoutTypes(value);
  return (
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isNewExpression(node) ||
    ts.isLiteralExpression(node) ||
    node.kind === SyntaxKind.ThisKeyword
  );
}
