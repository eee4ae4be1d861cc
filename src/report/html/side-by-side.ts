import type { FileUpdate } from '../../plan/plan';
import type { Passage } from '../compare/lines';
import { readable } from '../compare/update';
import { markWords } from '../compare/words';
import { tag, type Markup } from './markup';
import { Highlighter } from './syntax';

const GAP = tag`<th class="gap"></th><td class="gap"></td>`;

/** Draws the passages of one update. Each block is a `tbody`, which a narrow screen stacks. */
export function sideBySide(update: FileUpdate): (passage: Passage) => Markup {
  const old = update.before && new Highlighter(readable(update.before));
  const now = new Highlighter(readable(update.after));

  return (passage) => {
    const blocks = passage.map((block) => {
      const lines = markWords(block);
      const cells = (side: 'before' | 'after', index: number, text: Highlighter): Markup => {
        const line = lines[side].at(index);
        if (!line) return GAP;
        const kind = block.changed && tag` class="${side === 'before' ? 'removed' : 'added'}"`;
        return tag`<th${kind}>${line.number}</th><td${kind}>${text.line(line)}</td>`;
      };
      const rows = Array.from(
        { length: Math.max(lines.before.length, lines.after.length) },
        (_, n) => tag`<tr>${old ? cells('before', n, old) : false}${cells('after', n, now)}</tr>`,
      );
      return tag`<tbody>${rows}</tbody>`;
    });
    return tag`<table>${blocks}</table>`;
  };
}
