import type { Passage } from '../compare/lines';
import { markWords, type MarkedLine } from '../compare/words';
import { tag, type Markup } from './markup';

export function sideBySide(passage: Passage, isNewFile: boolean): Markup {
  const rows = passage.flatMap((block) => {
    const { before, after } = markWords(block);
    return Array.from({ length: Math.max(before.length, after.length) }, (_, index) => {
      const left = !isNewFile && cells(before[index], block.changed && 'removed');
      return tag`<tr>${left}${cells(after[index], block.changed && 'added')}</tr>`;
    });
  });
  return tag`<table>${rows}</table>`;
}

function cells(line: MarkedLine | undefined, change: 'removed' | 'added' | false): Markup {
  if (!line) return tag`<th class="gap"></th><td class="gap"></td>`;
  const kind = change && tag` class="${change}"`;
  const code = line.spans.map(({ text, marked }) => (marked ? tag`<mark>${text}</mark>` : text));
  return tag`<th${kind}>${line.number}</th><td${kind}>${code}</td>`;
}
