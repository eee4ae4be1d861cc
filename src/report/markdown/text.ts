import { printable } from '../printable';
import { oneLine } from '../words';

export function code(content: string): string {
  const shown = printable(content);
  const ticks = backticksAround(shown, 1);
  const pad = /^[` ]|[` ]$/.test(shown) ? ' ' : '';
  return ticks + pad + shown + pad + ticks;
}

export function backticksAround(content: string, least: number): string {
  const runs = content.match(/`+/g) ?? [];
  return '`'.repeat(runs.reduce((most: number, run) => Math.max(most, run.length + 1), least));
}

/** Messages quote source. GitHub makes links of @names, #1 and addresses unless they are code. */
export function text(message: string): string {
  return oneLine(message)
    .split(/((?<!`)`[^`]+`(?!`)|(?<![^\s'"(])[^\s'"(`|]*(?:@\w|#\d|:\/\/|www\.)[^\s'"`|]*)/)
    .map((part, index) => {
      if (index % 2 === 1) return code(part.replace(/^`|`$/g, ''));
      return part
        .replace(/[\\`*_[\]|~$]|^[-+#]|(?<=^\d+)[.)]/g, '\\$&')
        .replace(/[&<>]/g, (c) => ENTITIES[c]);
    })
    .join('');
}

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
