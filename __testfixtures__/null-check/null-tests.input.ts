declare function log(value: unknown): void;

export function loose(n: number | null | undefined) {
  if (n != null) log(n);
}

export function undefinedOnly(n: number | null | undefined) {
  if (undefined !== n) log(n);
}

export function nullOnly(n: number | null | undefined) {
  if (n !== null) log(n);
}

export function both(n: number | null | undefined) {
  if (n !== undefined && n !== null) log(n);
}

export function byTypeof(n: number | null | undefined) {
  if (typeof n !== 'undefined') log(n);
}

export function byVoid(n: number | null | undefined) {
  if (!(n === void 0)) log(n);
}

export function zeroIsFalsy(n: number | undefined) {
  if (n) log(n);
}

export function emptyIsFalsy(text: string | null) {
  if (!!text) log(text);
}

export function falseIsFalsy(flag: boolean | undefined) {
  if (flag) log(flag);
}

export function emptyObjectTypeAdmitsZero(value: {} | undefined) {
  if (value) log(value);
}

export function lengthAdmitsEmptyText(value: { length: number } | undefined) {
  if (value) log(value.length);
}

export function genericAdmitsZero<T>(value: T | undefined) {
  if (value) log(value);
}

export function absentBranchSeesWhichOne(n: number | null | undefined) {
  if (n) {
    log(n + 1);
  } else {
    log(n);
  }
}

export function indexRead(names: string[], index: number) {
  if (names[index] !== undefined) log(names[index]);
}

export function notNullable(n: number) {
  if (n) log(n);
}
