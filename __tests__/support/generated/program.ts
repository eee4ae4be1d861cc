import fc from 'fast-check';
import { number } from './expressions';
import { PROPS } from './props';
import { writeRace } from './races';
import { linksOf, type Chooser, type Scope, type Subject } from './scope';
import { braces, statements } from './statements';

/** A program gets those of these that it names. */
const AMBIENTS = {
  log: '(value: unknown): void',
  work: '(n: number): number',
  maybe: '(): number | null | undefined',
  find: '(): Item | undefined',
  load: '(): Promise<number>',
  later: '(callback: () => unknown): void',
};

const PARAMETERS = {
  n: 'number | null | undefined',
  m: 'number | undefined',
  text: 'string | null',
  flag: 'boolean | undefined',
  item: 'Item | null | undefined',
  box: 'Item',
  xs: 'number[]',
  ys: '(number | undefined)[]',
  i: 'number',
  mode: "'a' | 'b' | 'c'",
};

const ITEM = `interface Item {
  id: number;
  parts: number[];
  size?: number | null;
  next?: Item | null;
  get live(): number | null;
  run?(n: number): number;
}`;

/** Changes, out of sight, whatever a test might have been about. */
const DISTURB = `const disturb = () => ${braces([
  'n = m = box.size = 7;',
  'xs.unshift(9);',
  'box.parts.pop();',
  'return ++total;',
])};`;

const SUBJECTS: Subject[] = [
  { code: 'liar.size', holds: 'number' },
  { code: 'gauge.size', holds: 'number' },
  { code: 'watched.size', holds: 'number' },
  { code: 'watched.rank', holds: 'number' },
  { code: 'box.live', holds: 'number' },
  { code: 'box.run', holds: 'method' },
  { code: 'maybe()', holds: 'number' },
  { code: 'ys[i]', holds: 'number' },
  { code: 'flag', holds: 'flag' },
  ...linksOf('box'),
  { code: 'text', holds: 'text' },
  { code: 'm', holds: 'number' },
  { code: 'n', holds: 'number' },
  { code: 'item', holds: 'item' },
];

export function createChooser(draw: fc.GeneratorValue): Chooser {
  const below = (limit: number) => draw(fc.nat, limit - 1);
  return {
    pick: (choices) => choices[below(choices.length)],
    weighted(...options) {
      const tickets = options.flatMap(([weight, make]) => Array(weight || 0).fill(make));
      return tickets[below(tickets.length)]();
    },
  };
}

const namedIn = (code: string, table: Record<string, string>) =>
  Object.entries(table).filter(([name]) => new RegExp(`\\b${name}\\b`).test(code));

function write(choose: Chooser) {
  let names = 0;
  const scope: Scope = {
    choose,
    depth: 2,
    subjects: SUBJECTS,
    numbers: ['i', 'total'],
    others: ['n', 'total'],
    jumps: [],
    kind: choose.pick(['plain', 'plain', 'plain', 'plain', 'async', 'async', 'async', 'generator']),
    freshName: (stem) => `${stem}${++names}`,
  };
  const lines = statements(scope, choose.pick([1, 1, 2, 2, 3]), (last) => [
    ...choose.pick([[], [], ['log([n, total]);']]),
    `return ${number(last)};`,
  ]);
  const recurses = lines.join().includes('RECURSE');
  if (recurses) lines.unshift('log(frames());');
  lines.unshift(...namedIn(lines.join(), PROPS.local).map(([, code]) => code));
  if (lines.join().includes('disturb')) lines.unshift(DISTURB);
  if (lines.join().includes('total')) lines.unshift('let total = 0;');

  const body = braces(lines);
  const parameters = namedIn(body, PARAMETERS);
  const again = `(fuel-- > 0 ? run(${parameters.map(([name]) => name).join(', ')}) : 0)`;
  const list = parameters.map(([name, type]) => `${name}: ${type}`).join(', ');
  const helpers = namedIn(body, PROPS.shared).map(([, code]) => code);
  const [keyword, returnType] = {
    plain: ['function', ': number'],
    async: ['async function', ': Promise<number>'],
    generator: ['function*', ''],
  }[scope.kind];
  const code = [
    ...namedIn(body, AMBIENTS).map(([name, type]) => `declare function ${name}${type};`),
    ...helpers,
    `export ${keyword} run(${list})${choose.pick([returnType, recurses ? returnType : ''])} ${body}\n`,
  ]
    .join('\n')
    .replaceAll('RECURSE', again);
  return code.includes('Item') ? `${ITEM}\n${code}` : code;
}

/** A module that exports one small function. A few do not compile, since narrowing is not modelled. */
export const program = fc.noBias(fc.gen()).map((draw) => {
  const choose = createChooser(draw);
  return choose.weighted([7, () => write(choose)], [1, () => writeRace(choose)]);
});
