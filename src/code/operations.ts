import { type Code, operation } from './code';
import type { Callback } from './syntax';

/** The values that a null test treats as missing. */
export type Absent = 'nullish' | 'undefined' | 'null';

/** The values that the branches of a site give. Worked out only if a target asks. */
export interface Gives {
  /**
   * `uniform`: the fallback fits the type of the others. `related`: the compiler finds one type for
   * all, as for a string and null. `mixed`: only a union holds them.
   */
  kinship(): 'uniform' | 'related' | 'mixed';
  /** The type of all of them, if it can be written briefly where the site is. */
  type(): Code | undefined;
}

/** A list that has been tested for an element. Its operands may be evaluated more than once. */
export interface Indexed {
  readonly array: Code;
  /** Not a string, a typed array or anything else that only has a length. */
  readonly isArray: boolean;
}

/** Code that may throw. */
export interface Attempt {
  readonly thunk: Callback;
  readonly gives?: Gives;
  /** Makes the error from what was thrown. */
  readonly mapErr?: Callback;
}

export type Source =
  | {
      readonly from: 'nullable';
      readonly value: Code;
      readonly absent: Absent;
      /** Its type is a type parameter that may stand for null or undefined. */
      readonly generic?: boolean;
    }
  | (Indexed & { readonly from: 'head' })
  /** Some exactly when `0 <= index < length`. */
  | (Indexed & {
      readonly from: 'at';
      readonly index: Code;
      /** What is known of the index. `any` may be a fraction or NaN. */
      readonly position: 'last' | 'constant' | 'whole' | 'any';
    })
  /** `names`: one for each value, which hides nothing that the later options use. */
  | { readonly from: 'all'; readonly options: readonly Code[]; readonly names: readonly string[] }
  /** `nullable`: it may be null or undefined, which stays a present value. */
  | { readonly from: 'some'; readonly value: Code; readonly nullable?: boolean }
  | { readonly from: 'none' }
  /** An expression that is already an Option, and binds as tightly as a call. */
  | { readonly from: 'option'; readonly value: Code }
  | (Attempt & { readonly from: 'try' })
  /** Spelled with its `await`, so it takes no steps. */
  | (Attempt & { readonly from: 'try-async' })
  | { readonly from: 'ok'; readonly value: Code | undefined }
  | { readonly from: 'err'; readonly error: Code }
  /** A variable that `isErr` has narrowed, as a Result of any other value type. It takes no steps. */
  | { readonly from: 'failure'; readonly value: Code }
  /** An async function that gives a Result, run at once. Only for a target that `wantsAsyncClass`. */
  | { readonly from: 'async-body'; readonly body: Callback }
  | { readonly from: 'result'; readonly value: Code };

export type Step =
  /** `nullable`: the callback may give null or undefined, which stays a present value. */
  | {
      readonly op: 'map';
      readonly callback: Callback;
      readonly nullable: boolean;
      readonly gives?: Gives;
    }
  /** On a Result, `flatMap` widens the error. */
  | { readonly op: 'flatMap' | 'mapNullable' | 'orElse' | 'mapErr'; readonly callback: Callback }
  /**
   * Turns an Option into a Result, with the callback's error for None. `inert`: making the error
   * has no effect and cannot throw, so a library with only an eager conversion may make it early.
   */
  | { readonly op: 'okOr'; readonly callback: Callback; readonly inert?: boolean }
  /** `boolean`: the callback gives a boolean, and not just something truthy or falsy. */
  | { readonly op: 'filter'; readonly callback: Callback; readonly boolean: boolean }
  /** Keeps a truthy value. */
  | {
      readonly op: 'truthy';
      /** The name `Boolean` means something else here. */
      readonly shadowed: boolean;
      /** The type loses a member, such as `false` or `''`. */
      readonly narrows?: boolean;
    }
  /** `equals`: the callback only asks whether the value is `===` to this, which may be read early. */
  | { readonly op: 'exists'; readonly callback: Callback; readonly equals?: Code }
  | { readonly op: 'forEach'; readonly callback: Callback }
  | { readonly op: 'getOrElse'; readonly callback: Callback; readonly gives?: Gives }
  | {
      readonly op: 'matchOption';
      readonly some: Callback;
      readonly none: Callback;
      readonly gives?: Gives;
    }
  | {
      readonly op: 'matchResult';
      readonly ok: Callback;
      readonly err: Callback;
      readonly gives?: Gives;
    }
  | { readonly op: 'toNull' | 'toUndefined' | 'getOrThrow' }
  /** As the only step on a variable, these narrow it. */
  | { readonly op: 'isSome' | 'isNone' | 'isOk' | 'isErr' }
  /** The content of a variable that has been narrowed. */
  | { readonly op: 'value' | 'error' };

/** What new code does with Options and Results, in no library's words. */
export type Operation =
  | { readonly kind: 'pipeline'; readonly source: Source; readonly steps: readonly Step[] }
  | { readonly kind: 'option-type'; readonly value: Code }
  /** What a comment calls the Option that has no value. */
  | { readonly kind: 'none-name' }
  /** `asyncClass`: what `async-body` gives, such as `ResultAsync<T, E>`. */
  | {
      readonly kind: 'result-type';
      readonly value: Code;
      readonly error: Code;
      readonly asyncClass?: boolean;
    };

export function pipeline(source: Source, ...steps: Step[]): Code {
  return operation({ kind: 'pipeline', source, steps });
}

export function onOption(value: Code, ...steps: Step[]): Code {
  return pipeline({ from: 'option', value }, ...steps);
}

export function onResult(value: Code, ...steps: Step[]): Code {
  return pipeline({ from: 'result', value }, ...steps);
}
