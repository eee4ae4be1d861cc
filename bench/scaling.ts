import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { WORK, writeJson, writeTsconfig } from './corpus';
import { ADTSHIFT, measure, median, printTable } from './measure';

interface Shape {
  readonly size: number;
  readonly flags: readonly string[];
  /** The texts of a project's files. */
  files(indexes: readonly number[]): string[];
}

const ALL = ['--transform', 'all'];

const SHAPES: Readonly<Record<string, Shape>> = {
  'files, each with a lift': {
    size: 100,
    flags: ALL,
    files: (indexes) => indexes.map((index) => liftOf(index) + functionOf(blockOf(index), index)),
  },
  'calls in a chain, a file each': {
    size: 40,
    flags: ALL,
    files: (indexes) => indexes.map((index) => linkOf(index, indexes.length)),
  },
  'functions in one file': {
    size: 100,
    flags: ['--eager'],
    files: (indexes) => [indexes.map((index) => functionOf(blockOf(index), index)).join('\n')],
  },
  'blocks in one function': {
    size: 50,
    flags: ['--eager'],
    files: (indexes) => [functionOf(indexes.map((index) => `{${blockOf(index)}}`).join('\n'), 0)],
  },
};

function functionOf(body: string, index: number): string {
  return `export function step${index}(port: number | null, names: string[], log: (value: unknown) => void): void {${body}}\n`;
}

function blockOf(index: number): string {
  return `
  if (port != null) log(port + ${index});
  log(port !== null ? port : ${index});
  log(names.length > 0 ? names[0] : '${index}');
  try { log(JSON.parse('${index}')); } catch (error) { log(error); }
`;
}

function liftOf(index: number): string {
  return `function find${index}(id: string): string | null {
  return id === '' ? null : id;
}
export const name${index} = (id: string): string => find${index}(id) ?? 'none';
`;
}

/** The first throws, the last catches, and each between hands the error on. */
function linkOf(index: number, length: number): string {
  if (index === 0) {
    return `export class Negative extends Error {}
export function link0(n: number): number {
  if (n < 0) throw new Negative();
  return n;
}
`;
  }
  const call = `link${index - 1}(n)`;
  const isLast = index === length - 1;
  const body = isLast
    ? `try {\n    return ${call};\n  } catch (error) {\n    if (error instanceof Negative) return 0;\n    throw error;\n  }`
    : `const value = ${call};\n  return value + 1;`;
  return `${isLast ? "import { Negative } from './step0';\n" : ''}import { link${index - 1} } from './step${index - 1}';
export function link${index}(n: number): number {
  ${body}
}
`;
}

/** The median time, and the number of sites that were rewritten. */
async function run({ files, flags }: Shape, size: number, rounds: number): Promise<number[]> {
  const directory = join(WORK, 'generated');
  rmSync(directory, { recursive: true, force: true });
  mkdirSync(join(directory, 'src'), { recursive: true });
  writeJson(directory, 'package.json', { name: 'generated', private: true });
  writeTsconfig(directory, 'src', { types: [], lib: ['es2022'] });
  files([...Array(size).keys()]).forEach((text, index) =>
    writeFileSync(join(directory, `src/step${index}.ts`), text),
  );
  const samples = [];
  for (let round = 0; round < rounds; round++)
    samples.push(await measure(directory, [...ADTSHIFT, '--format', 'json', ...flags]));
  const sites: { status: string }[] = JSON.parse(samples[0].output).sites;
  const rewritten = sites.filter(({ status }) => status === 'rewritten').length;
  if (rewritten < size - 1) throw new Error(`Only ${rewritten} sites of ${size} were rewritten.`);
  return [median(samples.map(({ seconds }) => seconds)), rewritten];
}

export async function printScaling(rounds: number): Promise<void> {
  const rows = [];
  for (const [label, shape] of Object.entries(SHAPES)) {
    const [small, few] = await run(shape, shape.size, rounds);
    const [large, many] = await run(shape, 10 * shape.size, rounds);
    rows.push([
      `${shape.size} → ${10 * shape.size} ${label}`,
      `${few} → ${many}`,
      `${small.toFixed(1)} → ${large.toFixed(1)}`,
      (large / small).toFixed(1),
    ]);
  }
  printTable('Scaling', ['Ten times the', 'Sites rewritten', 'Seconds', 'Ratio'], rows);
}
