import { join } from 'node:path';
import {
  ADTSHIFT,
  alternate,
  type Command,
  median,
  printTable,
  REPO,
  type Sample,
} from './measure';

const BIG_HEAP = '--max-old-space-size=8192';

/** A mid-sized file of the package, for the one-file run. */
const ONE_FILE: Readonly<Record<string, string>> = { zod: 'src/v4/core/to-json-schema.ts' };

/** Time and peak memory of adtshift and ESLint, over those of `tsc` in the same round. */
export function printRatios(name: string, directory: string, rounds: number): void {
  const eslint = [
    join(REPO, 'node_modules/eslint/bin/eslint.js'),
    '--config',
    join(__dirname, 'eslint-rules.js'),
  ];
  const commands: Record<string, Command> = {
    tsc: { args: [BIG_HEAP, join(REPO, 'node_modules/typescript/bin/tsc')], exits: [0, 1, 2] },
    ESLint: {
      args: [BIG_HEAP, ...eslint, '--fix-dry-run', '--no-inline-config', '.'],
      exits: [0, 1],
    },
    'adtshift --dry-run': { args: [ADTSHIFT, '--dry-run'] },
    'with --transform all': { args: [ADTSHIFT, '--dry-run', '--transform', 'all'] },
    ...(name in ONE_FILE && { 'on one file': { args: [ADTSHIFT, '--dry-run', ONE_FILE[name]] } }),
  };
  const samples = alternate(directory, commands, rounds);
  const tsc = samples.get('tsc') ?? [];
  const cells = (own: readonly Sample[], key: keyof Sample, digits: number): string[] => [
    median(own.map((sample) => sample[key])).toFixed(digits),
    median(own.map((sample, round) => sample[key] / tsc[round][key])).toFixed(2),
  ];
  printTable(
    `${name}, median of ${rounds}`,
    ['Command', 'Seconds', '× tsc', 'Peak MB', '× tsc'],
    [...samples].map(([label, own]) => [
      label,
      ...cells(own, 'seconds', 1),
      ...cells(own, 'megabytes', 0),
    ]),
  );
}
