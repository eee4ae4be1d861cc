import { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import { isJsxFactoryName } from '../jsx';
import { type Mention, mentionsNamed } from '../mentions';
import type { CallerContext } from './context';
import { isExported } from './exposure';
import type { Call } from './family';
import { isMember, isOwn } from './members';
import { mentionsOfDeclaration, unresolvedMentions } from './mention-index';
import type { Obstacle } from './obstacle';
import { objectDescribedBy, untypedUseOf, type Use, useOf } from './references';
import { declarationsBehind } from './symbols';
import type { Known } from './unseen';

/** All that the program does with one declaration, under any name. */
export interface Usage extends Known {
  readonly calls: readonly Call[];
  readonly mocks: readonly Mention[];
  readonly exports: readonly ts.ExportSpecifier[];
  /** What holds it under another name, and what a mention on a union of types may mean instead. */
  readonly related: readonly ts.Declaration[];
  readonly files: readonly ts.SourceFile[];
  readonly obstacle: Obstacle | undefined;
}

const usages = new WeakMap<CallerContext, Map<ts.Declaration, Usage>>();

export function usageOf(declaration: ts.Declaration, context: CallerContext): Usage {
  const known = remember(usages, context, () => new Map<ts.Declaration, Usage>());
  return remember(known, declaration, () => {
    const { uses, names } = usesOf(declaration, context);
    const home = declaration.getSourceFile();
    const files = [...new Set(uses.map(([mention]) => mention.getSourceFile()))];
    const alternatives = isMember(declaration)
      ? uses.flatMap(([mention]) =>
          ts.isShorthandPropertyAssignment(mention.parent)
            ? []
            : declarationsBehind(mention, context.checker),
        )
      : [];
    return {
      declaration,
      names,
      isImported: files.some((file) => file !== home && !context.isTestFile(file)),
      calls: uses.flatMap(([name, use]) =>
        use.kind === 'call' ? [{ node: use.call, name, file: context.fileOf(name) }] : [],
      ),
      mocks: uses.flatMap(([mention, { kind }]) => (kind === 'mock' ? [mention] : [])),
      exports: uses.map(([{ parent }]) => parent).filter(ts.isExportSpecifier),
      related: [
        ...alternatives,
        ...uses.flatMap(([, use]) => (use.kind === 'held' ? [use.by] : [])),
      ],
      files,
      obstacle: names.some((name) => isJsxFactoryName(name, context.program))
        ? {
            reason: 'called-by-platform',
            detail: 'JSX compiles to calls of a function of its name.',
          }
        : uses.flatMap(([, use]) => (use.kind === 'obstacle' ? [use.obstacle] : [])).at(0),
    };
  });
}

function usesOf(
  declaration: ts.Declaration,
  context: CallerContext,
): { uses: [Mention, Use][]; names: string[] } {
  const own = ts.isExportAssignment(declaration) ? undefined : ts.getNameOfDeclaration(declaration);
  const isDefault =
    ts.isExportAssignment(declaration) ||
    ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Default;
  const isNamed = own && (ts.isMemberName(own) || ts.isStringLiteralLike(own));
  const names = new Set([...(isNamed ? [own.text] : []), ...(isDefault ? ['default'] : [])]);
  const uses = new Map<Mention, Use>();
  const isShared = isMember(declaration) || isExported(declaration, context.checker);
  for (const name of isOwn(declaration) ? names : []) {
    for (const mention of mentionsOfDeclaration(declaration, name, context)) {
      if (mention === own || declaresNamesake(mention)) continue;
      const use = useOf(mention, context);
      uses.set(mention, use);
      if (use.kind === 'rename') names.add(use.name);
    }
    // What has no type is slow to follow, and cannot matter to a function that must stay anyway.
    const isOpen = isShared && ![...uses.values()].some(({ kind }) => kind === 'obstacle');
    const untyped = (): Mention[] => [
      ...unresolvedMentions(name, context),
      ...mentionsNamed(name, context.program).filter(objectDescribedBy),
    ];
    for (const mention of isOpen ? untyped() : []) {
      const use = untypedUseOf(mention, declaration, context);
      if (use) uses.set(mention, use);
    }
  }
  return { uses: [...uses], names: [...names] };
}

/** An overload, or a type or namespace that merges with it. */
function declaresNamesake(mention: Mention): boolean {
  const { parent } = mention;
  const isDeclaration =
    ts.isFunctionLike(parent) ||
    ts.isTypeElement(parent) ||
    ts.isInterfaceDeclaration(parent) ||
    ts.isTypeAliasDeclaration(parent) ||
    ts.isModuleDeclaration(parent);
  return isDeclaration && parent.name === mention;
}
