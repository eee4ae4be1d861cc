import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { compile } from '../support/migration/compile';
import { COMPILER_OPTIONS, createProject, REPO, type Files } from '../support/project';

const RUNTIME = readFileSync(join(REPO, 'src/runtime/adt.ts'), 'utf8');

const STRICTEST = {
  exactOptionalPropertyTypes: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  erasableSyntaxOnly: true,
  verbatimModuleSyntax: true,
  module: 'esnext',
  target: 'es2015',
  lib: ['es2015'],
};

function errorsIn(files: Files, options: object) {
  const { root } = createProject({
    'tsconfig.json': JSON.stringify({ compilerOptions: { ...COMPILER_OPTIONS, ...options } }),
    'src/runtime/adt.ts': RUNTIME,
    ...files,
  });
  const host = { ...ts.sys, getCanonicalFileName: String, getNewLine: () => '\n' };
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(compile(root)), host);
}

test('the type-level tests compile', () => {
  const files = readdirSync(join(__dirname, 'types')).map((name) => [
    `__tests__/runtime/types/${name}`,
    readFileSync(join(__dirname, 'types', name)),
  ]);
  expect(errorsIn(Object.fromEntries(files), STRICTEST)).toBe('');
});

test('it needs no inference to declare, and no helpers to emit', () => {
  const options = { declaration: true, isolatedDeclarations: true, importHelpers: true };
  expect(errorsIn({}, { ...STRICTEST, ...options })).toBe('');
});

test('both branches narrow without strict mode', () => {
  const use = `
    import { Option, Result, type Err, type None } from './runtime/adt';
    declare const user: { name: string };
    const option = Option.fromOptional(user);
    const result = Result.try(() => user);
    const none = (_: None) => '';
    const err = (_: Err<unknown>) => '';
    export const names: string[] = [
      option.isSome() ? option.value.name : none(option),
      option.isNone() ? none(option) : option.value.name,
      result.isOk() ? result.value.name : err(result),
      result.isErr() ? err(result) : result.value.name,
      Option.fromNullOr(user).mapNullable((user) => user.name).filter(Boolean).getOrElse(() => ''),
    ];
    // @ts-expect-error the value keeps its type
    Option.fromNullable(user).map((user) => user.age);`;
  expect(errorsIn({ 'src/use.ts': use }, { strict: false })).toBe('');
});

test("two copies accept each other's values", () => {
  const use = `
    import * as ours from './runtime/adt';
    import * as theirs from './copy';
    export const option: ours.Option<number> = theirs.Option.some(1);
    export const result: ours.Result<number, string> = theirs.Result.err('no');
    export const mixed: theirs.Option<[number, string]> = ours.Option.all([
      option.flatMap((n) => theirs.Option.some(n)),
      theirs.Option.some('a'),
    ]);
    // @ts-expect-error the value's type still counts
    export const wrong: ours.Option<string> = theirs.Option.some(1);`;
  expect(errorsIn({ 'src/copy.ts': RUNTIME, 'src/use.ts': use }, { declaration: true })).toBe('');
});

test('it starts with its format, and runs nothing when imported', () => {
  expect(RUNTIME.split('\n')[0]).toBe('// adtshift runtime, format 2');

  const runs = (node: ts.Node): boolean => {
    const isStatic = node.kind === ts.SyntaxKind.StaticKeyword;
    if (isStatic || ts.isClassStaticBlockDeclaration(node)) return true;
    if (ts.isFunctionLike(node)) return false;
    const acts = [ts.isCallLikeExpression, ts.isExpressionStatement, ts.isImportDeclaration];
    return acts.some((is) => is(node)) || (ts.forEachChild(node, runs) ?? false);
  };
  expect(runs(ts.createSourceFile('adt.ts', RUNTIME, ts.ScriptTarget.Latest))).toBe(false);
});
