/** What Jest or Vitest does to mocks, by its version and its configuration. */
export interface Runner {
  readonly name: 'jest' | 'vitest';
  /** Before each test, every mock forgets what it was told to give. */
  readonly resets: boolean;
  /** Before each test, every spy is taken off. */
  readonly restores: boolean;
  /** `restoreAllMocks` also resets the mocks that are no spies. */
  readonly restoreResets: boolean;
  /** After a reset, `fn(f)` calls `f` again, and a spy what it spies on. */
  readonly resetKeepsImplementation: boolean;
  /** Every module is mocked unless a test says otherwise. */
  readonly automocks: boolean;
  /** Each test loads modules anew, and so gets new automocks. */
  readonly resetsModules: boolean;
  /** False under Babel, which rejects a module factory that names an import. */
  readonly factoriesSeeImports: boolean;
  /** `jest.mocked` exists. */
  readonly hasMocked: boolean;
}
