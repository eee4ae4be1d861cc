import Module from 'node:module';

/** Saves compiling the TypeScript compiler on every run. Node has it from 22.8, per thread. */
export function enableCompileCache(): void {
  (Module as { enableCompileCache?: () => void }).enableCompileCache?.();
}
