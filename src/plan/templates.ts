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

/** Stand for the bodies of the callbacks for a value, and for none or an error. */
export const ARMS = { present: '$present', absent: '$absent' };

/** How a target spells one operation, learnt by having it spell a placeholder. */
export interface Template<Meaning> {
  readonly meaning: Meaning;
  readonly pattern: ts.Expression;
  /** The placeholders that stand for imported names. */
  readonly imports: ReadonlyMap<string, readonly Export[]>;
  /** Words that any code which matches must contain. */
  readonly words: readonly string[];
}

export interface Dialect {
  readonly operations: readonly Template<{ op: Spelled['op']; absent?: Absent }>[];
  readonly fallbacks: readonly Template<{ isResult: boolean }>[];
  readonly tests: readonly Template<{ isFailure: boolean }>[];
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
  const nullable = (absent: Absent): Operation => of({ from: 'nullable', value: HOLE, absent });
  const makers: [Spelled['op'], Operation, Absent?][] = [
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
  const templatesOf = <Meaning>(operation: Operation, meaning: Meaning): Template<Meaning>[] =>
    spellings(target, operation).flatMap(({ text, imports }) => {
      const pattern = patternOf(text);
      return pattern ? { meaning, pattern, imports, words: wordsIn(pattern) } : [];
    });
  const [present, absent] = [returning(ARMS.present, 'value'), returning(ARMS.absent)];
  const fallbacks: [Source, Step][] = [
    [OPTION, { op: 'getOrElse', callback: absent }],
    [OPTION, { op: 'matchOption', some: present, none: absent }],
    [RESULT, { op: 'getOrElse', callback: absent }],
    [RESULT, { op: 'matchResult', ok: present, err: absent }],
  ];

  const harmless = [
    ...makers.map(([, operation]) => operation),
    of({ from: 'failure', value: HOLE }),
    of(OPTION, { op: 'okOr', callback }),
    of(RESULT, { op: 'map', callback, nullable: false }),
    ...(['flatMap', 'mapErr'] as const).map((op) => of(RESULT, { op, callback })),
    of(RESULT, { op: 'error' }),
    of(OPTION, { op: 'value' }),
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
    operations: probes.flatMap(([op, operation, absent]) => templatesOf(operation, { op, absent })),
    fallbacks: fallbacks.flatMap(([source, step]) =>
      [of(source, step), of(source, earlier, step)].flatMap((operation) =>
        templatesOf(operation, { isResult: source === RESULT }),
      ),
    ),
    tests: (['isErr', 'isOk'] as const).flatMap((op) =>
      templatesOf(of(RESULT, { op }), { isFailure: op === 'isErr' }),
    ),
    harmless: new Set(harmless.flatMap(({ text }) => wordsOf(text)).filter(isSafe)),
    harmlessExports: harmless.flatMap(({ imports }) => [...imports.values()].flat()),
    catchers: target.catchers(),
  };
}

interface Spelling {
  readonly text: string;
  readonly imports: Map<string, readonly Export[]>;
}

/** What can make a target spell an operation another way. */
interface Circumstances {
  readonly hasHelpers: boolean;
  readonly hasStrictNulls: boolean;
  readonly isExplicit: boolean;
}

const CIRCUMSTANCES: readonly Circumstances[] = [
  { hasHelpers: true, hasStrictNulls: true, isExplicit: false },
  { hasHelpers: true, hasStrictNulls: true, isExplicit: true },
  { hasHelpers: false, hasStrictNulls: false, isExplicit: false },
  { hasHelpers: false, hasStrictNulls: false, isExplicit: true },
];

/** The usual one first. Those without helpers are also what earlier versions wrote. */
function spellings(target: Target, operation: Operation): Spelling[] {
  const all = CIRCUMSTANCES.flatMap((each) => spell(target, operation, each) ?? []);
  const keyOf = ({ text, imports }: Spelling): string => JSON.stringify([text, [...imports]]);
  return [...new Map(all.map((each) => [keyOf(each), each])).values()];
}

function spell(
  target: Target,
  operation: Operation,
  { hasHelpers, hasStrictNulls, isExplicit }: Circumstances,
): Spelling | undefined {
  const imports = new Map<string, readonly Export[]>();
  const scope: Scope = {
    use(...ways) {
      const name = `$import${imports.size}`;
      imports.set(name, ways);
      return name;
    },
    helper: (name) => (hasHelpers ? scope.use(helperExport(name)) : undefined),
    runtimeHas: () => hasHelpers,
    hasStrictNulls,
    isEsm: () => false,
    isJavaScript: false,
    infersTypeGuards: true,
    freeName: (wanted) => wanted,
    needsExplicitTypes: () => isExplicit,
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

/** An unwrap that throws is written only where a guard has shown that it will not. */
function isSafe(word: string): boolean {
  return !word.startsWith('unsafe');
}

function wordsOf(text: string): string[] {
  return (text.match(/[\w$]+/g) ?? []).filter((word) => !word.startsWith('$'));
}
