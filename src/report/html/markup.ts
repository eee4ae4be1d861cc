import { oneLine } from '../words';

/** Text that is already HTML. Only `tag` and `trusted` make it, so everything else gets escaped. */
export interface Markup {
  readonly html: string;
}

type Part = Markup | string | number | false | readonly Part[];

export function trusted(html: string): Markup {
  return { html };
}

/** A template that escapes what is put into it, and drops its own line breaks and indentation. */
export function tag(template: TemplateStringsArray, ...parts: readonly Part[]): Markup {
  const pieces = template.map(
    (text, index) => text.replace(/\n\s*/g, '') + render(parts[index] ?? false),
  );
  return trusted(pieces.join(''));
}

/** A message, in which backticks enclose code. */
export function prose(message: string): Markup {
  const parts = oneLine(message).split(/`([^`]+)`/);
  return tag`${parts.map((part, index) => (index % 2 === 1 ? tag`<code>${part}</code>` : part))}`;
}

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
};

function render(part: Part): string {
  if (part === false) return '';
  if (typeof part !== 'object') return String(part).replace(/[&<>"]/g, (sign) => ENTITIES[sign]);
  return 'html' in part ? part.html : part.map(render).join('');
}
