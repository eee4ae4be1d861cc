import { isAbsolute, relative } from 'node:path';
import type { TargetName } from '../../catalog/targets';
import { printable } from '../../report/printable';
import { Interrupted } from './interrupted';
import { fill, listing } from './layout';
import { coloursFor, print, widthOf } from './output';
import { dropTypeAhead } from './type-ahead';

export interface Choice<Key extends string> {
  readonly key: Key;
  readonly name: string;
  /** What `?` says about it. */
  readonly help: string;
}

const HELP = { key: '?', name: 'help', help: 'explain the keys; type one, then Enter' };

/** Loading takes a moment, which is free while the engine works. A failure shows when asking. */
export function preloadPrompts(): void {
  import('inquirer').catch(() => {});
}

/** Comes before printing what a question is about, so that only keys typed after that count. */
export async function prepareToAsk(): Promise<void> {
  await import('inquirer');
  await dropTypeAhead();
}

export function legendOf(choices: readonly Choice<string>[]): string[] {
  const entries = [...choices, HELP].map(({ key, name }) => `[${key}] ${name}`);
  return fill(entries, '  ', widthOf(process.stdout));
}

/** Asks for a key, then Enter, until it is one of the choices. Enter alone stands for `onEnter`. */
export async function askKey<Key extends string>(
  message: string,
  choices: readonly Choice<Key>[],
  onEnter?: Key,
): Promise<Key> {
  const { dim, red } = coloursFor(process.stdout);
  const keys = choices.map(({ key }) => key).join('');
  for (;;) {
    print(legendOf(choices).map(dim));
    const line = await ask<string>({ type: 'input', message: `${message} (${keys}H)` });
    const typed = line.trim().toLowerCase() || onEnter;
    const choice = choices.find(({ key, name }) => typed === key || typed === name);
    if (choice) return choice.key;
    if (typed === HELP.key || typed === 'h') {
      const rows = [...choices, HELP].map(({ key, help }) => [key, help] as const);
      print(listing(rows, widthOf(process.stdout)));
    } else if (typed) print([red(`"${printable(line.trim())}" is not one of the keys.`)]);
  }
}

export async function askOneOf<Value extends string>(
  message: string,
  values: readonly Value[],
): Promise<Value> {
  await prepareToAsk();
  const choices = values.map((value) => ({ name: printable(value), value }));
  return ask({ type: 'select', message, choices });
}

export function chooseTarget(
  candidates: readonly TargetName[],
  packageFile: string,
): Promise<TargetName> {
  const shown = isAbsolute(packageFile) ? relative('.', packageFile) : packageFile;
  return askOneOf(`${printable(shown)} has several libraries. Which one to write?`, candidates);
}

type Question<Value> = { readonly message: string } & (
  | { readonly type: 'input' }
  | { readonly type: 'select'; readonly choices: readonly { name: string; value: Value }[] }
);

async function ask<Value>(question: Question<Value>): Promise<Value> {
  const { default: inquirer } = await import('inquirer');
  try {
    const { answer } = await inquirer.prompt([{ ...question, name: 'answer' }]);
    return answer;
  } catch (thrown) {
    throw thrown instanceof Error && thrown.name === 'ExitPromptError' ? new Interrupted() : thrown;
  }
}
