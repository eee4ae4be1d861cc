import { Command, CommanderError, Option } from 'commander';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TARGET_NAMES } from '../catalog/targets';
import { DEFAULT_TRANSFORMS, TRANSFORM_NAMES } from '../catalog/transforms';
import { flagOf, parseSettings, texts, type Settings } from '../config/settings';
import { AdtshiftError } from '../catalog/errors';
import { FORMATS } from '../report/formats';

export type BatchMode = 'dry-run' | 'write' | 'check';

export interface MigrateInvocation {
  readonly command: 'migrate';
  readonly paths: readonly string[];
  /** Undefined when no flag chose one. */
  readonly mode: BatchMode | undefined;
  readonly settings: Settings;
}

export type Invocation =
  | MigrateInvocation
  | { readonly command: 'undo' }
  | { readonly command: 'upgrade-runtime' }
  | { readonly command: 'explain'; readonly id: string | undefined }
  | { readonly command: 'print'; readonly text: string };

const DESCRIPTION = `Moves code from null checks and exceptions to Option and Result.

On a terminal it shows each file's diff and asks. Anywhere else it does a dry run.`;

const EPILOGUE = `
Examples:
  adtshift src                              review src, file by file
  adtshift --dry-run > adt.patch            save the diff for git apply
  adtshift --write --test "npm test"        keep what the tests accept
  adtshift --write --transform all          change signatures too
  adtshift --write --errors NoSuchBook      move one error class into the types
  adtshift --format list                    name each site and skip
  adtshift --format html > report.html      browse the plan
  adtshift explain try-catch                see what a transform does
  adtshift --check --since origin/main --changed-lines
                                            fail CI on a new null check

The "adtshift" key of package.json holds the options from --transform to --test.
Exit codes: 0 done, 1 --check found work, 2 bad usage or a failure.`;

export function parseArguments(args: readonly string[]): Invocation {
  let text = '';
  let invocation: Invocation | undefined;
  const program = describeProgram().configureOutput({
    writeOut: (output) => (text += output),
    writeErr: () => {},
  });

  program.action((paths: string[], flags: Record<string, unknown>) => {
    invocation = migrateInvocation(paths, flags);
  });
  program
    .command('undo')
    .description('take the last run back')
    .action(() => void (invocation = { command: 'undo' }));
  program
    .command('upgrade-runtime')
    .description('give an unedited runtime file every part of the current format')
    .action(() => void (invocation = { command: 'upgrade-runtime' }));
  program
    .command('explain')
    .description('describe a transform or a skip reason, or list them all')
    .argument('[id]', 'a transform or a skip reason')
    .action((id?: string) => void (invocation = { command: 'explain', id }));
  program.hook('preSubcommand', (_, subcommand) => {
    // Otherwise `adtshift --dry-run undo` would really undo.
    if (Object.keys(program.opts()).length > 0) {
      throw new AdtshiftError(`adtshift ${subcommand.name()} takes no options.`);
    }
  });

  try {
    program.parse(args, { from: 'user' });
  } catch (thrown) {
    if (!(thrown instanceof CommanderError)) throw thrown;
    if (thrown.exitCode !== 0) throw new AdtshiftError(thrown.message.replace(/^error: /, ''));
  }
  return invocation ?? { command: 'print', text };
}

function describeProgram(): Command {
  const optIn = TRANSFORM_NAMES.filter((name) => !DEFAULT_TRANSFORMS.includes(name));
  const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  return new Command('adtshift')
    .description(DESCRIPTION)
    .usage('[paths...] [options]')
    .argument('[paths...]', 'files and directories (default: the whole project)')
    .option('--dry-run', 'print a diff that git apply takes; write nothing')
    .addOption(new Option('--write', 'apply every change').conflicts(['dryRun', 'check']))
    .option('--check', 'a dry run that exits 1 if anything would change')
    .option(
      '--transform <a,b|all>',
      `default: ${DEFAULT_TRANSFORMS.join(', ')}; also: ${optIn.join(', ')}`,
      collect,
    )
    .option('--eager', 'also rewrite what is safe but reads no better')
    .option('--no-eager', 'do not, whatever package.json says')
    .option('--errors <A,B>', 'lift only these error classes, from throw to edge', collect)
    .option(
      '--only <file#name>',
      'lift only this function or Class.method; can be repeated',
      collect,
    )
    .option('--target <name>', `${TARGET_NAMES.join(', ')} (default: the one you depend on)`)
    .option(
      '--result-module <file>',
      'the file that declares your own Result (default: found by shape)',
    )
    .option('--result-async', "lifted async functions give neverthrow's ResultAsync")
    .option('--no-result-async', 'they give a promise, whatever the project does')
    .option('--match <style>', 'what exhaustive writes: native (default) or ts-pattern')
    .option('--public <mode>', 'signatures your package exports: keep (default), twin or change')
    .option('--project <file>', 'a tsconfig (default: the one that owns each file)')
    .option('--runtime <file>', 'where the local runtime goes (default: adt.ts at the source root)')
    .option('--format <name>', `${FORMATS.join(', ')} (default: diff)`)
    .option('--since <ref>', 'only files changed since the merge base with a git ref')
    .option('--changed-lines', 'with --since: only sites in which the branch wrote code')
    .option('--shard <i/n>', 'only part i of n; each part compiles alone')
    .option('--ignore <glob>', 'leave files out; can be repeated', collect)
    .option('--test <command>', 'with --write: back out the changes that make it fail')
    .version(packageVersion(), '-v, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .addHelpText('after', EPILOGUE)
    .enablePositionalOptions()
    .exitOverride();
}

function migrateInvocation(paths: string[], flags: Record<string, unknown>): MigrateInvocation {
  const { dryRun, write, check, ...rest } = flags;
  const settings = parseSettings(rest, (name) => `--${flagOf(name)}`);
  if (settings.test !== undefined && !write) {
    throw new AdtshiftError('--test runs against the written files, so it needs --write.');
  }
  const mode = write
    ? 'write'
    : check
      ? 'check'
      : dryRun || settings.format
        ? 'dry-run'
        : undefined;
  return { command: 'migrate', paths: texts(paths, 'A path'), mode, settings };
}

function packageVersion(): string {
  // This file runs from dist/src/cli.
  return JSON.parse(readFileSync(join(__dirname, '../../../package.json'), 'utf8')).version;
}
