import { formatReport, type Report } from '../report';
import type { Format } from '../report/formats';
import { printable } from '../report/printable';
import { describeRuntime, splitUpdates } from '../report/updates';
import { coloursFor, output, print } from './terminal/output';

/** A pipe gets the exact bytes. A terminal would obey escape sequences in the source. */
export async function printReport(format: Format, report: Report): Promise<void> {
  if (!process.stdout.isTTY) return output(await formatReport(format, report));
  if (format !== 'diff') return print(linesOf(await formatReport(format, report)));

  const { own, runtime } = splitUpdates(report.plan, report.updates);
  const diff = await formatReport(format, { ...report, updates: own });
  const folded = runtime.map(
    (update) => `Not shown: ${printable(describeRuntime(update))}. A redirected patch has it.`,
  );
  return print([...colourDiff(linesOf(diff)), ...folded.map(coloursFor(process.stdout).dim)]);
}

function linesOf(content: string | Buffer): string[] {
  return content.toString().split(/\r?\n/).slice(0, -1).map(printable);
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
