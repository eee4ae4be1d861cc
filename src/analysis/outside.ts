// What the files that a program leaves out, such as a sibling package's, add to its types.
import { ts } from 'ts-morph';
import { remember } from '../code/memo';
import type { FileContext } from './context';

const HERITAGE = /\b(?:extends|implements)\s+([\w$.]+(?:<[^{]*?>)?(?:\s*,\s*[\w$.]+)*)/g;
const GETTER = /\bget\s+([\w$]+)\s*\(\s*\)/g;

interface Index {
  /** By the name of a class or an interface, the texts that extend or implement it. */
  readonly heirs: Map<string, string[]>;
  readonly getters: Map<string, string[]>;
}

const indexes = new WeakMap<ts.Program, Index>();

export function isOverriddenOutside(
  member: ts.Declaration,
  name: string,
  file: FileContext,
): boolean {
  const holder = holderNameOf(member);
  return (
    !!holder &&
    !!indexOf(file)
      .heirs.get(holder)
      ?.some((text) => text.includes(name))
  );
}

export function hasGetterOutside(member: ts.Declaration, name: string, file: FileContext): boolean {
  const holder = holderNameOf(member);
  // A literal needs no name for its type.
  const mayFit = (text: string): boolean => text.includes(holder ?? '') || !/\bclass\b/.test(text);
  return !!holder && !!indexOf(file).getters.get(name)?.some(mayFit);
}

/** Only what is exported can be met outside. */
function holderNameOf({ parent }: ts.Declaration): string | undefined {
  const holder = ts.isTypeLiteralNode(parent) ? parent.parent : parent;
  const isExported =
    ts.getCombinedModifierFlags(holder as ts.Declaration) & ts.ModifierFlags.Export;
  return isExported ? ts.getNameOfDeclaration(holder as ts.Declaration)?.getText() : undefined;
}

function indexOf({ program, repositoryText }: FileContext): Index {
  return remember(indexes, program, () => {
    const repository = repositoryText();
    const index: Index = { heirs: new Map(), getters: new Map() };
    for (const path of repository.modules.filter((each) => !program.getSourceFile(each))) {
      const text = repository.textOf(path);
      for (const [, bases] of text.matchAll(HERITAGE))
        for (const base of bases.match(/[\w$]+/g) ?? [])
          remember(index.heirs, base, () => []).push(text);
      for (const [, name] of text.matchAll(GETTER))
        remember(index.getters, name, () => []).push(text);
    }
    return index;
  });
}
