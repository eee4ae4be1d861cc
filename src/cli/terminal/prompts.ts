import { isAbsolute, relative } from 'node:path';
import type { TargetName } from '../../catalog/targets';
import { printable } from '../../report/printable';
import { Interrupted } from './interrupted';
import { fill } from './layout';
import { coloursFor, print, widthOf } from './output';

export interface Choice<Key extends string> {
  readonly key: Key;
  readonly name: string;
}

/** Loading takes a moment, which is free while the engine works. A failure shows when asking. */
export function preloadPrompts(): void {
  import('inquirer').catch(() => {});
}

/** Asks for a key, then Enter. Enter alone decides nothing. */
export function askKey<Key extends string>(
  message: string,
  choices: readonly Choice<Key>[],
): Promise<Key> {
  const legend = choices.map(({ key, name }) => `[${key}] ${name}`);
  print(fill(legend, '  ', widthOf(process.stdout)).map(coloursFor(process.stdout).dim));
  return ask(
    'expand',
    message,
    choices.map((choice) => ({ ...choice, value: choice.key })),
  );
}

export function askOneOf<Value extends string>(
  message: string,
  values: readonly Value[],
): Promise<Value> {
  return ask(
    'select',
    message,
    values.map((value) => ({ name: printable(value), value })),
  );
}

export function chooseTarget(
  candidates: readonly TargetName[],
  packageFile: string,
): Promise<TargetName> {
  const shown = isAbsolute(packageFile) ? relative('.', packageFile) : packageFile;
  return askOneOf(`${printable(shown)} has several libraries. Which one to write?`, candidates);
}

async function ask<Value>(
  type: 'expand' | 'select',
  message: string,
  choices: readonly { readonly name: string; readonly value: Value }[],
): Promise<Value> {
  const { default: inquirer } = await import('inquirer');
  try {
    const { answer } = await inquirer.prompt([{ type, name: 'answer', message, choices }]);
    return answer;
  } catch (thrown) {
    throw thrown instanceof Error && thrown.name === 'ExitPromptError' ? new Interrupted() : thrown;
  }
}
