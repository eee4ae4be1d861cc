import { join } from 'node:path';
import { ts } from 'ts-morph';
import { expect, test } from 'vitest';
import { chooseTargets } from '../../src/plan/choose-targets';
import { Library } from '../../src/plan/library';
import type { ProjectSetting } from '../../src/plan/setting';
import { TargetSpellings } from '../../src/plan/spellings';
import { discover } from '../../src/project/discover';
import { setUp } from '../support/migration/set-up';
import { sourcesFor, TARGETS } from './libraries';

const FAILS = 'result of number, string';

/** A file's head, and what each expression after it must be read as. */
const CASES: Record<string, [string, Record<string, string>]> = {
  neverthrow: [
    `import { ResultAsync, fromThrowable, ok as good, type Result } from 'neverthrow';
     import * as team from './team';
     type Mine<T> = Result<T, string>;
     declare const r: Mine<number>, later: ResultAsync<number, string>;`,
    {
      r: FAILS,
      later: `class with ${FAILS}`,
      'Promise.resolve(r)': `promise with ${FAILS}`,
      'good(1)': 'ok 1',
      'good()': 'ok',
      "team.err('no')": "err 'no'",
      '(good: (n: 1) => 1) => good(1)': '',
      'r.match((v) => v, (e) => { throw e; })': 'getOrThrow r',
      'r.match((v) => v, (e) => { throw r; })': 'fallback r',
      'fromThrowable(f, map)': 'function f, map gives function',
      'team.Result.fromThrowable(f)(1)': 'function f gives result',
      'ResultAsync.fromPromise(f(), map)': 'promise f(), map gives awaitable',
      'r.isErr()': 'r failed',
      '!r.isOk()': 'r failed',
      '!r.isErr()': '',
    },
  ],
  'effect 3': [
    `import { Effect, Either, Option } from 'effect';
     import { left } from 'effect/Either';
     declare const r: Either.Either<number, string>, o: Option.Option<number>;`,
    {
      r: FAILS,
      o: 'option of number',
      'Effect.succeed(1)': '',
      "left('no')": "err 'no'",
      'Either.getOrThrowWith(r, (e) => e)': 'getOrThrow r',
      'Either.try({ catch: map, try: f })': 'thunk f, map gives result',
      'Effect.tryPromise(f)': 'thunk f gives lazy',
      'o.pipe(Option.getOrElse(() => 1))': 'fallback o',
      'Option.match(o, { onSome: (n) => n, onNone: () => 1 })': 'fallback o',
      'Either.isLeft(r)': 'r failed',
    },
  ],
  'fp-ts': [
    `import * as E from 'fp-ts/lib/Either';
     import { taskEither } from 'fp-ts';
     import { pipe } from 'fp-ts/function';
     declare const r: E.Either<string, number>;`,
    {
      r: FAILS,
      'pipe(r, E.getOrElseW((error) => { throw error; }))': 'getOrThrow r',
      'pipe(r, E.getOrElse(() => 1))': 'fallback r',
      'taskEither.tryCatch(f, map)': 'thunk f, map gives lazy',
      'taskEither.tryCatchK(f, map)(1)()': 'function f, map gives awaitable',
    },
  ],
  'true-myth': [
    `import { type Result, tryOrElse } from 'true-myth/result';
     declare const r: Result<number, string>;`,
    { r: FAILS, 'tryOrElse(map, f)': 'thunk f, map gives result', 'r.isErr': 'r failed' },
  ],
  'purify-ts': [
    `import { Either } from 'purify-ts';
     declare const r: Either<string, number>;`,
    { r: FAILS, 'r.isLeft()': 'r failed', '!r.isRight()': 'r failed' },
  ],
  'ts-results-es': [
    `import { Err, Ok, type Result } from 'ts-results-es';
     declare const r: Result<number, string>;`,
    { r: FAILS, "f() ? Ok(1) : Err('no')": FAILS },
  ],
  own: [
    `import { err, type Result } from './result';
     declare const r: Result<number, string>, reply: { ok: boolean };`,
    {
      r: FAILS,
      "err('no')": "err 'no'",
      '!r.ok': 'r failed',
      'r.ok === false': 'r failed',
      '!reply.ok': '',
    },
  ],
};

function describe(node: ts.Expression, spellings: TargetSpellings, checker: ts.TypeChecker) {
  const spelled = spellings.read(ts.isArrowFunction(node) ? node.body : node);
  if (spelled)
    return [spelled.op, ('operand' in spelled && spelled.operand?.getText()) || []]
      .flat()
      .join(' ');
  const wrapper = spellings.wrapperAt(node);
  if (wrapper) {
    const parts = [wrapper.operand, wrapper.mapper].flatMap((part) => part?.getText() ?? []);
    return `${wrapper.takes} ${parts.join(', ')} gives ${wrapper.gives}`;
  }
  const fallback = spellings.fallbackAt(node);
  if (fallback) return `fallback ${fallback.operand.getText()}`;
  const tested = spellings.failureTestOf(node);
  if (tested) return `${tested.text} failed`;

  const type = checker.getTypeAtLocation(node);
  const awaited = spellings.awaitedContentsOf(type);
  const contents = awaited ?? spellings.contentsOf(type);
  if (!contents) return '';
  const held = [contents.value, contents.error].flatMap((each) =>
    each ? checker.typeToString(each) : [],
  );
  const holder = awaited ? `${awaited.isPromise ? 'promise' : 'class'} with ` : '';
  return `${holder}${contents.error ? 'result' : 'option'} of ${held.join(', ')}`;
}

test.each(Object.entries(CASES))(
  'code in %s is read by its symbols',
  async (name, [head, cases]) => {
    const { project, options } = setUp(
      {
        'src/a.ts': `${head}\ndeclare const f: any, map: any;\n${Object.keys(cases).join(';\n')};`,
        'src/team.ts': "export * from 'neverthrow';",
        ...sourcesFor(TARGETS[name]),
      },
      TARGETS[name],
    );
    const workspace = discover(options);
    const { targetFor } = await chooseTargets(workspace, options);
    const path = join(project.root, 'src/a.ts');
    const settings = { ...workspace.projects[0].compilerOptions, lib: ['lib.es2015.d.ts'] };
    const host = {
      ...ts.createCompilerHost(settings),
      getDefaultLibLocation: () => join(require.resolve('typescript'), '..'),
    };
    const program = ts.createProgram([path], settings, host);
    const [source, checker] = [program.getSourceFile(path)!, program.getTypeChecker()];
    const library = new Library(source, program, { targetFor } as ProjectSetting);
    const spellings = new TargetSpellings(source, checker, targetFor(path), library);

    const read = source.statements
      .filter(ts.isExpressionStatement)
      .map(({ expression }) => [expression.getText(), describe(expression, spellings, checker)]);
    expect(Object.fromEntries(read)).toEqual(cases);
  },
);
