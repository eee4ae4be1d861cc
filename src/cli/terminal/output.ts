import picocolors from 'picocolors';
import { oneLine } from '../../report/words';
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

export function print(lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${line}\n`).join(''));
}

export function log(lines: readonly string[]): void {
  process.stderr.write(lines.map((line) => `${line}\n`).join(''));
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

/** A reader that left early, such as `head`, is no error. Any other lost output is one. */
export function watchOutput(): void {
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    logError(`Cannot write the output: ${error.message}`);
    process.exitCode = EXIT.failed;
  });
}
