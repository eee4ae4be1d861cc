const MAX_CHARACTERS = 2_000_000;
const MAX_NESTING = 150;
const MAX_CHAIN = 500;

const TOKEN =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'|"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|[\w$\x80-\uffff]+|<\/|\/>|\.\.\.|=>|\?\.|\?\?|&&|\|\||[=!]==?|\S/g;
const TEMPLATE_TEXT = /\\[^]|`|\$\{/g;
const REGEX_REST = /(?:[^\\/[\n]|\\.|\[(?:[^\]\\\n]|\\.){0,500}\]){1,2000}\//y;
const OPERAND_END = /^[\w$\x80-\uffff'"`)\]}]/;
const WORD = /^[\w$\x80-\uffff]/;
const LINKS = new Set('+ - * / % ^ | & && || ?? ? . ?. ! ~ = => == != === !== ( ['.split(' '));
const BEFORE_OPERAND = new Set('return typeof case in of await yield void'.split(' '));

interface Level {
  readonly inTemplate: boolean;
  /** Links of the chains in the levels around this one. */
  readonly outerLinks: number;
  operators: number;
  branches: number;
  elements: number;
  isType: boolean;
}

/**
 * Why a file is too much for parsers that recurse, if it is. It goes by a rough scan of the tokens,
 * which is close enough for limits that are far above real code.
 */
export function pastLimits(text: string): string | undefined {
  if (text.length > MAX_CHARACTERS) {
    return `The file has more than ${MAX_CHARACTERS.toLocaleString('en')} characters.`;
  }
  const levels = [newLevel(false, 0)];
  let previous = '';
  let position = 0;
  for (;;) {
    TOKEN.lastIndex = position;
    let token = TOKEN.exec(text)?.[0];
    if (token === undefined) return undefined;
    position = TOKEN.lastIndex;
    if (token.startsWith('//') || token.startsWith('/*')) continue;

    if (token === '/' && expectsOperand(previous)) {
      REGEX_REST.lastIndex = position;
      if (REGEX_REST.test(text)) [token, position] = ['"', REGEX_REST.lastIndex];
    }
    const level = levels[levels.length - 1];
    count(level, token, previous, text, position);
    const links = level.outerLinks + level.operators + level.branches;

    if (token === '`' || (token === '}' && level.inTemplate)) {
      if (token === '}') levels.pop();
      TEMPLATE_TEXT.lastIndex = position;
      let end = TEMPLATE_TEXT.exec(text)?.[0];
      while (end?.startsWith('\\')) end = TEMPLATE_TEXT.exec(text)?.[0];
      if (end === undefined) return undefined;
      position = TEMPLATE_TEXT.lastIndex;
      if (end === '${') levels.push(newLevel(true, token === '}' ? level.outerLinks : links));
      token = end === '${' ? '(' : '`';
    } else if (token === '(' || token === '[' || token === '{') {
      levels.push(newLevel(false, links));
    } else if ((token === ')' || token === ']' || token === '}') && levels.length > 1) {
      levels.pop();
    }

    if (levels.length - 1 + level.elements > MAX_NESTING) {
      return `Line ${lineAt(text, position)} is nested more than ${MAX_NESTING} levels deep.`;
    }
    if (links > MAX_CHAIN) {
      return `Line ${lineAt(text, position)} is in a chain of more than ${MAX_CHAIN} operators, calls or branches.`;
    }
    previous = token;
  }
}

function newLevel(inTemplate: boolean, outerLinks: number): Level {
  return { inTemplate, outerLinks, operators: 0, branches: 0, elements: 0, isType: false };
}

function count(level: Level, token: string, previous: string, text: string, end: number): void {
  const startsStatement = WORD.test(token) && OPERAND_END.test(previous);
  if (token === ';' || token === ',' || token === '</' || token === '/>' || startsStatement) {
    level.operators = 0;
    level.isType = previous === 'type';
  }
  if (token === '=>') level.elements = 0;
  if (token === 'if') {
    level.branches = previous === 'else' ? level.branches + 1 : 0;
  } else if (token === '<') {
    const isTag = /[a-z>]/i.test(text[end] ?? '') && !/[\w$)]/.test(text[end - 2] ?? '');
    if (isTag && (level.elements > 0 || expectsOperand(previous))) level.elements++;
  } else if (token === '</' || token === '/>') {
    level.elements = Math.max(0, level.elements - 1);
  } else if (token === ';' || token === ',' || token === 'const' || token === 'export') {
    level.elements = 0;
  } else if (LINKS.has(token)) {
    // The members of a union are a flat list, and `.name(…)` is one link.
    const isFlat = level.isType || (token === '|' && /^['"}]/.test(previous));
    if (!isFlat && !(token === '(' && WORD.test(previous))) level.operators++;
  }
}

function expectsOperand(previous: string): boolean {
  return !OPERAND_END.test(previous) || BEFORE_OPERAND.has(previous);
}

function lineAt(text: string, position: number): number {
  return text.slice(0, position).split('\n').length;
}
