/** A file with one ternary to rewrite for each name. */
export function ternaries(...names: string[]) {
  return names
    .map(
      (name) => `export function ${name}(port: number | undefined, pick: () => number): number {
  return port != null ? port : pick();
}
`,
    )
    .join('\n');
}

export function manifest(adtshift: unknown) {
  return JSON.stringify({ name: 'sample', private: true, adtshift });
}
