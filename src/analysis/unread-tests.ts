import { ts } from 'ts-morph';
import { importedNames } from '../edit/import-merge';
import { importedModules } from '../edit/module-syntax';
import type { CallerContext } from './callers/context';
import { mentionsIn } from './mentions';

const REFLECTS =
  /\b(jest|vi|vitest|sinon)\s*\.|\b(Proxy|Reflect|getPrototypeOf|getOwnProperty\w+|prototype|createMock|mock\w*)\b/;
const LISTS = /\bObject\.(?:values|entries|keys)\(\s*([\w$]+)\s*\)/g;

/**
 * Tests are often most of a project, and cost as much to analyse as any code. Most can only matter
 * to a function that they name, so they wait until one is asked about.
 */
export class UnreadTests {
  private readonly waiting: Set<ts.SourceFile>;

  constructor(sources: readonly ts.SourceFile[], context: CallerContext) {
    const isHelped = (source: ts.SourceFile): boolean =>
      importedModules(source).some(({ text }) => {
        const module = text.startsWith('.') && context.resolveModule(text, source);
        return module && context.isTestFile(module);
      });
    this.waiting = new Set(
      sources.filter(
        (each) => context.isTestFile(each) && !reachesUnnamed(each) && !isHelped(each),
      ),
    );
  }

  has(source: ts.SourceFile): boolean {
    return this.waiting.has(source);
  }

  /** Those that have this name and have not been given out before. */
  take(name: string): ts.SourceFile[] {
    const due = [...this.waiting].filter((each) => mentionsIn(each, name).length > 0);
    for (const each of due) this.waiting.delete(each);
    return due;
  }
}

function reachesUnnamed({ text, statements }: ts.SourceFile): boolean {
  const imported = statements.filter(ts.isImportDeclaration).flatMap(importedNames);
  const isImported = ([, name]: string[]): boolean => imported.some((each) => each.text === name);
  return REFLECTS.test(text) || [...text.matchAll(LISTS)].some(isImported);
}
