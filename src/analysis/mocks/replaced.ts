// Whether a test may put other code in a function's place, so that its body proves nothing.
import { posix } from 'node:path';
import { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import type { FileContext } from '../context';
import { dispatchOf } from '../dispatch';
import { isProjectFile, type Mention, mentionsNamed } from '../mentions';
import { calleeName, rootOf } from '../references';
import { isMockReference, mayMock } from './references';

const MODULE_MOCK =
  /\.(?:mock|doMock|unstable_mockModule|module)\(\s*(?:import\(\s*)?['"`]([^'"`]+)/g;

const REPLACES = /\b(mock|doMock|spyOn|stub)\w*\(/;

const mockedByProgram = new WeakMap<ts.Program, ReadonlySet<string>>();

export function mayBeStubbed(
  call: ts.CallExpression | ts.NewExpression,
  file: FileContext,
): boolean {
  const { program, checker } = file;
  if (mentionsNamed(calleeName(call) ?? '', program).some(isStub)) return true;
  const binding = checker.getSymbolAtLocation(rootOf(call.expression))?.declarations?.at(0);
  const from = ts.findAncestor(binding, ts.isImportDeclaration)?.moduleSpecifier;
  const homes = dispatchOf(call.expression, file)
    .code.map((each) => each.getSourceFile())
    .filter((each) => each !== call.getSourceFile());
  if (homes.some((home) => isMockedOutside(home, file))) return true;
  return [
    ...(from ? [from.getText().slice(1, -1)] : []),
    ...homes.map((each) => each.fileName),
  ].some((path) => mayBeMocked(path, program));
}

/** Whether a test that the program leaves out mocks something of a module. */
function isMockedOutside(
  { fileName }: ts.SourceFile,
  { program, repositoryText }: FileContext,
): boolean {
  const repository = repositoryText();
  return repository
    .importersOf(fileName)
    .some((path) => !program.getSourceFile(path) && REPLACES.test(repository.textOf(path)));
}

/** Modules are told apart by their last name alone, since a runner has aliases of its own. */
export function mayBeMocked(module: string, program: ts.Program): boolean {
  const mocked = remember(mockedByProgram, program, () => {
    const tests = program.getSourceFiles().filter((each) => isProjectFile(each) && mayMock(each));
    const specifiers = tests.flatMap(({ text, fileName }) =>
      [...text.matchAll(MODULE_MOCK)].map(([, path]) =>
        path.startsWith('.') ? posix.join(fileName, '..', path) : path,
      ),
    );
    return new Set(specifiers.map(lastNameOf));
  });
  return mocked.has(lastNameOf(module));
}

function lastNameOf(path: string): string {
  return posix.basename(path.replace(/\.[cm]?[jt]sx?$/, '').replace(/\/index$|^node:/, ''));
}

/** A test's `new Gone()`, `toThrow(Gone)` and `describe('find', …)` replace nothing. */
function isStub(mention: Mention): boolean {
  const { parent } = mention;
  if (ts.isNewExpression(parent) || ts.isTypeNode(parent)) return false;
  const isFirstArgument = ts.isCallExpression(parent) && parent.arguments[0] === mention;
  const isLookedAt =
    isFirstArgument &&
    (ts.isStringLiteralLike(mention) || /^to[A-Z]/.test(calleeName(parent) ?? ''));
  return !isLookedAt && isMockReference(mention);
}
