import { ts } from 'ts-morph';
import { membersOf } from '../analysis/types';
import type { Build } from '../project/compiler';
import type { Checker } from './checker';
import { isReturning } from './declarations';

const IN_FULL = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias;

/** Checks with TypeScript 6, the compiler that does the analysis. */
export function inProcessChecker(build: Build): Checker {
  // Otherwise what it infers can depend on which of two types it met first.
  const program = build.again({ stableTypeOrdering: true });
  const checker = program.getTypeChecker();

  const diagnosticsIn = (source: ts.SourceFile): readonly ts.Diagnostic[] => {
    const syntax = program.getSyntacticDiagnostics(source);
    if (syntax.length > 0) return syntax;
    return [
      ...program.getSemanticDiagnostics(source),
      ...(program.getCompilerOptions().declaration
        ? program.getDeclarationDiagnostics(source)
        : []),
    ];
  };
  const shownBy = (node: ts.NamedDeclaration): ts.Type => {
    const type = checker.getTypeAtLocation(placeOfType(node));
    const [signature] = isReturning(node) ? type.getCallSignatures() : [];
    if (!signature) return type;
    return checker.getTypePredicateOfSignature(signature)?.type ?? signature.getReturnType();
  };

  return {
    sent: Promise.resolve(),
    opened: Promise.resolve(),
    errorsIn: async (paths) =>
      paths.flatMap((path) => {
        const source = program.getSourceFile(path);
        return (source ? diagnosticsIn(source) : [])
          .filter(({ category }) => category === ts.DiagnosticCategory.Error)
          .map((error) => ({
            path,
            offset: error.start ?? 0,
            code: error.code,
            message: summaryOf(error),
          }));
      }),
    typeOf: async (node) =>
      membersOf(shownBy(node)).map((member) => checker.typeToString(member, undefined, IN_FULL)),
    close() {},
  };
}

function placeOfType(node: ts.Node): ts.Node {
  if (ts.isExportAssignment(node)) return node.expression;
  // The element itself has the type from before widening.
  return ts.isBindingElement(node) ? node.name : node;
}

export function summaryOf({ messageText }: ts.Diagnostic): string {
  return typeof messageText === 'string' ? messageText : messageText.messageText;
}
