import { posix } from 'node:path';
import { ts } from 'ts-morph';
import { returnsPromise, type Subject } from '../../analysis/callers/subject';
import { isProjectFile } from '../../analysis/mentions';
import { rangeOf } from '../../analysis/tree';
import {
  argumentComma,
  type Code,
  group,
  indent,
  join,
  line,
  slice,
  softLine,
  styled,
} from '../../code/code';
import { remember } from '../../code/memo';
import type { ImportNeed } from '../../edit/import-need';
import { importedModules } from '../../edit/module-syntax';
import { skip, unlessSkipped } from '../site';
import { insertion, type Patch, patch } from './patches';
import type { ProgramContext } from './program';

const MAX_TYPE_LENGTH = 400;
const IMPORT_TYPE = /import\("([^"]+)"[^)]*\)\.([\w$]+)/g;
/** A name that starts a reference to a type, and is no key and no part of a string. */
const TYPE_NAME = /"(?:[^"\\]|\\.)*"|(?<![.\w$])([A-Z][\w$]*)(?![\w$]*\??:)/g;

/** Writes types as they can be named at a place, and notes the imports that they need. */
export class TypeWriter {
  readonly imports: ImportNeed[] = [];

  constructor(
    private readonly at: ts.Node,
    private readonly context: ProgramContext,
  ) {}

  text(type: ts.Type): string {
    const { at, context } = this;
    const printed = context.checker.typeToString(type, at, ts.TypeFormatFlags.NoTruncation);
    const isOutOfScope = [...printed.matchAll(TYPE_NAME)].some(
      ([, name]) => name && !this.isInScope(name) && !printed.includes(`<${name}>(`),
    );
    if (printed.length > MAX_TYPE_LENGTH || isOutOfScope) skip('unwritable-type');
    const needs = this.alreadyImported(printed);
    const text = printed
      .replace(IMPORT_TYPE, (_, path: string, name: string) => this.imported(path, name, needs))
      .replaceAll('; }', ' }')
      // Compilers before 5.7 know no such type argument.
      .replaceAll('<ArrayBufferLike>', '');
    this.imports.push(...needs);
    return text;
  }

  /** An error's class, or the nearest base of it that can be named here. */
  errorText(type: ts.Type): string {
    const own = unlessSkipped(() => this.text(type));
    const declared = type.getSymbol()?.declarations?.[0];
    const resolved = own && this.context.checker.resolveName(own, this.at, TYPES, false);
    // A class that is out of scope is printed by its bare name, which may be another's.
    const isOther =
      resolved &&
      !(resolved.flags & ALIASES) &&
      !resolved.declarations?.includes(declared as ts.Declaration);
    if (own && !isOther) return own;
    const [base] = ((type as ts.TypeReference).target ?? type).getBaseTypes() ?? [];
    return base ? this.errorText(base) : skip('unwritable-type');
  }

  code(text: string): Code {
    return styled(({ quote }) => (quote === '"' ? text : text.replace(/"([^"'\\]*)"/g, "'$1'")));
  }

  private isInScope(name: string): boolean {
    return !!this.context.checker.resolveName(name, this.at, ts.SymbolFlags.All, false);
  }

  /** An import may be another change's doing, and each change must stand alone. */
  private alreadyImported(text: string): ImportNeed[] {
    const words = new Set(text.match(/[\w$]+/g));
    return this.at
      .getSourceFile()
      .statements.filter(ts.isImportDeclaration)
      .flatMap(({ importClause, moduleSpecifier }) => {
        const named = importClause?.namedBindings;
        const from = moduleSpecifier.getText().slice(1, -1);
        return (named && ts.isNamedImports(named) ? named.elements : [])
          .filter(({ name }) => words.has(name.text))
          .map(({ name, propertyName = name }) => ({
            from,
            imported: propertyName.text,
            local: name.text,
            typeOnly: true,
          }));
      });
  }

  private imported(path: string, name: string, needs: ImportNeed[]): string {
    const source = this.at.getSourceFile();
    const from = this.specifierOf(path, source);
    const local = name === 'default' ? posix.parse(path).name.replace(/\W/g, '') : name;
    const isAnother = (need: ImportNeed): boolean => need.local === local && need.from !== from;
    if (!from || this.isInScope(local) || [...this.imports, ...needs].some(isAnother))
      skip('unwritable-type');
    needs.push({ from, imported: name, local, typeOnly: true });
    return local;
  }

  /** A package counts only if the project imports it, since it may otherwise be another's dependency. */
  private specifierOf(path: string, source: ts.SourceFile): string | undefined {
    const { context } = this;
    if (path.includes('node_modules/')) return undefined;
    const module = context.resolveModule(path, source);
    if (/^[./]/.test(path)) return module && context.specifierFor(module, source);
    return module || specifiersIn(context.program).has(path) ? path : undefined;
  }
}

function specifiersIn(program: ts.Program): ReadonlySet<string> {
  return remember(specifiersByProgram, program, () => {
    const modules = program.getSourceFiles().filter(isProjectFile).flatMap(importedModules);
    return new Set(modules.map(({ text }) => text));
  });
}

const specifiersByProgram = new WeakMap<ts.Program, ReadonlySet<string>>();
const TYPES = ts.SymbolFlags.Type;
const ALIASES = ts.SymbolFlags.Alias | ts.SymbolFlags.TypeAlias;

/** The written type of the value: for a promise, what is inside `Promise<…>`. */
export function writtenValueType(subject: Subject): ts.TypeNode | undefined {
  const { type } = subject.fn;
  if (!type || !returnsPromise(subject)) return type;
  const isPromise = ts.isTypeReferenceNode(type) && type.typeName.getText() === 'Promise';
  return isPromise ? type.typeArguments?.[0] : undefined;
}

/** Gives the function a new type of value, whether or not it had one written. `isWhole`: not in a Promise. */
export function retype(
  subject: Subject,
  valueType: Code,
  imports: readonly ImportNeed[],
  isWhole = false,
): Patch {
  const own = { ...typePatch(subject, valueType, isWhole), imports };
  return withParameters(own, subject) ?? own;
}

function typePatch(subject: Subject, valueType: Code, isWhole: boolean): Patch {
  const { fn, file } = subject;
  const isOpen = /^Promise<\s*\n/.test(fn.type?.getText() ?? '');
  const inPromise = isOpen ? valueType : group(indent(softLine, valueType), softLine);
  const whole = returnsPromise(subject) && !isWhole ? ['Promise<', inPromise, '>'] : valueType;
  const written = isWhole ? undefined : writtenValueType(subject);
  const replaced = written ?? fn.type;
  if (replaced) {
    // A union that is laid out one member to a line starts on the line below its colon.
    const { text } = file.source;
    const startsLine =
      replaced === fn.type && /^\s*\n\s*$/.test(text.slice(replaced.pos, replaced.getStart()));
    const range = startsLine ? { start: replaced.pos, end: replaced.end } : rangeOf(replaced);
    const code = [
      startsLine ? ' ' : '',
      written ? (written === fn.type ? valueType : inPromise) : whole,
    ];
    return { source: file.source, range, build: () => code };
  }
  const closing = closingOf(fn);
  if (closing) return insertion(file.source, closing.end, [': ', whole]);
  const [only] = fn.parameters;
  return patch(only, () => ['(', slice(rangeOf(only)), '): ', whole]);
}

function closingOf(fn: Subject['fn']): ts.Node | undefined {
  return fn.getChildren().find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken);
}

/** The same edit, with parameters that go one to a line if the longer type leaves them no room. */
export function withParameters(own: Patch, { fn, file: { source } }: Subject): Patch | undefined {
  const { parameters, body } = fn;
  const closing = closingOf(fn);
  const last = parameters.at(-1);
  if (
    !closing ||
    !last ||
    parameters.some(({ initializer }) => initializer && !ts.isLiteralExpression(initializer))
  )
    return undefined;
  const isShort = body && !/[\n/]/.test(body.getFullText());
  const bodyEnd = body && ts.isBlock(body) ? body.getStart() : isShort && body.end;
  const end = bodyEnd || (fn.type ?? closing).end;
  const range = { start: parameters.pos, end };
  if (/[\n/]/.test(source.text.slice(range.start, end))) return undefined;
  const items = join(
    [',', line],
    parameters.map((each) => slice(rangeOf(each))),
  );
  const list = indent(softLine, items, last.dotDotDotToken ? '' : argumentComma);
  const build: Patch['build'] = (inner) => {
    const changes = [{ ...own.range, code: own.build([]) }, ...inner];
    const split = body && !ts.isBlock(body) ? Math.min(body.pos, end) : end;
    const head = slice({ start: closing.getStart(), end: split }, changes);
    return [group(list, softLine, head), slice({ start: split, end }, inner)];
  };
  return { ...own, range, build };
}
