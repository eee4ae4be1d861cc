import type { Notice } from '../plan/plan';
import { printable } from './printable';

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en-US')} ${noun}${amount === 1 ? '' : 's'}`;
}

/** `file:line:column`, or as much of it as is known. */
export function placeOf({ file, line, column }: Partial<Notice>): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

/** Compiler messages run over several lines. */
export function oneLine(message: string): string {
  return printable(message.trim().replace(/\s*\n\s*/g, ' '));
}
