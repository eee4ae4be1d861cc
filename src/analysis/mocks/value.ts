import type { ts } from 'ts-morph';
import { remember } from '../../code/memo';

/** The key of what a function returns, or of a class's instances. */
export const RESULT = '()';

export function parameterKey(index: number): string {
  return `(${index})`;
}

/** A module, as one test file names it. */
export interface ModuleName {
  readonly specifier: string;
  readonly from: ts.SourceFile;
  readonly source: ts.SourceFile | undefined;
}

interface Facts {
  readonly nodes: ts.Node[];
  readonly code: ts.Node[];
  readonly fields: Map<string, Value>;
  readonly owners: { readonly holder: Value; readonly key: string }[];
  readonly tokens: ts.Expression[];
  readonly modules: ModuleName[];
}

/**
 * All the code in tests that may be one object or function at run time. Values that flow into each
 * other are merged, and with them their fields, as in Steensgaard's points-to analysis.
 */
export class Value {
  private merged: Value | undefined;
  private readonly facts: Facts = {
    nodes: [],
    code: [],
    fields: new Map(),
    owners: [],
    tokens: [],
    modules: [],
  };

  /** The one object that stands for all that were merged. */
  get root(): Value {
    let root: Value | undefined = this.merged;
    while (root?.merged) root = root.merged;
    return (this.merged = root) ?? this;
  }

  /** Its expressions, functions and classes. */
  get nodes(): ts.Node[] {
    return this.root.facts.nodes;
  }

  /** Those few of its nodes that can be called: functions, classes and mocks. */
  get code(): ts.Node[] {
    return this.root.facts.code;
  }

  /** The values that it is a field of. */
  get owners(): Facts['owners'] {
    return this.root.facts.owners;
  }

  /** What a container of dependencies knows it by. */
  get tokens(): ts.Expression[] {
    return this.root.facts.tokens;
  }

  get modules(): ModuleName[] {
    return this.root.facts.modules;
  }

  is(other: Value | undefined): boolean {
    return this.root === other?.root;
  }

  knownField(key: string): Value | undefined {
    return this.root.facts.fields.get(key)?.root;
  }

  field(key: string): Value {
    return remember(this.root.facts.fields, key, () => {
      const value = new Value();
      value.owners.push({ holder: this, key });
      return value;
    }).root;
  }

  merge(other: Value): Value {
    if (this.is(other)) return this.root;
    const [kept, lost] = [this.root, other.root].sort((a, b) => b.nodes.length - a.nodes.length);
    const { nodes, code, owners, tokens, modules, fields } = lost.facts;
    lost.merged = kept;
    for (const node of nodes) kept.nodes.push(node);
    for (const node of code) kept.code.push(node);
    for (const owner of owners) kept.owners.push(owner);
    kept.tokens.push(...tokens);
    kept.modules.push(...modules);
    for (const [key, field] of fields) {
      const twin = kept.knownField(key);
      if (twin) twin.merge(field);
      else kept.root.facts.fields.set(key, field);
    }
    return kept.root;
  }
}
