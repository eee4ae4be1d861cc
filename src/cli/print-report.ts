import type { Format } from '../report/formats';
import { printable } from '../report/printable';
import { coloursFor } from './terminal/output';

/** Resolves once it is out, so that the summary follows it where both streams share a pipe. */
export function printReport(format: Format, content: string | Buffer): Promise<void> {
  const output = process.stdout.isTTY ? forTerminal(format, content.toString()) : content;
  return new Promise((done) => process.stdout.write(output, () => done()));
}

/** A pipe gets the exact bytes. A terminal would obey escape sequences in the source. */
function forTerminal(format: Format, content: string): string {
  const lines = content.split(/\r?\n/).map(printable);
  return (format === 'diff' ? colourDiff(lines) : lines).join('\n');
}

function colourDiff(lines: readonly string[]): string[] {
  const { bold, cyan, green, red } = coloursFor(process.stdout);
  let inHeader = false;
  return lines.map((line) => {
    if (line.startsWith('@@')) {
      inHeader = false;
      return cyan(line);
    }
    inHeader ||= line.startsWith('diff ');
    if (inHeader) return bold(line);
    return line.startsWith('+') ? green(line) : line.startsWith('-') ? red(line) : line;
  });
}
