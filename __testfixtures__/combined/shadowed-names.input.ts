declare function parse(text: string): number;

export function unshadowed(n: number | null) {
  return n != null ? n : 0;
}

export function shadowedByAParameter(n: number | null, Option: number) {
  return n != null ? n : Option;
}

export function shadowedByALocal(text: string) {
  const Result = -1;
  try {
    return parse(text);
  } catch {
    return Result;
  }
}

export function undefinedIsShadowed(n: number | undefined, undefined: number) {
  return n !== undefined ? n : -1;
}

export function booleanIsShadowed(n: number | undefined, Boolean: (n: number) => boolean) {
  return n ? n + 1 : Boolean(0);
}
