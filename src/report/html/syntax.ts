import { ts } from 'ts-morph';
import { shown, type MarkedLine } from '../compare/words';
import { tag, type Markup } from './markup';

const { ClassificationType: Type } = ts;

/** One letter each, since a page has tens of thousands. */
const CLASSES = new Map([
  [Type.keyword, 'k'],
  [Type.comment, 'c'],
  [Type.stringLiteral, 's'],
  [Type.regularExpressionLiteral, 's'],
  [Type.numericLiteral, 'n'],
  [Type.bigintLiteral, 'n'],
]);

/** Colours the lines of one text. It reads from the top, as a comment may have begun far above. */
export class Highlighter {
  private readonly classifier = ts.createClassifier();
  private readonly lines: readonly string[];
  private readonly classified: ts.Classifications[] = [];

  constructor(text: string) {
    this.lines = text.split('\n');
  }

  /** With its changed words marked. */
  line({ number, spans }: MarkedLine): Markup {
    const classes = this.classesOf(number);
    let offset = 0;
    const parts = spans.map(({ text, marked }) => {
      const coloured = colour(text, classes.slice(offset, (offset += text.length)));
      return marked ? tag`<mark>${coloured}</mark>` : coloured;
    });
    return tag`${parts}`;
  }

  /** One for each character of the line. */
  private classesOf(number: number): (string | undefined)[] {
    const { classified, classifier, lines } = this;
    while (classified.length < number) {
      const state = classified.at(-1)?.endOfLineState ?? ts.EndOfLineState.None;
      const text = shown(`${lines[classified.length]}\n`);
      classified.push(classifier.getEncodedLexicalClassifications(text, state, true));
    }
    const classes: (string | undefined)[] = [];
    const { spans } = classified[number - 1];
    for (let index = 0; index < spans.length; index += 3) {
      const [start, length, type] = spans.slice(index, index + 3);
      for (let n = start; n < start + length; n++) classes[n] = CLASSES.get(type);
    }
    return classes;
  }
}

/** A piece of code that stands alone, such as a type. */
export function highlight(code: string): Markup {
  const spans = [{ text: shown(code), marked: false }];
  return new Highlighter(spans[0].text).line({ number: 1, spans });
}

function colour(text: string, classes: readonly (string | undefined)[]): Markup {
  const parts: (Markup | string)[] = [];
  for (let [start, end] = [0, 1]; end <= text.length; end++) {
    const name = classes[start];
    if (end < text.length && classes[end] === name) continue;
    const piece = text.slice(start, end);
    parts.push(name ? tag`<span class="${name}">${piece}</span>` : piece);
    start = end;
  }
  return tag`${parts}`;
}
