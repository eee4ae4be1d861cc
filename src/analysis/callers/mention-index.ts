import { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import { identifiersNamed } from '../bindings';
import { type Mention, mentionsNamed } from '../mentions';
import type { CallerContext } from './context';
import { isExported } from './exposure';
import { isMember } from './members';
import { declarationsBehind } from './symbols';

interface Namesakes {
  readonly byDeclaration: Map<ts.Declaration, Mention[]>;
  /** Those that the compiler finds nothing behind: strings, and members of untyped values. */
  readonly unresolved: Mention[];
}

const indexes = new WeakMap<ts.TypeChecker, Map<string, Namesakes>>();

/** Where a declaration is referred to by this name. */
export function mentionsOfDeclaration(
  declaration: ts.Declaration,
  name: string,
  context: CallerContext,
): readonly Mention[] {
  const { checker } = context;
  const isShared =
    isMember(declaration) ||
    ts.isParameterPropertyDeclaration(declaration, declaration.parent) ||
    isExported(declaration, checker);
  if (isShared) return namesakesOf(name, context).byDeclaration.get(declaration) ?? [];
  const scope =
    ts.findAncestor(declaration.parent, ts.isFunctionLike) ?? declaration.getSourceFile();
  return identifiersNamed(name, scope).filter((each) =>
    declarationsBehind(each, checker).includes(declaration),
  );
}

export function unresolvedMentions(name: string, context: CallerContext): readonly Mention[] {
  return namesakesOf(name, context).unresolved;
}

function namesakesOf(name: string, { program, checker }: CallerContext): Namesakes {
  const index = remember(indexes, checker, () => new Map<string, Namesakes>());
  return remember(index, name, () => {
    const found: Namesakes = { byDeclaration: new Map(), unresolved: [] };
    const mentions = name === 'default' ? defaultImports(program) : [];
    for (const mention of [...mentions, ...mentionsNamed(name, program)]) {
      const behind = declarationsBehind(mention, checker);
      if (behind.length === 0) found.unresolved.push(mention);
      for (const each of behind) remember(found.byDeclaration, each, () => []).push(mention);
    }
    return found;
  });
}

function defaultImports(program: ts.Program): ts.Identifier[] {
  return program
    .getSourceFiles()
    .flatMap((source) => (source.isDeclarationFile ? [] : source.statements))
    .flatMap((each) => (ts.isImportDeclaration(each) && each.importClause?.name) || []);
}
