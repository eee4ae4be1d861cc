// A JSX element is a call of a function that it does not name.
import { ts } from 'ts-morph';
import { remember } from '../code/memo';
import type { FileContext } from './context';
import { isProjectFile } from './mentions';

/** Their JSX is nothing but calls, whoever compiles it, and those only describe what to render. */
export const PLAIN_JSX = /^(react|preact|vue|hono|@emotion\/react|theme-ui)(\/|$)/;
const AUTOMATIC_FACTORIES = ['jsx', 'jsxs', 'jsxDEV'];

export function isJsxCall(node: ts.Node): boolean {
  return ts.isJsxOpeningLikeElement(node) || ts.isJsxOpeningFragment(node);
}

export function jsxLibraryOf(source: ts.SourceFile, program: ts.Program): string | undefined {
  return pragmaOf('jsxImportSource', source) ?? program.getCompilerOptions().jsxImportSource;
}

/** The variables that the file's JSX reads, such as `h` or `React`. */
export function jsxVariablesOf({ source, program }: FileContext): string[] {
  return factoriesOf(source, program).map((each) => each.split('.')[0]);
}

const eagerFiles = new WeakMap<ts.SourceFile, boolean>();

/** Whether making an element may run its component, as a library that builds text or DOM does. */
export function rendersAtOnce(file: FileContext): boolean {
  const { source, program } = file;
  return remember(eagerFiles, source, () => {
    const [name] = jsxVariablesOf(file);
    const from = new RegExp(
      String.raw`\bimport\b[^'"]*(?<![\w$])${name.replaceAll('$', '\\$')}\b[^'"]*['"]([^'"]+)`,
    ).exec(source.text)?.[1];
    const library = from ?? jsxLibraryOf(source, program);
    if (library) return !PLAIN_JSX.test(library);
    return name !== 'React' || /\b(const|let|var|namespace) React\b/.test(source.text);
  });
}

const namesByProgram = new WeakMap<ts.Program, ReadonlySet<string>>();

/** Whether the project's JSX may call a function of this name. */
export function isJsxFactoryName(name: string, program: ts.Program): boolean {
  const namesIn = (source: ts.SourceFile): string[] => [
    ...factoriesOf(source, program).map((each) => each.slice(each.lastIndexOf('.') + 1)),
    ...(jsxLibraryOf(source, program) ? AUTOMATIC_FACTORIES : []),
  ];
  const hasJsx = (source: ts.SourceFile): boolean =>
    isProjectFile(source) && /<\/|\/>/.test(source.text) && /\.[jt]sx$|\.js$/.test(source.fileName);
  return remember(
    namesByProgram,
    program,
    () => new Set(program.getSourceFiles().filter(hasJsx).flatMap(namesIn)),
  ).has(name);
}

function factoriesOf(source: ts.SourceFile, program: ts.Program): string[] {
  const { jsxFactory, jsxFragmentFactory, reactNamespace = 'React' } = program.getCompilerOptions();
  return [
    pragmaOf('jsx', source) ?? jsxFactory ?? `${reactNamespace}.createElement`,
    pragmaOf('jsxFrag', source) ?? jsxFragmentFactory ?? `${reactNamespace}.Fragment`,
  ];
}

function pragmaOf(name: string, { text }: ts.SourceFile): string | undefined {
  return new RegExp(String.raw`@${name}\s+([^\s*]+)`).exec(text)?.[1];
}
