import { type Argument, call } from '../../code/calls';
import type { Code } from '../../code/code';
import type { Step } from '../../code/operations';

/** A function of the value so far: `name(...args)`, or just `name`. */
export interface Stage {
  readonly name: Code;
  readonly args: readonly Argument[];
}

export function stage(name: Code, ...args: Argument[]): Stage {
  return { name, args };
}

/** The stage as an argument of `pipe`. */
export function dataLast({ name, args }: Stage): Argument {
  return args.length === 0 ? name : call(name, ...args);
}

/** The stage applied to a value at once. */
export function dataFirst({ name, args }: Stage, value: Argument): Argument {
  return call(name, value, ...args);
}

export type StagedStep = Exclude<Step, { op: 'value' | 'error' }>;

/** Every step but the reading of a narrowed variable's field, which is the only step if it is one. */
export function isStaged(step: Step): step is StagedStep {
  return step.op !== 'value' && step.op !== 'error';
}
