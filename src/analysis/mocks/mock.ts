import type { ts } from 'ts-morph';

/** A place in a test that stands in for a function, or looks at what it gave. */
export interface Mock {
  readonly node: ts.Node;
}
