import { ts } from 'ts-morph';
import { remember } from '../code/memo';
import { walk } from '../analysis/tree';
import { isLocalSpecifier } from '../edit/import-order';
import { moduleOf, requireArgument } from '../edit/module-syntax';

interface Load {
  readonly specifier: string;
  /** `unknown`: the project's own code, but not in the program. */
  readonly file: ts.SourceFile | 'unknown';
}

const ASSET = /\.(?:json|css|s[ac]ss|less|svg|png|jpe?g|gif|webp)$/;

const loadsByProgram = new WeakMap<ts.Program, Map<ts.SourceFile, readonly Load[]>>();

/** The modules that a file loads which may load it in turn, and so call into it before it has run. */
export function circularImports(file: ts.SourceFile, program: ts.Program): string[] {
  const known = remember(loadsByProgram, program, () => new Map());
  const loadsOf = (source: ts.SourceFile): readonly Load[] =>
    remember(known, source, () => loadsIn(source, program));
  const leadsBack = (start: Load): boolean => {
    const reached = new Set([start.file]);
    for (const each of reached) {
      if (each === file || each === 'unknown') return true;
      for (const load of loadsOf(each)) reached.add(load.file);
    }
    return false;
  };
  return loadsOf(file)
    .filter(leadsBack)
    .map(({ specifier }) => specifier);
}

function loadsIn(source: ts.SourceFile, program: ts.Program): Load[] {
  const modules = source.statements.flatMap((each) =>
    isTypeOnly(each) ? [] : (moduleOf(each) ?? []),
  );
  if (source.text.includes('require('))
    walk([source], (node) => void modules.push(...[requireArgument(node) ?? []].flat()));
  return modules.flatMap((module): Load[] => {
    const specifier = module.text;
    const found = program.getTypeChecker().getSymbolAtLocation(module)?.valueDeclaration;
    if (found && ts.isSourceFile(found) && !found.isDeclarationFile)
      return [{ specifier, file: found }];
    return isLocalSpecifier(specifier) && !ASSET.test(specifier)
      ? [{ specifier, file: 'unknown' }]
      : [];
  });
}

function isTypeOnly(statement: ts.Statement): boolean {
  if (ts.isImportDeclaration(statement)) return !!statement.importClause?.isTypeOnly;
  return ts.isExportDeclaration(statement) && statement.isTypeOnly;
}
