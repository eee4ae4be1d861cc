import { ts } from 'ts-morph';
import type { Build } from '../../project/compiler';
import type { Checker, CompileError } from '../checker';
import { isReturning } from '../declarations';
import { openSnapshot, type Snapshot } from './snapshot';

// The native compiler's own numbers.
const ERROR = 1;
const UNION = 1 << 27;
const LATE_BOUND = 1 << 15;
const CALL = 0;
const IN_FULL = 1 | (1 << 23);

interface NativeError {
  readonly fileName?: string;
  readonly pos: number;
  readonly code: number;
  readonly category: number;
  readonly text: string;
}

interface NativeType {
  readonly id: number;
  readonly flags: number;
}

interface NativeSymbol {
  readonly reference: unknown;
  readonly checkFlags?: number;
}

/** Checks with TypeScript 7, in a process of its own. Fails with a `NativeFailure`. */
export function nativeChecker(build: Build): Checker {
  let snapshot = openSnapshot(build);
  const ask = <Result>(method: string, params?: object): Promise<Result> =>
    snapshot.ask(method, params);
  // The process ends when it has been idle.
  const wake = (): void => {
    if (!snapshot.process.isRunning) snapshot = openSnapshot(build);
  };

  return {
    sent: snapshot.sent,
    opened: snapshot.opened,
    async errorsIn(paths) {
      wake();
      const kinds = ['Syntactic', 'Semantic'];
      if (build.program.getCompilerOptions().declaration) kinds.push('Declaration');
      const found = await Promise.all(
        kinds.map((kind) => ask<NativeError[] | null>(`get${kind}Diagnostics`, { files: paths })),
      );
      return found.flatMap((errors) => errors ?? []).flatMap(compileError);
    },
    async typeOf(node) {
      wake();
      const symbols = await symbolsOf(node, ask);
      const texts = symbols.map(async ({ reference: symbol }) => {
        const own = await ask<NativeType>('getTypeOfSymbol', { symbol });
        const type = isReturning(node) ? await returnedBy(own, ask) : own;
        const members =
          type.flags & UNION
            ? await ask<NativeType[]>('getTypesOfType', { objectId: type.id })
            : [type];
        return Promise.all(
          members.map(({ id }) => ask<string>('typeToString', { type: id, flags: IN_FULL })),
        );
      });
      return (await Promise.all(texts)).flat();
    },
    close: () => snapshot.release(),
  };
}

function compileError({ fileName, pos, code, category, text }: NativeError): CompileError[] {
  return category === ERROR && fileName
    ? [{ path: fileName, offset: pos, code, message: text }]
    : [];
}

/** Its symbol. A member like `[Symbol.iterator]` has none at any token, so gets all of that kind. */
async function symbolsOf(node: ts.NamedDeclaration, ask: Snapshot['ask']): Promise<NativeSymbol[]> {
  const { name } = node;
  const key = name && ts.isComputedPropertyName(name) ? name.expression : name;
  const isLate = key && key !== name && !ts.isLiteralExpression(key);
  const token = isLate ? nameOrKeyword(node.parent) : (key ?? nameOrKeyword(node));
  const file = node.getSourceFile().fileName;
  const symbol = await ask<NativeSymbol | null>('getSymbolAtPosition', {
    file,
    position: token.getStart(),
  });
  if (!symbol || !isLate) return symbol ? [symbol] : [];
  const isStatic = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static;
  const holder = await ask<NativeType>(isStatic ? 'getTypeOfSymbol' : 'getDeclaredTypeOfSymbol', {
    symbol: symbol.reference,
  });
  const members = await ask<NativeSymbol[] | null>('getPropertiesOfType', { type: holder.id });
  return members?.filter(({ checkFlags = 0 }) => checkFlags & LATE_BOUND) ?? [];
}

/** The token that stands for a declaration: a default export need have no name. */
function nameOrKeyword(node: ts.Node): ts.Node {
  const modifiers = ts.canHaveModifiers(node) ? ts.getModifiers(node) : undefined;
  return (
    (node as ts.NamedDeclaration).name ??
    modifiers?.find(({ kind }) => kind === ts.SyntaxKind.DefaultKeyword) ??
    node
  );
}

async function returnedBy(type: NativeType, ask: Snapshot['ask']): Promise<NativeType> {
  const [signature] =
    (await ask<{ id: number }[] | null>('getSignaturesOfType', { type: type.id, kind: CALL })) ??
    [];
  if (!signature) return type;
  const [returned, guard] = await Promise.all([
    ask<NativeType>('getReturnTypeOfSignature', { objectId: signature.id }),
    ask<{ type?: NativeType } | null>('getTypePredicateOfSignature', { signature: signature.id }),
  ]);
  return guard?.type ?? returned;
}
