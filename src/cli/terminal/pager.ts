import { wrap } from './layout';
import { coloursFor, print, widthOf } from './output';
import { askKey, legendOf, type Choice } from './prompts';

const MORE = { key: 'm', name: 'more (or Enter)', help: 'show the next page' } as const;
const UP = { key: 'u', name: 'up', help: 'show the page before' } as const;
/** The prompt, and the line that the cursor may move to. */
const PROMPT_ROWS = 2;
const LEAST_PAGE = 5;

export interface Page {
  /** Above and below the body, on every page. No line of the three is wider than the terminal. */
  readonly head: readonly string[];
  readonly body: readonly string[];
  readonly foot: readonly string[];
}

/** Shows what is taller than the terminal a page at a time. Every page can be answered. */
export class Pager<Key extends string> {
  private index = 0;
  private readonly height: number;

  constructor(
    private readonly page: Page,
    private readonly choices: readonly Choice<Key>[],
  ) {
    const room = (process.stdout.rows || Infinity) - page.head.length - page.foot.length;
    const fits = page.body.length <= room - legendOf(choices).length - PROMPT_ROWS;
    const paged = room - legendOf([...choices, MORE, UP]).length - PROMPT_ROWS - 1;
    this.height = fits ? page.body.length || 1 : Math.max(paged, LEAST_PAGE);
  }

  show(): void {
    const { head, body, foot } = this.page;
    const shown = body.slice(this.index * this.height, (this.index + 1) * this.height);
    const status = this.pages > 1 ? `Page ${this.index + 1} of ${this.pages}.` : '';
    const { bold } = coloursFor(process.stdout);
    print([...head, ...shown, ...foot, ...wrap(status, widthOf(process.stdout)).map(bold)]);
  }

  async ask(message: string): Promise<Key> {
    for (;;) {
      const hasMore = this.index < this.pages - 1;
      const turns = [...(hasMore ? [MORE] : []), ...(this.index > 0 ? [UP] : [])];
      const choices = [...this.choices, ...turns];
      const key = await askKey<Key | 'm' | 'u'>(message, choices, hasMore ? MORE.key : undefined);
      const answer = this.choices.find((choice) => choice.key === key);
      if (answer) return answer.key;
      this.index += key === MORE.key ? 1 : -1;
      this.show();
    }
  }

  private get pages(): number {
    return Math.ceil(this.page.body.length / this.height);
  }
}
