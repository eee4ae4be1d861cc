import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { binaryPath } from '../src/verify/native/process';
import { install } from './corpus';
import { ADTSHIFT, measure, median, printTable, REPO, type Sample } from './measure';
import { PACKAGES } from './packages';

const NODE = [process.execPath, '--max-old-space-size=8192'];
const TSC = [...NODE, join(REPO, 'node_modules/typescript/bin/tsc')];
const ESLINT = [...NODE, join(REPO, 'node_modules/eslint/bin/eslint.js')];
const ALL = [...ADTSHIFT, '--dry-run', '--transform', 'all'];
/** Some of the packages have type errors. */
const TSC_EXITS = [0, 1, 2];

/** Inside a call that unwraps it, `T` is no longer inferred from the variable. */
const BACKED_OUT = `declare const store: Map<string, unknown>;
function planted<T>(key: string): T | undefined {
  return store.has(key) ? (store.get(key) as T) : undefined;
}
export const plantedSize = (): number => planted<string>('name')?.length ?? 0;
export function plantedName(): string {
  const text: string | undefined = planted('name');
  return text?.trim() ?? 'none';
}
`;

function plantedIn(directory: string, name: string): string {
  return join(directory, PACKAGES[name].sources ?? 'src', 'planted.ts');
}

interface Row {
  readonly label: string;
  run(directory: string, name: string): Promise<Sample>;
}

export const ROWS: Readonly<Record<string, Row>> = {
  tsc: { label: '`tsc` 6', run: (directory) => measure(directory, TSC, TSC_EXITS) },
  native: {
    label: '`tsc` 7, the limit',
    // With the option that it has removed, it would stop before checking anything.
    run: (directory) =>
      measure(directory, [binaryPath(), '--moduleResolution', 'bundler'], TSC_EXITS),
  },
  eslint: {
    label: 'ESLint',
    run(directory) {
      const flags = ['--fix-dry-run', '--no-inline-config', '.'];
      const config = ['--config', join(__dirname, 'eslint-rules.js')];
      return measure(directory, [...ESLINT, ...config, ...flags], [0, 1]);
    },
  },
  default: {
    label: '`adtshift --dry-run`',
    run: (directory) => measure(directory, [...ADTSHIFT, '--dry-run']),
  },
  all: { label: 'with `--transform all`', run: (directory) => measure(directory, ALL) },
  'backed-out': {
    label: 'and a lift backed out',
    async run(directory, name) {
      const planted = plantedIn(directory, name);
      writeFileSync(planted, BACKED_OUT);
      const sample = await measure(directory, [...ALL, '--format', 'json']).finally(() =>
        rmSync(planted),
      );
      const sites: Record<string, string>[] = JSON.parse(sample.output).sites;
      const isBackedOut = ({ file, transform, reason }: Record<string, string>): boolean =>
        file.endsWith('planted.ts') && transform === 'return-option' && reason === 'type-error';
      if (!sites.some(isBackedOut)) throw new Error('The planted lift was not backed out.');
      return sample;
    },
  },
};

/** Runs the rows in turn, round after round, so that a slow spell of the machine hits them all. */
export async function printRatios(
  names: readonly string[],
  chosen: readonly string[],
  rounds: number,
): Promise<void> {
  const rows = [...new Set(['tsc', ...chosen])];
  const columns: Sample[][][] = [];
  for (const name of names) {
    const directory = install(name);
    // A run that was interrupted leaves it behind.
    rmSync(plantedIn(directory, name), { force: true });
    const samples = rows.map((): Sample[] => []);
    for (let round = 1; round <= rounds; round++) {
      for (const [index, row] of rows.entries()) {
        const sample = await ROWS[row].run(directory, name);
        samples[index].push(sample);
        const figures = `${sample.seconds.toFixed(1)} s, ${sample.megabytes.toFixed(0)} MB`;
        console.error(`${name}, round ${round}, ${row}: ${figures}`);
      }
    }
    columns.push(samples);
  }

  const print = (
    title: string,
    key: 'seconds' | 'megabytes',
    own: (of: number) => string,
  ): void => {
    const cell = ([tsc, ...others]: Sample[][], row: number): string =>
      row === 0
        ? own(median(tsc.map((sample) => sample[key])))
        : `${median(others[row - 1].map((sample, at) => sample[key] / tsc[at][key])).toFixed(2)}×`;
    printTable(
      `${title}, median of ${rounds}`,
      ['', ...names],
      rows.map((row, index) => [ROWS[row].label, ...columns.map((each) => cell(each, index))]),
    );
  };
  print('Time', 'seconds', (seconds) => `${seconds.toFixed(1)} s`);
  print('Peak memory', 'megabytes', (megabytes) => `${megabytes.toFixed(0)} MB`);
}
