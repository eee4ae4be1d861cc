import { ts } from 'ts-morph';
import { isBuiltIn } from '../../../analysis/bindings';
import { isNull, isUndefined } from '../../../analysis/conditions';
import type { FileContext } from '../../../analysis/context';
import { isAccess, isBinary, rangeOf, withParentheses } from '../../../analysis/tree';
import { admitsFalsy, isNullable, typeOf } from '../../../analysis/types';
import { type Code, slice, tight } from '../../../code/code';
import { type Absent, onOption, pipeline, type Step } from '../../../code/operations';
import { block, returning, statement } from '../../../code/syntax';
import { expressionBody, operand } from '../../bodies';
import { givenBy } from '../../gives';
import { type Inner, unwrapOf, type Written } from '../calls';
import type { Empty } from '../flow';
import { canMove } from '../movable';
import { callPatch, type Patch, patch } from '../patches';
import { isLoose, makerAround, testOf } from './null-tests';
import { chainCallback, optionalChainFrom } from './optional-chains';

const { BarBarToken: OR, QuestionQuestionToken: NULLISH } = ts.SyntaxKind;

/** An expression that gave a value, or else null or undefined, and can now give an Option. */
export interface Maybe {
  readonly node: ts.Expression;
  readonly empty: Empty;
  /** A Some may hold the other of null and undefined. */
  readonly keepsOther: boolean;
  /** A Some is known not to hold a falsy value, whatever its type says. */
  readonly isTruthy?: boolean;
  readonly option: Written;
}

/** Whether a test for `absent` holds just where the Option is None. */
export function meansNone(
  absent: Absent,
  { empty, keepsOther }: Pick<Maybe, 'empty' | 'keepsOther'>,
): boolean {
  return absent === 'nullish' ? !keepsOther : absent === empty;
}

export interface Surroundings {
  readonly file: FileContext;
  /** What None stands for, if the function returns this expression and comes to return an Option. */
  returns(node: ts.Expression): Absent | undefined;
  /** Another call whose Option is there for the taking. */
  maybeAt(node: ts.Expression): Maybe | undefined;
}

export interface DirectUse {
  readonly patch: Patch;
  readonly kind: 'test' | 'chain' | 'return' | 'other';
  /** It also tests for a falsy value. */
  readonly filters: boolean;
  /** For a `return`, the expression that is now an Option. */
  readonly node: ts.Expression;
  /** The other calls that it takes in. */
  readonly absorbs: readonly ts.Expression[];
}

type Steps = readonly ((inner: Inner) => Step)[];

/** A pipeline that has taken in the code around a value, as far as `node`. */
interface Reach {
  readonly node: ts.Expression;
  readonly empty: Empty;
  readonly keepsOther: boolean;
  readonly steps: Steps;
}

export const FLATTEN: Step = { op: 'mapNullable', callback: returning('value', 'value') };

export function truthyStep(at: ts.Node, file: FileContext): Step {
  return { op: 'truthy', shadowed: !isBuiltIn('Boolean', at, file) };
}

/** A null test, `??`, `||`, `?.`, maker or `return` of the value, as steps on its Option. */
export function directUseOf(maybe: Maybe, around: Surroundings): DirectUse | undefined {
  return new UseFinder(maybe, around).from({ ...maybe, steps: [] });
}

class UseFinder {
  private filters = false;
  private isChain = false;
  private readonly absorbs: ts.Expression[] = [];
  private readonly file: FileContext;

  constructor(
    private readonly maybe: Maybe,
    private readonly around: Surroundings,
  ) {
    this.file = around.file;
  }

  from(reach: Reach): DirectUse | undefined {
    const { node, keepsOther } = reach;
    const outer = withParentheses(node);
    const returned = this.around.returns(node);
    const maker = makerAround(node, this.file);
    const absent = returned ?? maker?.absent;
    if (absent) {
      if (absent !== 'nullish' && absent !== reach.empty) return this.unwrap(reach);
      const flatten = absent === 'nullish' && keepsOther ? [() => FLATTEN] : [];
      return this.finish(reach, maker?.node ?? node, flatten, returned ? 'return' : 'other');
    }
    const test = testOf(outer, this.file);
    if (test) {
      const isSeen = meansNone(test.absent, reach);
      if (!isSeen && !test.byTruth) return this.unwrap(reach);
      const ask = (): Step => ({ op: test.isPresent ? 'isSome' : 'isNone' });
      const steps = [...(test.byTruth ? this.truthy(reach) : []), ask];
      return this.finish(reach, test.node, steps, 'test');
    }
    return this.fallback(reach, outer) ?? this.chain(reach, outer) ?? this.unwrap(reach);
  }

  private fallback(reach: Reach, outer: ts.Expression): DirectUse | undefined {
    const { file } = this;
    const { parent } = outer;
    const isLastOfTwo =
      isBinary(parent, NULLISH) &&
      parent.right === outer &&
      isBinary(parent.parent, NULLISH) &&
      parent.parent.left === parent;
    const choice = isLastOfTwo ? parent.parent : parent;
    if (!isBinary(choice, NULLISH, OR) || (!isLastOfTwo && choice.left !== outer)) return undefined;
    const { left, right } = choice;
    const flatten = reach.keepsOther && !isBinary(choice, OR) ? [() => FLATTEN] : [];
    // `.toNull() ?? other` is shorter, unless it would be made an Option again.
    const staysOption = !!this.around.returns(choice) && isNullable(typeOf(right, file), file);
    if ((flatten.length > 0 && !staysOption) || !canMove([right], file)) return undefined;
    const steps = [...reach.steps, ...(isBinary(choice, OR) ? this.truthy(reach) : flatten)];
    const next = isLastOfTwo ? undefined : this.alternative(choice, steps);
    if (next) return this.from(next);
    const getOrElse = (inner: Inner): Step => ({
      op: 'getOrElse',
      callback: { body: expressionBody(right, inner) },
      gives: givenBy([[left], [right]], file, { present: true }),
    });
    const lead = isLastOfTwo ? outer : undefined;
    return this.finish({ ...reach, steps }, choice, [getOrElse], 'other', lead);
  }

  /** The pipeline after `value ?? right`, if that may still be missing. */
  private alternative(node: ts.BinaryExpression, steps: Steps): Reach | undefined {
    const { file } = this;
    const { right } = node;
    if (isNull(right)) return { node, empty: 'null', keepsOther: false, steps };
    if (isUndefined(right, file)) return { node, empty: 'undefined', keepsOther: false, steps };
    const orElse = (option: Written, empty: Empty, keepsOther: boolean): Reach => ({
      node,
      empty,
      keepsOther,
      steps: [...steps, (inner) => ({ op: 'orElse', callback: returning(option(inner)) })],
    });
    const other = this.around.maybeAt(right);
    if (other) {
      this.absorbs.push(other.node);
      return orElse(other.option, other.empty, other.keepsOther);
    }
    if (!isNullable(typeOf(right, file), file) || !this.isLoose(node)) return undefined;
    return orElse((inner) => nullable(operand(right, inner), 'nullish'), 'undefined', false);
  }

  private chain(reach: Reach, outer: ts.Expression): DirectUse | undefined {
    const { file } = this;
    const chain = reach.keepsOther ? undefined : optionalChainFrom(outer);
    if (!chain || !canMove(chain.parts, file)) return undefined;
    this.isChain = true;
    const { end } = chain;
    const callback = (inner: Inner): ReturnType<typeof chainCallback> =>
      chainCallback(chain, this.maybe.node, inner, file);
    const forEach = (inner: Inner): Step => {
      const { parameter, body } = callback(inner);
      const code = block(statement(body.code));
      return { op: 'forEach', callback: { parameter, body: { kind: 'block', code } } };
    };
    if (ts.isExpressionStatement(end.parent)) return this.finish(reach, end, [forEach]);
    const then = (step: (inner: Inner) => Step, keepsOther: boolean): Reach => ({
      node: end,
      empty: 'undefined',
      keepsOther,
      steps: [...reach.steps, step],
    });
    // Whatever its type says, a property may be null or undefined.
    if (this.isLoose(end))
      return this.from(then((inner) => ({ op: 'mapNullable', callback: callback(inner) }), false));
    if (this.around.returns(end) === 'undefined') {
      const flatMap = (inner: Inner): Step => {
        const { parameter, body } = callback(inner);
        return { op: 'flatMap', callback: returning(nullable(body.code, 'undefined'), parameter) };
      };
      return this.from(then(flatMap, true));
    }
    const map = (inner: Inner): Step => ({ op: 'map', callback: callback(inner), nullable: true });
    return this.unwrap(then(map, true));
  }

  private isLoose(node: ts.Expression): boolean {
    return this.around.returns(node) === 'nullish' || isLoose(node, this.file);
  }

  private truthy({ node, keepsOther }: Reach): Steps {
    const isKnown = this.maybe.isTruthy && node === this.maybe.node;
    if (isKnown || (!keepsOther && !admitsFalsy(typeOf(node, this.file), this.file))) return [];
    this.filters = true;
    return [() => truthyStep(node, this.file)];
  }

  /** Undefined if nothing has been taken in, since a bare unwrap is no use of the Option. */
  private unwrap(reach: Reach): DirectUse | undefined {
    if (reach.node === this.maybe.node) return undefined;
    return this.finish(reach, reach.node, [() => ({ op: unwrapOf(reach.empty) })]);
  }

  private finish(
    reach: Reach,
    node: ts.Expression,
    last: Steps,
    kind: DirectUse['kind'] = 'other',
    lead?: ts.Node,
  ): DirectUse {
    const steps = [...reach.steps, ...last];
    const build = (inner: Inner): Code => {
      const option = this.maybe.option(inner);
      if (steps.length === 0) return isAccess(node.parent) ? tight(option) : option;
      const before = lead ? slice({ ...rangeOf(node), end: lead.getStart() }, inner) : '';
      return [before, onOption(option, ...steps.map((step) => step(inner)))];
    };
    const own = (lead || steps.length === 0 ? patch : callPatch)(node, build);
    const { filters, absorbs } = this;
    return {
      patch: own,
      kind: this.isChain && kind !== 'return' ? 'chain' : kind,
      filters,
      node,
      absorbs,
    };
  }
}

export function nullable(value: Code, absent: Absent, ...steps: Step[]): Code {
  return pipeline({ from: 'nullable', value, absent }, ...steps);
}
