const TEST_FOLDER = /(^|\/)(__\w+__|e2e|cypress|test-(utils|helpers))\//;
const TEST_NAME = /\.(test|spec|e2e|cy|bench|mocks?|fakes?|fixtures?)(-d|-spec)?\.[cm]?[jt]sx?$/;
/** Shipped code has such names too: `ab-test.ts`, `specs/openapi.ts`, `tests/grading.ts`. */
const LIKE_A_TEST = /(^|\/)(spec|test)s?\/|[_-](test|spec)\.[cm]?[jt]sx?$/;
const LIKE_A_HELPER =
  /(^|\/)(testing|mocks|fakes|stubs)\/|[./-](stubs?|test-?(utils?|helpers?))\.[cm]?[jt]sx?$/;
const USES_RUNNER =
  /^import\b[^;'"]*['"](vitest|@jest\/globals|node:test|bun:test)['"]|^\s*(jest|vi)\.(mock|doMock|spyOn)\(/m;

/** Whether a path from its package's directory is that of a test, or of a test's helper. */
export function isTestPath(path: string): boolean {
  return TEST_FOLDER.test(path) || TEST_NAME.test(path) || LIKE_A_TEST.test(path);
}

/** `unless-shipped`: it is a test or a helper if only those import it. */
export function testVerdictOf(path: string, textOf: () => string): boolean | 'unless-shipped' {
  if (TEST_FOLDER.test(path) || TEST_NAME.test(path) || USES_RUNNER.test(textOf())) return true;
  return LIKE_A_TEST.test(path) || LIKE_A_HELPER.test(path) ? 'unless-shipped' : false;
}

/** Any path in such a file may be one that it mocks. */
export function mocksByComputedPath(text: string): boolean {
  return /\.(mock|doMock)\(\s*(?!import\()[\w$]/.test(text);
}
