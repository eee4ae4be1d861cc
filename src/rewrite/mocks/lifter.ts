import { ts } from 'ts-morph';
import type { CallerContext } from '../../analysis/callers/context';
import { valueTypeOf } from '../../analysis/callers/subject';
import { isNull, isUndefined } from '../../analysis/conditions';
import type { Mock } from '../../analysis/mocks';
import { hoistingOf } from '../../analysis/mocks/api';
import { Inquiry } from '../../analysis/mocks/inquiry';
import { momentOf, testsIn } from '../../analysis/mocks/moments';
import { treatmentOfOther } from '../../analysis/mocks/other-empty';
import { unawaitedUseIn } from '../../analysis/mocks/unawaited';
import { mayHoldNothing } from '../../analysis/origins';
import { contains, withoutTypes } from '../../analysis/tree';
import { hasMember, membersOf, typeOf } from '../../analysis/types';
import type { Code } from '../../code/code';
import { type Absent, pipeline } from '../../code/operations';
import { skip } from '../site';
import type { MockLift } from './lift';

const { TypeFlags } = ts;

type Empty = 'null' | 'undefined';

/** Turns what one mock gave into what its function gives now. */
export class Lifter {
  /** What the function's type says that it gives when it has no value. */
  readonly empty: Empty;
  private readonly isVoid: boolean;

  constructor(
    private readonly mock: Mock,
    readonly lift: MockLift,
    readonly context: CallerContext,
  ) {
    const members = mock.family.members
      .flatMap((each) => valueTypeOf(each) ?? [])
      .flatMap((type) => membersOf(type));
    this.empty = members.some(({ flags }) => flags & TypeFlags.Null) ? 'null' : 'undefined';
    this.isVoid = members.every(({ flags }) => flags & (TypeFlags.Void | TypeFlags.Undefined));
  }

  refuse(node: ts.Node, what: string): never {
    return skip('mocked', `${this.context.placeOf(node)} ${what}.`);
  }

  /** Skips unless new code here can use an import. */
  requireImportAt(node: ts.Node, isDeferred = false): void {
    const hoisting = hoistingOf(node);
    const { factoriesSeeImports } = this.context.runnerOf(node.getSourceFile());
    if (hoisting && (!factoriesSeeImports || (hoisting.isEager && !isDeferred)))
      this.refuse(node, 'mocks it in a factory that is hoisted, and so cannot use a new import');
  }

  /** `code` gives the value of `given`, once any promise has been waited for. */
  value(given: ts.Expression, code: Code): Code {
    const node = withoutTypes(given);
    const file = this.context.fileOf(given);
    if (isUndefined(node, file)) return this.nothing(code);
    if (!this.lift.option) return this.ok(code);
    if (isNull(node)) return this.ok(this.absent('null', code));
    const type = typeOf(node, file);
    const isPromise = file.checker.getAwaitedType(type) !== type;
    if (isFresh(node) || (!isPromise && !mayHoldNothing(node, file)))
      return this.ok(pipeline({ from: 'some', value: code }));
    const other = this.empty === 'null' ? 'undefined' : 'null';
    const flag = other === 'null' ? TypeFlags.Null : TypeFlags.Undefined;
    const isKept = hasMember(type, flag, file) && this.isPresent(other);
    const absent: Absent = isKept ? this.empty : this.lift.option.absent;
    return this.ok(pipeline({ from: 'nullable', value: code, absent }));
  }

  /** For a mock that gave undefined, spelled `code` where it must be kept as a value. */
  nothing(code: Code = 'undefined'): Code {
    if (this.lift.option) return this.ok(this.absent('undefined', code));
    return pipeline({ from: 'ok', value: this.isVoid ? undefined : code });
  }

  /** For a value that is neither null nor undefined. */
  present(code: Code): Code {
    if (this.isVoid) return this.nothing();
    return this.ok(this.lift.option ? pipeline({ from: 'some', value: code }) : code);
  }

  /** Undefined for an error that stays thrown. */
  failure(error: ts.Expression | undefined): ((code: Code) => Code) | undefined {
    const isLifted = error && this.lift.result?.isLiftedError(error);
    return isLifted ? (code) => pipeline({ from: 'err', error: code }) : undefined;
  }

  /** For a mock of an async function that gave a plain value or threw, and now gives a promise. */
  requireAwaited(): void {
    const { mock, context } = this;
    const use = unawaitedUseIn(this.tests(), new Inquiry(mock.family, context));
    if (use) this.refuse(use, 'does not wait for it, as its mock gives no promise');
  }

  /** The tests that may get this value from the mock. */
  private tests(): readonly ts.CallExpression[] {
    const { mock } = this;
    if (mock.kind === 'default') return mock.tests;
    const { step, suite, phase } = momentOf(mock.node);
    const around = phase === 'test' && step ? step : suite;
    return testsIn(mock.node.getSourceFile()).filter((test) => contains(around, test));
  }

  private ok(value: Code): Code {
    return this.lift.result ? pipeline({ from: 'ok', value }) : value;
  }

  private absent(given: Empty, code: Code): Code {
    const isPresent = given !== this.empty && this.isPresent(given);
    return pipeline(isPresent ? { from: 'some', value: code } : { from: 'none' });
  }

  /** Whether callers take the other of null and undefined for a value. */
  private isPresent(other: Empty): boolean {
    const { mock, context } = this;
    if (this.lift.option?.absent !== 'nullish') return true;
    const treatment = treatmentOfOther(other, this.tests(), new Inquiry(mock.family, context));
    if (treatment) return treatment === 'as-present';
    return this.refuse(
      mock.node,
      `has a mock of it give ${other}, which a test can tell from ${this.empty}`,
    );
  }
}

function isFresh(node: ts.Expression): boolean {
  return (
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isNewExpression(node) ||
    ts.isLiteralExpression(node) ||
    ts.isTemplateExpression(node)
  );
}
