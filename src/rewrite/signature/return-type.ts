import { posix } from 'node:path';
import { ts } from 'ts-morph';
import { rangeOf } from '../../analysis/tree';
import { type Code, slice, styled } from '../../code/code';
import type { ImportNeed } from '../../edit/import-need';
import { skip } from '../site';
import { insertion, type Patch, patch } from './patches';
import type { ProgramContext } from './program';
import type { Subject } from './subject';

const MAX_TYPE_LENGTH = 400;
const IMPORT_TYPE = /import\("([^"]+)"[^)]*\)\.([\w$]+)/g;

/** Writes types as they can be named at a function, and notes the imports that they need. */
export class TypeWriter {
  readonly imports: ImportNeed[] = [];

  constructor(
    private readonly subject: Subject,
    private readonly context: ProgramContext,
  ) {}

  text(type: ts.Type): string {
    const { fn, file } = this.subject;

    const printed = file.checker.typeToString(type, fn, ts.TypeFormatFlags.NoTruncation);
    if (printed.length > MAX_TYPE_LENGTH) skip('unwritable-type');
    this.noteImported(printed);
    return printed
      .replace(IMPORT_TYPE, (_, path: string, name: string) => this.imported(path, name))
      .replaceAll('; }', ' }');
  }

  code(text: string): Code {
    return styled(({ quote }) => (quote === '"' ? text : text.replace(/"([^"'\\]*)"/g, "'$1'")));
  }

  /** An import may be another change's doing, and each change must stand alone. */
  private noteImported(text: string): void {
    const words = new Set(text.match(/[\w$]+/g));
    for (const { importClause, moduleSpecifier } of this.subject.file.source.statements.filter(
      ts.isImportDeclaration,
    )) {
      const named = importClause?.namedBindings;
      for (const { name, propertyName = name } of named && ts.isNamedImports(named)
        ? named.elements
        : []) {
        const from = moduleSpecifier.getText().slice(1, -1);
        if (words.has(name.text))
          this.imports.push({
            from,
            imported: propertyName.text,
            local: name.text,
            typeOnly: true,
          });
      }
    }
  }

  private imported(path: string, name: string): string {
    const { fn, file } = this.subject;
    const { source, checker } = file;
    const module = this.context.resolveModule(path, source);
    const local = name === 'default' ? posix.parse(path).name.replace(/\W/g, '') : name;
    const isTaken = checker.resolveName(local, fn, ts.SymbolFlags.All, false);
    if (!module || isTaken || path.includes('/node_modules/')) skip('unwritable-type');
    const from = /^[./]/.test(path) ? this.context.specifierFor(module, source) : path;
    this.imports.push({ from, imported: name, local, typeOnly: true });
    return local;
  }
}

/** The written type of the value: for an async function, what is inside `Promise<…>`. */
export function writtenValueType({ fn: { type }, isAsync }: Subject): ts.TypeNode | undefined {
  if (!type || !isAsync) return type;
  const isPromise = ts.isTypeReferenceNode(type) && type.typeName.getText() === 'Promise';
  return isPromise ? type.typeArguments?.[0] : undefined;
}

/** Gives the function a new type of value, whether or not it had one written. */
export function retype(subject: Subject, valueType: Code, imports: readonly ImportNeed[]): Patch[] {
  const { fn, isAsync, file } = subject;
  const whole = isAsync ? ['Promise<', valueType, '>'] : valueType;
  const written = writtenValueType(subject);
  const replaced = written ?? fn.type;
  if (replaced) {
    // A union that is laid out one member to a line starts on the line below its colon.
    const { text } = file.source;
    const startsLine =
      replaced === fn.type && /^\s*\n\s*$/.test(text.slice(replaced.pos, replaced.getStart()));
    const range = startsLine ? { start: replaced.pos, end: replaced.end } : rangeOf(replaced);
    const code = [startsLine ? ' ' : '', written ? valueType : whole];
    return [{ source: file.source, range, build: () => code, imports }];
  }
  const closing = fn.getChildren().find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken);
  if (closing) return [{ ...insertion(file.source, closing.end, [': ', whole]), imports }];
  const [only] = fn.parameters;
  return [{ ...patch(only, () => ['(', slice(rangeOf(only)), '): ', whole]), imports }];
}
