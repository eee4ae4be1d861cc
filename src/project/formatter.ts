import { posix } from 'node:path';
import { globSync } from 'tinyglobby';
import { ts } from 'ts-morph';
import { biomeFor } from './formatters/biome';
import type { Formatter } from './formatters/formatter';
import { prettierFor } from './formatters/prettier';
import { isSource } from './paths';
import { readSource } from './sources';

const NEIGHBOURS_ASKED = 5;

/**
 * Formats `after` with the project's own Biome or Prettier, if `before` was clean under it or there
 * was no file. Otherwise, and if anything goes wrong, gives `after` as it is.
 */
export async function formatLike(
  path: string,
  before: string | undefined,
  after: string,
): Promise<string> {
  const formatter = await (before === undefined ? forNewFile(path) : keepingClean(path, before));
  // Code inside some templates is laid out too, which changes the string if it has moved.
  for (const keepsTemplates of formatter ? [false, true] : []) {
    const formatted = await formatter?.format(after, { keepsTemplates }).catch(() => undefined);
    if (!formatted) break;
    if (fragileTextsOf(path, formatted) === fragileTextsOf(path, after)) return formatted;
  }
  return after;
}

/** Prettier first: a project that has both often keeps Biome for its linter. */
async function formattersFor(path: string): Promise<Formatter[]> {
  const found = [prettierFor(path), biomeFor(path)].map((each) => each.catch(() => undefined));
  return (await Promise.all(found)).filter((formatter) => formatter !== undefined);
}

async function keepingClean(path: string, text: string): Promise<Formatter | undefined> {
  const formatters = await formattersFor(path);
  for (const formatter of formatters.sort((a, b) => +b.isChosen - +a.isChosen)) {
    if (await isClean(formatter, text)) return formatter;
  }
  return undefined;
}

/** Of two, the one that formatted the files around it. */
async function forNewFile(path: string): Promise<Formatter | undefined> {
  const chosen = (await formattersFor(path)).filter(({ isChosen }) => isChosen);
  if (chosen.length < 2) return chosen.at(0);
  const pattern = `**/*${posix.extname(path)}`;
  const neighbours = globSync(pattern, {
    cwd: posix.dirname(path),
    absolute: true,
    ignore: ['**/node_modules/**'],
  }).filter(isSource);
  for (const neighbour of neighbours.sort().slice(0, NEIGHBOURS_ASKED)) {
    const text = readSource(neighbour)?.text ?? '';
    const verdicts = await Promise.all(chosen.map((formatter) => isClean(formatter, text)));
    if (verdicts[0] !== verdicts[1]) return chosen[verdicts.indexOf(true)];
  }
  return chosen[0];
}

async function isClean(formatter: Formatter, text: string): Promise<boolean> {
  return (await formatter.format(text).catch(() => undefined)) === text;
}

/** Templates, and what is not ASCII, which some versions of Biome replace on their way out. */
function fragileTextsOf(path: string, text: string): string {
  const texts = [text.replace(/\p{ASCII}+/gu, '')];
  const visit = (node: ts.Node): void => {
    if (ts.isTemplateLiteralToken(node)) texts.push(node.text);
    ts.forEachChild(node, visit);
  };
  if (text.includes('`')) visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest));
  return JSON.stringify(texts);
}
