const TAG = String.raw`<[a-zA-Z](?:"[^"]*"|'[^']*'|[^<>"'])*>`;
const SCRIPT = String.raw`<script\b[^]*?</script>|^---\r?\n[^]*?\n---`;
const INTERPOLATION = String.raw`\{\{[^]*?\}\}|\{%[^]*?%\}|<%[^]*?%>|<\?[^]*?\?>|[$#]\{[^}]*\}|@let\b[^;]*;|@\w[\w ]*\(.*\)`;
const BRACES = String.raw`\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`;
const COMMENT = /<!--[^]*?-->|<style\b[^]*?<\/style>|^[ \t]*\/\/.*|^[ \t]*\/\*[^]*?\*\//gm;

const IN_MARKUP = new RegExp([SCRIPT, INTERPOLATION, TAG].join('|'), 'g');
const IN_JSX = new RegExp([SCRIPT, BRACES, TAG].join('|'), 'g');
const IN_MDX = new RegExp(
  [String.raw`^(?:import|export)\b.*(?:\r?\n.+)*`, BRACES, TAG].join('|'),
  'gm',
);

/** A page's text with its prose and comments blanked, so that offsets stay. */
export function codeInMarkup(text: string, extension = 'html'): string {
  const plain = text.replace(COMMENT, blank);
  if (/^(gts|gjs|marko|pug|jade)$/.test(extension)) return plain;
  if (/^mdx?$/.test(extension)) {
    const withoutExamples = plain.replace(/```[^]*?```|`[^`\n]*`/g, blank);
    return keepOnly(extension === 'md' ? /<script\b[^]*?<\/script>/g : IN_MDX, withoutExamples);
  }
  return keepOnly(/^(svelte|astro|svx|riot)$/.test(extension) ? IN_JSX : IN_MARKUP, plain);
}

function keepOnly(pattern: RegExp, text: string): string {
  let kept = '';
  for (const match of text.matchAll(pattern))
    kept += blank(text.slice(kept.length, match.index)) + withoutPlainAttributes(match[0]);
  return kept;
}

function withoutPlainAttributes(code: string): string {
  return code.startsWith('<script')
    ? code
    : code.replace(
        /(?<=\s)(class|id|title|alt|href|name|type|placeholder|aria-\w+)="[^"{<]*"/g,
        blank,
      );
}

export function blank(text: string): string {
  return text.replace(/[^\n]/g, ' ');
}

export function wordPattern(name: string, before = String.raw`(?<![\w$])`, after = ''): RegExp {
  return new RegExp(`${before}${name.replace(/\W/g, '\\$&')}(?![\\w$])${after}`);
}
