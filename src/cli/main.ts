import { AdtshiftError } from '../catalog/errors';
import { parseArguments, type Invocation } from './arguments';
import { EXIT, type ExitCode } from './exit-code';
import { Interrupted } from './terminal/interrupted';
import { log, logError, print, watchOutput } from './terminal/output';

export async function main(args: readonly string[]): Promise<void> {
  watchOutput();
  let code: ExitCode;
  try {
    code = await run(parseArguments(args));
  } catch (thrown) {
    code = reportFailure(thrown);
  }
  // Not process.exit, which drops what a pipe has yet to take. A failed write has set its own code.
  process.exitCode ??= code;
}

/** Each command is loaded on demand, so that help does not wait for the engine. */
async function run(invocation: Invocation): Promise<ExitCode> {
  switch (invocation.command) {
    case 'print':
      print([invocation.text.trimEnd()]);
      return EXIT.done;
    case 'explain':
      print((await import('./explain.js')).explain(invocation.id));
      return EXIT.done;
    case 'undo':
      (await import('./undo.js')).undoLastRun(process.cwd());
      return EXIT.done;
    case 'upgrade-runtime':
      await (await import('./upgrade-runtime.js')).upgradeRuntime(process.cwd());
      return EXIT.done;
    case 'migrate':
      return (await import('./migrate.js')).migrate(invocation, process.cwd());
  }
}

function reportFailure(thrown: unknown): ExitCode {
  if (thrown instanceof Interrupted) return EXIT.interrupted;
  if (thrown instanceof AdtshiftError || isSystemError(thrown)) {
    logError(thrown.message);
  } else {
    logError('adtshift hit a bug of its own. Please report it with this trace:');
    log(String(thrown instanceof Error ? thrown.stack : thrown).split('\n'));
  }
  return EXIT.failed;
}

/** Such as a full disk or a missing permission: the message already names the cause. */
function isSystemError(thrown: unknown): thrown is Error {
  return thrown instanceof Error && 'syscall' in thrown;
}
