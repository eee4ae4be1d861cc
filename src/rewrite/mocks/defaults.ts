import { ts } from 'ts-morph';
import type { Mock } from '../../analysis/mocks';
import { hoistingOf } from '../../analysis/mocks/api';
import { isTypedMock, runnerImports } from '../../analysis/mocks/handles';
import { type Code, styled } from '../../code/code';
import { block, statement } from '../../code/syntax';
import { insertion, type Patch } from '../signature/patches';
import { resolving } from './given';
import type { Lifter } from './lifter';
import { statementAfter, statementBefore } from './statements';
import { deferredStub, stubCall } from './stubs';

/** Has a mock give the lifted form of what it gave while it was not stubbed. */
export function defaultPatch(mock: Mock & { kind: 'default' }, lifter: Lifter): Patch {
  const { placement, maker } = mock;
  const { isAsync } = lifter.lift;
  if (isAsync) lifter.requireAwaited();
  const stubFor = (isTyped: boolean, source: ts.SourceFile, defers = false): Code => {
    // The mock gave undefined against its function's type before as well.
    const value = maker
      ? lifter.present(`${maker}()`)
      : lifter.nothing(isTyped ? 'undefined as never' : 'undefined');
    if (defers) return deferredStub(value, isAsync);
    // With these types, only a mock that is known to return a promise can resolve to a value.
    const cannotResolve = isAsync && !isTyped && source.text.includes('@jest/globals');
    const hugs = placement.at === 'chain';
    return stubCall(cannotResolve ? resolving(value) : value, isAsync && !cannotResolve, '', hugs);
  };

  if (placement.at === 'chain') {
    const { call } = placement;
    const { checker } = lifter.context;
    const source = call.getSourceFile();
    lifter.requireImportAt(call, true);
    const isPlain = call.expression.getText().endsWith('.fn') && !call.typeArguments;
    const isScript = /\.[cm]?jsx?$/.test(source.fileName);
    const isTyped = !isPlain && !isScript && isTypedMock(checker.getTypeAtLocation(call), checker);
    return insertion(source, call.end, ['.', stubFor(isTyped, source, hoistingOf(call)?.isEager)]);
  }

  const { at, anchor, handle, hook } = placement;
  const source = anchor.getSourceFile();
  const guard = styled(({ semicolons }) => (!semicolons && handle.text.startsWith('(') ? ';' : ''));
  const stub = statement(guard, handle.text, '.', stubFor(handle.isTyped, source));
  const code = hook ? statement(`${hook}(() => `, block(stub), ')') : stub;
  const place = at === 'after' ? statementAfter : statementBefore;
  const imports = [...handle.imports, ...(hook ? runnerImports(hook, source) : [])];
  return { ...place(anchor, code, !!hook || ts.isImportDeclaration(anchor)), imports };
}
