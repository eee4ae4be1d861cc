import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { printMonorepo } from './monorepo';
import { printOptionCost } from './option-cost';
import { PACKAGES } from './packages';
import { printRatios, ROWS } from './ratios';
import { printReview } from './review';
import { printScaling } from './scaling';

const OTHER_PARTS: Readonly<Record<string, (rounds: number) => unknown>> = {
  review: printReview,
  scaling: printScaling,
  monorepo: printMonorepo,
  'option-cost': printOptionCost,
};
const PARTS = [...Object.keys(PACKAGES), ...Object.keys(OTHER_PARTS)];

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      rounds: { type: 'string', default: '3' },
      rows: { type: 'string', default: Object.keys(ROWS).join() },
    },
  });
  const rounds = Number(values.rounds);
  const rows = values.rows.split(',');
  const parts = positionals.length > 0 ? positionals : PARTS;
  const isKnown = parts.every((part) => PARTS.includes(part)) && rows.every((row) => row in ROWS);
  if (!Number.isInteger(rounds) || rounds < 1 || !isKnown) {
    const flags = `[--rounds N] [--rows ${Object.keys(ROWS).join()}]`;
    console.error(`Usage: npm run bench -- ${flags} [${PARTS.join(' ')}]`);
    process.exitCode = 2;
    return;
  }

  console.log(
    `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`,
  );
  const packages = parts.filter((part) => part in PACKAGES);
  if (packages.length > 0) await printRatios(packages, rows, rounds);
  for (const part of parts) await OTHER_PARTS[part]?.(rounds);
}

void main();
