import { ts } from 'ts-morph';
import { isMemberName } from '../analysis/bindings';
import type { Spelled } from '../analysis/spelled';
import { walk, withoutParentheses } from '../analysis/tree';
import type { Absent, Operation, Source, Step } from '../code/operations';
import { printCode } from '../code/print';
import { returning } from '../code/syntax';
import { fileStyle } from '../edit/file-style';
import { unlessSkipped } from '../rewrite/site';
import {
  type Catcher,
  type Export,
  helperExport,
  type Scope,
  type Target,
} from '../targets/target';
import { remember } from '../code/memo';
import { parse } from './import-edits';

/** Stands for the operand in a template. */
export const HOLE = '$hole';
/** Stands for any number of steps in a pipe. */
export const STEPS = '$steps';

/** How a target spells one operation, learnt by having it spell a placeholder. */
export interface Template {
  readonly op: Spelled['op'];
  readonly absent?: Absent;
  readonly pattern: ts.Expression;
  /** The placeholders that stand for imported names. */
  readonly imports: ReadonlyMap<string, readonly Export[]>;
  /** Words that any code which matches must contain. */
  readonly words: readonly string[];
}

export interface Dialect {
  readonly templates: readonly Template[];
  /** The methods and the exports in operations that throw nothing of their own. */
  readonly harmless: ReadonlySet<string>;
  readonly harmlessExports: readonly Export[];
  readonly catchers: readonly Catcher[];
}

const dialects = new WeakMap<Target, Dialect>();

export function dialectOf(target: Target): Dialect {
  return remember(dialects, target, () => learn(target));
}

const of = (source: Source, ...steps: Step[]): Operation => ({ kind: 'pipeline', source, steps });
const OPTION: Source = { from: 'option', value: HOLE };
const RESULT: Source = { from: 'result', value: HOLE };

function learn(target: Target): Dialect {
  const callback = returning(HOLE);
  const earlier: Step = { op: 'map', callback: returning(STEPS), nullable: false };
  const nullable = (absent: Absent): Operation =>
    of({ from: 'nullable', value: HOLE, absent, sameAsNullish: absent === 'nullish' });
  const makers: [Template['op'], Operation, Absent?][] = [
    ['none', of({ from: 'none' })],
    ['some', of({ from: 'some', value: HOLE })],
    ['ok', of({ from: 'ok', value: HOLE })],
    ['ok', of({ from: 'ok', value: '' })],
    ['err', of({ from: 'err', error: HOLE })],
    ['nullable', nullable('nullish'), 'nullish'],
    ['nullable', nullable('undefined'), 'undefined'],
    ['nullable', nullable('null'), 'null'],
    ['toNull', of(OPTION, { op: 'toNull' })],
    ['toUndefined', of(OPTION, { op: 'toUndefined' })],
  ];
  const probes: typeof makers = [
    ...makers,
    // A target may call one step directly and put several in a pipe.
    ['toNull', of(OPTION, earlier, { op: 'toNull' })],
    ['toUndefined', of(OPTION, earlier, { op: 'toUndefined' })],
    ['getOrThrow', of(RESULT, { op: 'getOrThrow' })],
    ['try', of({ from: 'try', thunk: callback })],
    ['try-async', of({ from: 'try-async', thunk: { ...callback, async: true } })],
  ];
  const templates = probes.flatMap(([op, operation, absent]) =>
    spellings(target, operation).flatMap(({ text, imports }): Template[] => {
      const pattern = patternOf(text);
      return pattern ? [{ op, absent, pattern, imports, words: wordsIn(pattern) }] : [];
    }),
  );

  const harmless = [
    ...makers.map(([, operation]) => operation),
    of({ from: 'failure', value: HOLE }),
    of(OPTION, { op: 'okOr', callback }),
    of(RESULT, { op: 'map', callback, nullable: false }),
    ...(['flatMap', 'mapErr'] as const).map((op) => of(RESULT, { op, callback })),
    of(RESULT, { op: 'error' }),
    of({ from: 'head', array: HOLE, isArray: true }),
    of({ from: 'at', array: HOLE, index: HOLE, isArray: true, position: 'whole' }),
    of({ from: 'all', options: [HOLE], names: ['value'] }),
    ...(['isSome', 'isNone'] as const).map((op) => of(OPTION, { op })),
    ...(['isOk', 'isErr'] as const).map((op) => of(RESULT, { op })),
    ...(['flatMap', 'mapNullable', 'orElse', 'exists', 'forEach', 'getOrElse'] as const).map((op) =>
      of(OPTION, { op, callback }),
    ),
    of(OPTION, { op: 'map', callback, nullable: false }, { op: 'truthy', shadowed: false }),
    of(OPTION, { op: 'matchOption', some: callback, none: callback }),
    of(RESULT, { op: 'matchResult', ok: callback, err: callback }),
    of(RESULT, { op: 'getOrElse', callback }),
  ].flatMap((operation) => spellings(target, operation));
  return {
    templates,
    harmless: new Set(harmless.flatMap(({ text }) => wordsOf(text))),
    harmlessExports: harmless.flatMap(({ imports }) => [...imports.values()].flat()),
    catchers: target.catchers(),
  };
}

interface Spelling {
  readonly text: string;
  readonly imports: Map<string, readonly Export[]>;
}

/** With the target's helpers, and as it is written where the runtime file lacks them. */
function spellings(target: Target, operation: Operation): Spelling[] {
  const [helped, plain] = [true, false].map((hasHelpers) => spell(target, operation, hasHelpers));
  return [helped ?? [], (plain?.text !== helped?.text && plain) || []].flat();
}

function spell(target: Target, operation: Operation, hasHelpers: boolean): Spelling | undefined {
  const imports = new Map<string, readonly Export[]>();
  const scope: Scope = {
    use(...ways) {
      const name = `$import${imports.size}`;
      imports.set(name, ways);
      return name;
    },
    helper: (name) => (hasHelpers ? scope.use(helperExport(name)) : undefined),
    isEsm: () => false,
    isJavaScript: false,
    infersTypeGuards: true,
    freeName: (wanted) => wanted,
    needsExplicitTypes: () => false,
  };
  const source = parse('template.ts', '');
  return unlessSkipped(() => {
    const { text } = printCode(
      target.spell(operation, scope),
      { start: 0, end: 0 },
      {
        source,
        style: fileStyle(source),
        spell: (inner) => (inner.kind === 'match' ? '' : target.spell(inner, scope)),
      },
    );
    return { text, imports };
  });
}

/** With two steps, only a pipe is of use, and only its last step. */
function patternOf(text: string): ts.Expression | undefined {
  const pattern = expressionOf(text);
  if (!text.includes(STEPS)) return pattern;
  const [earlier] = pattern && ts.isCallExpression(pattern) ? pattern.arguments.slice(-2, -1) : [];
  const step = earlier?.getText();
  return step?.includes(STEPS) && !step.includes(HOLE)
    ? expressionOf(text.replace(step, () => STEPS))
    : undefined;
}

function expressionOf(text: string): ts.Expression | undefined {
  const [, statement] = parse('template.ts', `export {}; (${text});`).statements;
  return ts.isExpressionStatement(statement) ? withoutParentheses(statement.expression) : undefined;
}

/** The names of its members. Imports and parameters may be called anything. */
function wordsIn(pattern: ts.Expression): string[] {
  const words: string[] = [];
  walk([pattern], (node) => {
    if (ts.isIdentifier(node) && isMemberName(node)) words.push(node.text);
  });
  return words;
}

function wordsOf(text: string): string[] {
  return (text.match(/[\w$]+/g) ?? []).filter((word) => !word.startsWith('$'));
}
