import { ts } from 'ts-morph';

export function toJavaScript(text: string): string {
  const compilerOptions = { target: ts.ScriptTarget.ES2020, module: ts.ModuleKind.ESNext };
  const header = text.slice(0, text.indexOf('\n\n') + 2);
  return header + ts.transpileModule(text.slice(header.length), { compilerOptions }).outputText;
}
