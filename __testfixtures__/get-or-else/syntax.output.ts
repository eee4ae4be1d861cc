import { Option } from './adt';

declare function log(value: unknown): number;

export function precedence(n: number | null) {
  return -Option.fromNullable(n).getOrElse(() => 1) * 2 + Option.fromNullable(n).getOrElse(() => 1).toFixed().length;
}

export function commaInBranch(n: number | null) {
  return Option.fromNullable(n).match({ some: (n) => (log(n), n), none: () => (log('none'), 0) });
}

export function satisfiesInBranch(n: number | null) {
  return Option.fromNullable(n).match({
    some: (n) => ({ n } satisfies { n: number }),
    none: () => ({ n: 0 } satisfies { n: number }),
  });
}

export function memberOfLiteral(n: 0 | 1 | null) {
  return Option.fromNullable(n).match({
    some: (n) => ({ 0: 'no', 1: 'yes' }[n]),
    none: () => 'unset',
  });
}

export function constructed(outOfRange: boolean): Error {
  const Failure = outOfRange ? RangeError : null;
  return new (Option.fromNullable(Failure).getOrElse(() => Error))();
}

export function inTemplate(name: string | null) {
  return `Dear ${Option.fromNullable(name).match({ some: (name) => name.trim(), none: () => 'customer' })},`;
}

export function multiLineTemplate(name: string | null) {
  return Option.fromNullable(name).match({
    some: (name) => `Dear ${name},
  thank you.
`,
    none: () => `Hello,
thank you.`,
  });
}

export function keywordProperty(options: { default?: string; class?: string }) {
  return [
    Option.fromOptional(options.default).match({
      some: (defaultValue) => defaultValue.trim(),
      none: () => '',
    }),
    Option.fromOptional(options.class).match({
      some: (classValue) => classValue.trim(),
      none: () => '',
    }),
  ];
}

export function nameIsTaken(order: { total?: number }, total: number) {
  return Option.fromOptional(order.total).match({
    some: (orderTotal) => orderTotal + total,
    none: () => total,
  });
}

export function comments(name: string | null) {
  const a = /* before */ Option.fromNullable(name).match({
    some: (name) => {
      /* test */
      /* some */
      return name;
    },
    none: () => {
      /* none */
      return 'guest';
    },
  }); // after
  const b = Option.fromNullable(name).match({
    some: (name) => {
      // They told us.
      return name.trim();
    },
    none: () => {
      // They did not.
      return 'guest';
    },
  });
  const c = name /* left */ != /* right */ null ? name : 'guest';
  return [a, b, c];
}
