const TEST_FOLDER = /(^|\/)(__\w+__|tests?|specs?|e2e|cypress|test-(utils|helpers))\//;
const TEST_NAME =
  /(\.(test|spec|e2e|cy|bench|mocks?|fakes?|fixtures?)(-d|-spec)?|[_-](test|spec))\.[cm]?[jt]sx?$/;

/** Whether a path from its package's directory is that of a test, or of a test's helper. */
export function isTestPath(path: string): boolean {
  return TEST_FOLDER.test(path) || TEST_NAME.test(path);
}
