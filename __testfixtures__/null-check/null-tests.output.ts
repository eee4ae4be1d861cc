import { Option } from './adt';

declare function log(value: unknown): void;

export function loose(n: number | null | undefined) {
  Option.fromNullable(n).forEach((n) => {
    log(n);
  });
}

export function undefinedOnly(n: number | null | undefined) {
  Option.fromOptional(n).forEach((n) => {
    log(n);
  });
}

export function nullOnly(n: number | null | undefined) {
  Option.fromNullOr(n).forEach((n) => {
    log(n);
  });
}

export function both(n: number | null | undefined) {
  Option.fromNullable(n).forEach((n) => {
    log(n);
  });
}

export function byTypeof(n: number | null | undefined) {
  Option.fromOptional(n).forEach((n) => {
    log(n);
  });
}

export function byVoid(n: number | null | undefined) {
  Option.fromOptional(n).forEach((n) => {
    log(n);
  });
}

export function zeroIsFalsy(n: number | undefined) {
  Option.fromNullable(n)
    .filter(Boolean)
    .forEach((n) => {
      log(n);
    });
}

export function emptyIsFalsy(text: string | null) {
  Option.fromNullable(text)
    .filter(Boolean)
    .forEach((text) => {
      log(text);
    });
}

export function falseIsFalsy(flag: boolean | undefined) {
  if (flag) log(flag);
}

export function emptyObjectTypeAdmitsZero(value: {} | undefined) {
  Option.fromNullable(value)
    .filter(Boolean)
    .forEach((value) => {
      log(value);
    });
}

export function lengthAdmitsEmptyText(value: { length: number } | undefined) {
  Option.fromNullable(value)
    .filter(Boolean)
    .forEach((value) => {
      log(value.length);
    });
}

export function genericAdmitsZero<T>(value: T | undefined) {
  Option.fromNullable(value)
    .filter(Boolean)
    .forEach((value) => {
      log(value);
    });
}

export function absentBranchSeesWhichOne(n: number | null | undefined) {
  Option.fromNullable(n)
    .filter(Boolean)
    .match({
      some: (n) => {
        log(n + 1);
      },
      none: () => {
        log(n);
      },
    });
}

export function indexRead(names: string[], index: number) {
  Option.fromOptional(names[index]).forEach((name) => {
    log(name);
  });
}

export function notNullable(n: number) {
  if (n) log(n);
}
