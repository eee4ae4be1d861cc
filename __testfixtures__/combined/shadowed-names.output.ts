import { Option as AdtOption, Result as AdtResult, Option } from './adt';

declare function parse(text: string): number;

export function unshadowed(n: number | null) {
  return Option.fromNullable(n).getOrElse(() => 0);
}

export function shadowedByAParameter(n: number | null, Option: number) {
  return AdtOption.fromNullable(n).getOrElse(() => Option);
}

export function shadowedByALocal(text: string) {
  const Result = -1;
  return AdtResult.try(() => parse(text)).getOrElse(() => Result);
}

export function undefinedIsShadowed(n: number | undefined, undefined: number) {
  return n !== undefined ? n : -1;
}

export function booleanIsShadowed(n: number | undefined, Boolean: (n: number) => boolean) {
  return Option.fromNullable(n)
    .filter((value) => !!value)
    .match({ some: (n) => n + 1, none: () => Boolean(0) });
}
