import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { CORPUS, install } from './corpus';
import { printMonorepo } from './monorepo';
import { printOptionCost } from './option-cost';
import { printPhases } from './phases';
import { printRatios } from './ratios';
import { printReview } from './review';
import { printScaling } from './scaling';

const PARTS = [...Object.keys(CORPUS), 'review', 'monorepo', 'scaling', 'option-cost'];

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { rounds: { type: 'string', default: '3' } },
  });
  const rounds = Number(values.rounds);
  if (
    !Number.isInteger(rounds) ||
    rounds < 1 ||
    positionals.some((part) => !PARTS.includes(part))
  ) {
    console.error(`Usage: npm run bench -- [--rounds N] [${PARTS.join(' ')}]`);
    process.exitCode = 2;
    return;
  }

  console.log(
    `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`,
  );
  for (const part of positionals.length > 0 ? positionals : PARTS) {
    if (part === 'review') {
      await printReview();
    } else if (part === 'monorepo') {
      printMonorepo();
    } else if (part === 'scaling') {
      printScaling(rounds);
    } else if (part === 'option-cost') {
      printOptionCost();
    } else {
      const directory = install(part);
      printRatios(part, directory, rounds);
      await printPhases(part, directory);
    }
  }
}

void main();
