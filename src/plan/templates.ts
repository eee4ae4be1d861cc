import { ts } from 'ts-morph';
import type { Spelled } from '../analysis/spelled';
import { withoutParentheses } from '../analysis/tree';
import type { Absent, Operation, Source, Step } from '../code/operations';
import { printCode } from '../code/print';
import { returning } from '../code/syntax';
import { fileStyle } from '../edit/file-style';
import { unlessSkipped } from '../rewrite/site';
import type { Export, Scope, Target } from '../targets/target';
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
  /** The names in operations that throw nothing of their own. */
  readonly harmless: ReadonlySet<string>;
  /** Whether the error comes before the value among a Result's type arguments. */
  readonly errorFirst: boolean;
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
  const templates = probes.flatMap(([op, operation, absent]): Template[] => {
    const spelled = spell(target, operation);
    const pattern = spelled && patternOf(spelled.text);
    if (!pattern) return [];
    const members = [...spelled.imports].flatMap(([name, [{ member }]]) =>
      member && pattern.getText().includes(name) ? member : [],
    );
    const words = [...wordsOf(pattern.getText()), ...members];
    return [{ op, absent, pattern, imports: spelled.imports, words }];
  });

  const harmless = [
    ...makers.map(([, operation]) => operation),
    of({ from: 'ok', value: HOLE }),
    of({ from: 'err', error: HOLE }),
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
  ].flatMap((operation) => {
    const spelled = spell(target, operation);
    const imported = [...(spelled?.imports.values() ?? [])]
      .flat()
      .map((each) => each.member ?? each.imported);
    return [...wordsOf(spelled?.text ?? ''), ...imported];
  });
  const type = spell(target, { kind: 'result-type', value: '$value', error: '$error' })?.text ?? '';
  return {
    templates,
    harmless: new Set(harmless),
    errorFirst: type.indexOf('$error') < type.indexOf('$value'),
  };
}

function spell(
  target: Target,
  operation: Operation,
): { text: string; imports: Map<string, readonly Export[]> } | undefined {
  const imports = new Map<string, readonly Export[]>();
  const scope: Scope = {
    use(...ways) {
      const name = `$import${imports.size}`;
      imports.set(name, ways);
      return name;
    },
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

function wordsOf(text: string): string[] {
  return (text.match(/[\w$]+/g) ?? []).filter((word) => !word.startsWith('$'));
}
