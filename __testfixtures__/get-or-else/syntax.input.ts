declare function log(value: unknown): number;

export function precedence(n: number | null) {
  return -(n != null ? n : 1) * 2 + (n != null ? n : 1).toFixed().length;
}

export function commaInBranch(n: number | null) {
  return n != null ? (log(n), n) : (log('none'), 0);
}

export function satisfiesInBranch(n: number | null) {
  return n != null ? ({ n } satisfies { n: number }) : ({ n: 0 } satisfies { n: number });
}

export function memberOfLiteral(n: 0 | 1 | null) {
  return n != null ? { 0: 'no', 1: 'yes' }[n] : 'unset';
}

export function constructed(outOfRange: boolean): Error {
  const Failure = outOfRange ? RangeError : null;
  return new (Failure != null ? Failure : Error)();
}

export function inTemplate(name: string | null) {
  return `Dear ${name != null ? name.trim() : 'customer'},`;
}

export function multiLineTemplate(name: string | null) {
  return name != null
    ? `Dear ${name},
  thank you.
`
    : `Hello,
thank you.`;
}

export function keywordProperty(options: { default?: string; class?: string }) {
  return [
    options.default !== undefined ? options.default.trim() : '',
    options.class !== undefined ? options.class.trim() : '',
  ];
}

export function nameIsTaken(order: { total?: number }, total: number) {
  return order.total !== undefined ? order.total + total : total;
}

export function comments(name: string | null) {
  const a = /* before */ name != null /* test */ ? /* some */ name : /* none */ 'guest'; // after
  const b =
    name != null
      ? // They told us.
        name.trim()
      : // They did not.
        'guest';
  const c = name /* left */ != /* right */ null ? name : 'guest';
  return [a, b, c];
}
