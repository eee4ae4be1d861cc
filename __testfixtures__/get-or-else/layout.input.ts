declare function emit(...values: unknown[]): void;
declare function pick(): number;

export function equalsAConstant(count: number | null) {
  return count != null ? count === 5 : false;
}

export function equalsACall(count: number | null) {
  return count != null ? count === pick() : false;
}

export function updatedInPlace(count: number | null) {
  return count != null ? (count += 1) : 0;
}

export function ternaryInAnArm(name: string | null, isFormal: boolean) {
  return name != null
    ? isFormal
      ? `Dear ${name}, thank you for your recent letter`
      : `Hello ${name}, and thanks for writing to us`
    : 'To whom it may concern';
}

export function amongArguments(reason: string | undefined, code: number) {
  emit(code, reason === undefined ? undefined : reason.trim().toUpperCase(), 'closed');
}

export function twoAmongArguments(reason: string | undefined, code: number | null) {
  emit(code ? code + 1000 : 'no code', reason ? reason.trim().toUpperCase() : 'no reason');
}

export function commentedLadder(name: string | null, alias: string | null) {
  return name != null
    ? name.trim()
    : alias != null
      ? // An alias is shown in lower case.
        alias.toLowerCase()
      : 'nobody';
}
