import { ts } from 'ts-morph';
import { remember } from '../code/memo';
import { isLocalSpecifier } from '../edit/import-order';
import { isTypeOnly, moduleOf, requireArgument } from '../edit/module-syntax';
import { isMemberName, originOf } from './bindings';
import { isProjectFile } from './mentions';
import { contains, walk } from './tree';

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
  const isAtRisk = (): boolean => hasHoistedCode(file) && filesRunEarly(program, loadsOf).has(file);
  const leadsBack = (start: Load): boolean => {
    const reached = new Set([start.file]);
    for (const each of reached) {
      if (each === 'unknown') return hasHoistedCode(file);
      if (each === file) return isAtRisk();
      for (const load of loadsOf(each)) reached.add(load.file);
    }
    return false;
  };
  return loadsOf(file)
    .filter(leadsBack)
    .map(({ specifier }) => specifier);
}

/** Until its imports have run, a module has only its function declarations to be called. */
function hasHoistedCode(file: ts.SourceFile): boolean {
  return file.statements.some(ts.isFunctionDeclaration) || file.text.includes('require(');
}

const earlyByProgram = new WeakMap<ts.Program, ReadonlySet<ts.SourceFile>>();

/** The files whose code the calls at the top of an imported module may reach. */
function filesRunEarly(
  program: ts.Program,
  loadsOf: (source: ts.SourceFile) => readonly Load[],
): ReadonlySet<ts.SourceFile> {
  return remember(earlyByProgram, program, () => {
    const checker = program.getTypeChecker();
    const isOwn = (source: ts.SourceFile): boolean =>
      isProjectFile(source) && !source.isDeclarationFile;
    const loaded = program.getSourceFiles().filter(isOwn).flatMap(loadsOf);
    const code = new Set<ts.Node>();
    walk([...new Set(loaded.flatMap(({ file }) => (file === 'unknown' ? [] : file)))], (node) => {
      if (ts.isCallLikeExpression(node)) code.add(node);
      return !ts.isFunctionLike(node) && !code.has(node);
    });
    const files = new Set<ts.SourceFile>();
    for (const each of code) {
      walk([each], (node) => {
        const origin = ts.isIdentifier(node) && !isMemberName(node) && originOf(node, { checker });
        if (origin && isOwn(origin.getSourceFile()) && !ts.isParameter(origin)) {
          if (!contains(each, origin)) code.add(origin);
          if (origin.getSourceFile() !== each.getSourceFile()) files.add(origin.getSourceFile());
        }
        return !ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node);
      });
    }
    return files;
  });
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
