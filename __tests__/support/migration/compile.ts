import { join } from 'node:path';
import ts from 'typescript';

const libraries = new Map<string, ts.SourceFile | undefined>();

/**
 * Compiles a project as it is on disk now, with the `typescript` package and nothing of the
 * engine's, so that a fault in the engine's own verification cannot hide.
 */
export function compile(root: string) {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const host = ts.createCompilerHost(options, true);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) => {
    if (name.startsWith(root)) return getSourceFile(name, ...rest);
    if (!libraries.has(name)) libraries.set(name, getSourceFile(name, ...rest));
    return libraries.get(name);
  };
  return ts.createProgram(fileNames, options, host);
}

export function typeErrors(program: ts.Program, file: ts.SourceFile) {
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ start = 0, messageText }) =>
      `line ${file.getLineAndCharacterOfPosition(start).line + 1}: ` +
      ts.flattenDiagnosticMessageText(messageText, '\n'),
  );
}
