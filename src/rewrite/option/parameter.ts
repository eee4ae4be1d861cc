import { ts } from 'ts-morph';
import { isWritten } from '../../analysis/bindings';
import type { FileContext } from '../../analysis/context';
import { mayRunGetter } from '../../analysis/getters';
import { capitalised, parameterName } from '../../analysis/names';
import { isJsxTag, mentionsOf } from '../../analysis/references';
import { mayGoStale } from '../../analysis/staleness';
import { within, withoutTypes } from '../../analysis/tree';
import { type Code, join, type Substitution } from '../../code/code';
import { renamed } from '../bodies';
import { quoted } from '../callbacks';
import { skip } from '../site';
import { type Held, needsReceiver } from './held';

/** A callback's parameter, and the reads in its code that the parameter takes the place of. */
export interface Parameter {
  readonly pattern: Code | undefined;
  readonly reads: readonly ts.Expression[];
  readonly substitutions: readonly Substitution[];
}

/** Skips unless the value that was tested can stand in for every read of it in `code`. */
export function requireFresh(held: Held, code: readonly ts.Node[], file: FileContext): void {
  const reads = held.readsIn(code);
  const method = reads.find(needsReceiver);
  if (method) skip('receiver', `${quoted(method)} is called as a method and needs its \`this\`.`);
  if (file.isSketch) return;
  if (mayRunGetter(held.tested, file)) {
    skip('read-twice', `${quoted(held.tested)} may be a getter, and the code reads it twice.`);
  }
  if (mayGoStale(held.tested, reads, code, file)) {
    skip('stale', `${quoted(reads[0])} may change between the test and a later read.`);
  }
}

/** The parameter for a callback around `code`. Several values come as a tuple. */
export function parameterFor(
  values: readonly Held[],
  code: readonly ts.Node[],
  file: FileContext,
  preferred?: string,
): Parameter {
  const names: string[] = [];
  const reads: ts.Expression[] = [];
  const substitutions: Substitution[] = [];
  const found = values.map((held) => held.readsIn(code));
  for (const [index, held] of values.entries()) {
    // The `user` of `user.address` goes with it, if that is held too.
    const later = found.slice(index + 1).flat();
    const own = found[index].filter((read) => !within(later, read));
    const name = preferred ?? (own.length === 0 ? '' : nameOf(held, own, code, names, file));
    names.push(name);
    reads.push(...own);
    substitutions.push(
      ...own.filter((read) => read.getText() !== name).map((read) => renamed(read, name)),
    );
  }
  while (names.at(-1) === '') names.pop();
  const pattern =
    values.length === 1 || names.length === 0 ? names[0] : ['[', join(', ', names), ']'];
  return { pattern, reads, substitutions };
}

function nameOf(
  held: Held,
  reads: readonly ts.Expression[],
  code: readonly ts.Node[],
  taken: readonly string[],
  file: FileContext,
): string {
  const variable = withoutTypes(held.tested);
  // A tag in lower case would be an HTML element.
  const cased = (names: readonly string[]): readonly string[] =>
    reads.some(isJsxTag) ? [...names, 'component'].map(capitalised) : names;
  if (!ts.isIdentifier(variable)) return parameterName(cased(held.names), code, reads, file, taken);
  const isAssigned = mentionsOf(variable, code, file).some(isWritten);
  if (!isAssigned && !taken.includes(variable.text) && variable.text !== 'arguments')
    return variable.text;
  return parameterName(cased([`current${capitalised(held.names[0])}`]), code, reads, file, taken);
}
