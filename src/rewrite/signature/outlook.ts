import type { ts } from 'ts-morph';
import type { Handled } from '../../analysis/escapes';
import { unlessSkipped } from '../site';
import { planCatch, tryAround } from './catches';
import { fallibleIn, handedOn, handledAmong, ownThrows } from './failures';
import { type Clearance, clear } from './lift';
import type { ProgramContext } from './program';
import { type Call, requireOnlyNamedUses } from './references';
import { type Subject, subjectAround, valueTypeOf } from './subject';
import { planThunk, thunkAround } from './thunks';

/** Whether a caller gains from a Result and, if not, the exception that is the reason. */
export interface Prospect {
  readonly gains: boolean;
  readonly escape?: ts.Node;
}

/**
 * Looks ahead along chains of calls. A catch can only go once every function below it returns its
 * errors, and those are lifted first, so each needs to know what the ones above it will do.
 */
export class Outlook {
  private readonly clearances = new Map<ts.Node, Clearance | undefined>();
  private readonly failing = new Map<ts.Node, boolean>();
  private readonly wanted = new Map<ts.Node, boolean>();

  constructor(private readonly context: ProgramContext) {}

  /** Whether it has errors to return, and nothing stops it being lifted. */
  willReturnErrors = (subject: Subject): boolean =>
    assuming(this.failing, subject.fn, false, () => {
      const fails =
        ownThrows(subject).length > 0 ||
        handedOn(subject, fallibleIn(subject.file, this.willReturnErrors)).size > 0;
      return fails && returnsPlainValue(subject) && !!this.clearanceOf(subject);
    });

  prospectOf(call: Call, willReturnErrors: (subject: Subject) => boolean): Prospect {
    const { node, file } = call;
    const value = call.value ?? node;
    const handledBy = (calls: readonly ts.Expression[]): Handled =>
      handledAmong(calls, file, willReturnErrors);
    const site = tryAround(node);
    if (site) {
      const plan = planCatch(site, fallibleIn(file, willReturnErrors), handledBy, this.context);
      return plan.calls
        ? { gains: plan.calls.flat().includes(value) }
        : { gains: false, escape: plan.escape };
    }
    const thunk = thunkAround(node, file);
    if (thunk) {
      const plan = planThunk(thunk, call, handledBy);
      return plan.patch ? { gains: true } : { gains: false, escape: plan.escape };
    }
    const caller = subjectAround(node, file);
    const handsOn =
      caller &&
      [...handedOn(caller, fallibleIn(file, willReturnErrors), value).values()]
        .flat()
        .includes(value);
    return { gains: !!handsOn && returnsPlainValue(caller) && this.isWanted(caller) };
  }

  private isWanted(subject: Subject): boolean {
    return assuming(this.wanted, subject.fn, false, () => {
      const clearance = this.clearanceOf(subject);
      const gains = (call: Call): boolean => this.prospectOf(call, this.willReturnErrors).gains;
      return !!clearance && (clearance.isPublic || !!clearance.references?.calls.some(gains));
    });
  }

  private clearanceOf(subject: Subject): Clearance | undefined {
    return assuming(this.clearances, subject.fn, undefined, () =>
      unlessSkipped(() => {
        const clearance = clear(subject, this.context);
        if (clearance.references) requireOnlyNamedUses(subject, clearance.references, this.context);
        return clearance;
      }),
    );
  }
}

/** Remembers an answer. While it is being worked out, as in a cycle of calls, it is `meanwhile`. */
function assuming<T>(known: Map<ts.Node, T>, key: ts.Node, meanwhile: T, compute: () => T): T {
  if (known.has(key)) return known.get(key) as T;
  known.set(key, meanwhile);
  try {
    const answer = compute();
    known.set(key, answer);
    return answer;
  } catch (thrown) {
    known.delete(key);
    throw thrown;
  }
}

/** Not nothing at all, not a promise, and not already an Option or a Result. */
export function returnsPlainValue(subject: Subject): boolean {
  const type = valueTypeOf(subject);
  const { checker, spellings } = subject.file;
  return (
    !!type &&
    type !== checker.getNeverType() &&
    !spellings.contentsOf(type) &&
    !type.getProperty('then')
  );
}
