import { type Code, operation } from './code';
import type { Callback } from './syntax';

/** The values that a null test treats as missing. */
export type Absent = 'nullish' | 'undefined' | 'null';

export type Source =
  | {
      readonly from: 'nullable';
      readonly value: Code;
      readonly absent: Absent;
      /** Its type can be trusted and rules out the other of null and undefined. */
      readonly sameAsNullish: boolean;
    }
  | { readonly from: 'head'; readonly array: Code }
  /** Some exactly when `0 <= index < length`. Both operands may be evaluated more than once. */
  | { readonly from: 'at'; readonly array: Code; readonly index: Code }
  | { readonly from: 'all'; readonly options: readonly Code[] }
  | { readonly from: 'some'; readonly value: Code }
  | { readonly from: 'none' }
  /** An expression that is already an Option, and binds as tightly as a call. */
  | { readonly from: 'option'; readonly value: Code }
  | { readonly from: 'try'; readonly thunk: Callback }
  /** Spelled with its `await`, so it takes no steps. */
  | { readonly from: 'try-async'; readonly thunk: Callback }
  | { readonly from: 'ok'; readonly value: Code | undefined }
  | { readonly from: 'err'; readonly error: Code }
  | { readonly from: 'result'; readonly value: Code };

export type Step =
  /** `nullable`: the callback may give null or undefined, which stays a present value. */
  | { readonly op: 'map'; readonly callback: Callback; readonly nullable: boolean }
  | { readonly op: 'flatMap' | 'mapNullable' | 'orElse'; readonly callback: Callback }
  /** `boolean`: the callback gives a boolean, and not just something truthy or falsy. */
  | { readonly op: 'filter'; readonly callback: Callback; readonly boolean: boolean }
  /** Keeps a truthy value. `shadowed`: the name `Boolean` means something else here. */
  | { readonly op: 'truthy'; readonly shadowed: boolean }
  | { readonly op: 'exists' | 'forEach' | 'getOrElse'; readonly callback: Callback }
  | { readonly op: 'matchOption'; readonly some: Callback; readonly none: Callback }
  | { readonly op: 'matchResult'; readonly ok: Callback; readonly err: Callback }
  | { readonly op: 'toNull' | 'toUndefined' | 'getOrThrow' }
  /** As the only step on a variable, these narrow it. */
  | { readonly op: 'isSome' | 'isNone' | 'isOk' | 'isErr' }
  /** The content of a variable that has been narrowed. */
  | { readonly op: 'value' | 'error' };

/** What new code does with Options and Results, in no library's words. */
export type Operation =
  | { readonly kind: 'pipeline'; readonly source: Source; readonly steps: readonly Step[] }
  | { readonly kind: 'option-type'; readonly value: Code }
  | { readonly kind: 'result-type'; readonly value: Code; readonly error: Code };

export function pipeline(source: Source, ...steps: Step[]): Code {
  return operation({ kind: 'pipeline', source, steps });
}

export function onOption(value: Code, ...steps: Step[]): Code {
  return pipeline({ from: 'option', value }, ...steps);
}

export function onResult(value: Code, ...steps: Step[]): Code {
  return pipeline({ from: 'result', value }, ...steps);
}
