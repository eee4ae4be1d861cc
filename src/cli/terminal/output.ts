import { writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import picocolors from 'picocolors';
import { oneLine } from '../../report/words';
import { causeOf, codeOf } from '../../write/disk';
import { EXIT } from '../exit-code';

export type Colours = ReturnType<typeof picocolors.createColors>;

/** Decided per stream: picocolors' own guess would colour a pipe whenever CI is set. */
export function coloursFor(stream: NodeJS.WriteStream): Colours {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  const wanted = FORCE_COLOR ? !['0', 'false'].includes(FORCE_COLOR) : isScreen(stream);
  return picocolors.createColors(wanted && !NO_COLOR);
}

export function isScreen(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== 'dumb';
}

/** Text for a pipe is not wrapped, so that it can be searched. */
export function widthOf(stream: NodeJS.WriteStream): number {
  return stream.isTTY ? stream.columns || 80 : Infinity;
}

/** Resolves once it is out, so that a log line follows it where both streams share a pipe. */
export async function output(content: string | Buffer): Promise<void> {
  const stream: NodeJS.WritableStream = process.stdout;
  if (stream instanceof Socket) return new Promise((done) => stream.write(content, () => done()));
  try {
    // To a file, Node's stream writes once and takes a short write for a whole one.
    writeFileSync(process.stdout.fd, content);
  } catch (thrown) {
    reportLostOutput(thrown);
  }
}

export function print(lines: readonly string[]): void {
  void output(textOf(lines));
}

export function textOf(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join('');
}

export function log(lines: readonly string[]): void {
  process.stderr.write(textOf(lines));
}

export function errorLine(message: string): string {
  return `${coloursFor(process.stderr).red('error:')} ${oneLine(message)}`;
}

export function warningLine(message: string): string {
  return `${coloursFor(process.stderr).yellow('warning:')} ${oneLine(message)}`;
}

export function logError(message: string): void {
  log([errorLine(message)]);
}

export function logWarning(message: string): void {
  log([warningLine(message)]);
}

export function watchOutput(): void {
  process.stderr.on('error', () => {});
  process.stdout.on('error', reportLostOutput);
}

/** A reader that left early, such as `head`, is no error. Any other lost output is one. */
function reportLostOutput(thrown: unknown): void {
  if (codeOf(thrown) === 'EPIPE') return;
  logError(`Cannot write the output: ${causeOf(thrown)}. What was written is incomplete.`);
  process.exitCode = EXIT.failed;
}
