import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { WORK, writeJson, writeTsconfig } from './corpus';
import { ADTSHIFT, measure, median, printTable } from './measure';

const SITES_PER_BLOCK = 4;

/** Each shape gives the texts of a project's files for a number of blocks. */
const SHAPES: Readonly<Record<string, (blocks: string[]) => string[]>> = {
  'one function a file': (blocks) => blocks.map((block) => functionOf(block, 0)),
  'one file': (blocks) => [blocks.map(functionOf).join('\n')],
  'one function': (blocks) => [functionOf(blocks.map((block) => `{${block}}`).join('\n'), 0)],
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

function secondsFor(files: readonly string[], rounds: number): number {
  const directory = join(WORK, 'generated');
  rmSync(directory, { recursive: true, force: true });
  mkdirSync(join(directory, 'src'), { recursive: true });
  writeJson(directory, 'package.json', { name: 'generated' });
  writeTsconfig(directory, 'src', { types: [], lib: ['es2022'] });
  files.forEach((text, index) => writeFileSync(join(directory, `src/step${index}.ts`), text));
  const run = (): number => measure(directory, { args: [ADTSHIFT, '--dry-run'] }).seconds;
  return median(Array.from({ length: rounds }, run));
}

export function printScaling(rounds: number): void {
  const sizes = [100, 1000];
  const rows = Object.entries(SHAPES).map(([label, shape]) => {
    const [small, large] = sizes.map((length) =>
      secondsFor(shape(Array.from({ length }, (_, index) => blockOf(index))), rounds),
    );
    return [label, small.toFixed(1), large.toFixed(1), (large / small).toFixed(1)];
  });
  printTable(
    'Ten times the sites, in seconds',
    ['Layout', ...sizes.map((size) => `${size * SITES_PER_BLOCK} sites`), 'Ratio'],
    rows,
  );
}
