const NARROWEST_COLUMN = 30;

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => (line === '' ? line : `  ${line}`));
}

export function wrap(text: string, width: number): string[] {
  return fill(text.split(' '), ' ', width);
}

/** Puts as many items on each line as fit, and never splits one. */
export function fill(items: readonly string[], gap: string, width: number): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const last = lines.at(-1);
    if (last === undefined || last.length + gap.length + item.length > width) lines.push(item);
    else lines[lines.length - 1] = last + gap + item;
  }
  return lines;
}

/** Two indented columns. Where they do not fit, each text goes under its term. */
export function listing(rows: readonly (readonly [string, string])[], width: number): string[] {
  const margin = rows.reduce((widest, [term]) => Math.max(widest, term.length), 0) + 2;
  const room = width - margin - 2;
  return indent(
    rows.flatMap(([term, text]) =>
      room < NARROWEST_COLUMN
        ? [term, ...indent(wrap(text, width - 4))]
        : wrap(text, room).map((line, index) => (index === 0 ? term : '').padEnd(margin) + line),
    ),
  );
}
