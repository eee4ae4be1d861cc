import { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import { accessOf } from '../callers/symbols';
import type { Mention } from '../mentions';
import { isCalled } from '../references';

const MOCKING =
  /\b(jest|vi|vitest|sinon)\s*\.\s*\w+\s*[(<]|\bexpect\s*\(|\bspyOn\s*\(|\.mock[A-Z]\w+\s*\(|['"]node:test['"]/;

const mocksByFile = new WeakMap<ts.SourceFile, boolean>();

/** Whether a file is written against a test runner or a mocking library. */
export function mayMock(source: ts.SourceFile): boolean {
  return remember(
    mocksByFile,
    source,
    () => source.fileName.includes('/__mocks__/') || MOCKING.test(source.text),
  );
}

/**
 * Whether `mocksOf` answers for a reference, by following it or by refusing its function: in a file
 * that mocks, any that is no call, import or export.
 */
export function isMockReference(mention: Mention): boolean {
  const { parent } = mention;
  const isLink = ts.isImportOrExportSpecifier(parent) || ts.isImportClause(parent);
  return mayMock(mention.getSourceFile()) && !isLink && !isCalled(accessOf(mention) ?? mention);
}
