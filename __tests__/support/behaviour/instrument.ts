import ts from 'typescript';

/** The global that instrumented code calls before each statement. */
export const STEP = '__step';

export type Step = (file: string, position: number) => void;

/** The position that `STEP` reports when the statement around `position` runs. */
export function stepAround(file: ts.SourceFile, position: number) {
  let start: number | undefined;
  const visit = (node: ts.Node) => {
    if (position < node.getStart(file) || position >= node.end) return;
    if (ts.isBlock(node.parent)) start = node.getStart(file);
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(file, visit);
  return start;
}

const addSteps =
  (name: string): ts.TransformerFactory<ts.SourceFile> =>
  (context) =>
  (file) => {
    const { factory } = context;
    const stepBefore = (statement: ts.Statement) =>
      factory.createExpressionStatement(
        factory.createCallExpression(factory.createIdentifier(STEP), undefined, [
          factory.createStringLiteral(name),
          factory.createNumericLiteral(statement.getStart(file)),
        ]),
      );
    const visit = (node: ts.Node): ts.Node =>
      ts.isBlock(node)
        ? factory.updateBlock(
            node,
            node.statements.flatMap((each) => [stepBefore(each), visit(each) as ts.Statement]),
          )
        : ts.visitEachChild(node, visit, context);
    return ts.visitEachChild(file, visit, context);
  };

export type Transpile = (name: string, text: string) => string;

/** CommonJS that reports each statement in a block before running it. */
export const instrument: Transpile = (name, text) => toCommonJs(name, text, [addSteps(name)]);

export function toCommonJs(
  name: string,
  text: string,
  before: ts.TransformerFactory<ts.SourceFile>[] = [],
) {
  return ts.transpileModule(text, {
    fileName: name,
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.CommonJS,
      jsx: ts.JsxEmit.React,
      jsxFactory: 'Array.of',
      jsxFragmentFactory: 'null',
    },
    transformers: { before },
  }).outputText;
}
