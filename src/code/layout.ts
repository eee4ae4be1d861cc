/** Code with every decision made but where its lines break. */
export type Layout = readonly Layout[] | LayoutNode;

export type LayoutNode =
  /** `origin`: the offset that this text was copied from. */
  | { readonly kind: 'text'; readonly text: string; readonly origin?: number }
  /** `flat` is undefined for a line that always breaks. `eol` keeps a copied line's own ending. */
  | { readonly kind: 'line'; readonly flat: string | undefined; readonly eol?: string }
  /** `resets`: `by` is the whole indentation. */
  | {
      readonly kind: 'indent';
      readonly by: string;
      readonly layout: Layout;
      readonly resets?: true;
    }
  | { readonly kind: 'group'; readonly layout: Layout }
  | { readonly kind: 'if-broken' | 'if-flat'; readonly layout: Layout }
  /** `compact` if its first line fits, or that of `probe`. */
  | {
      readonly kind: 'choice';
      readonly compact: Layout;
      readonly expanded: Layout;
      readonly probe?: Layout;
      /** It is enough that `compact` fits as far as the first place where it may break. */
      readonly yields?: boolean;
    };

export interface Placement {
  readonly indentation: string;
  readonly column: number;
  /** The width of what follows on the last line. */
  readonly suffix: number;
  readonly width: number;
  readonly eol: string;
}

export interface Copy {
  readonly at: number;
  readonly origin: number;
  readonly length: number;
}

export interface Printed {
  readonly text: string;
  readonly copies: readonly Copy[];
}

interface Task {
  readonly layout: Layout;
  readonly indentation: string;
  readonly broken: boolean;
}

const TAB_WIDTH = 4;

export function widthOf(text: string): number {
  return text.includes('\t') ? text.replaceAll('\t', ' '.repeat(TAB_WIDTH)).length : text.length;
}

export function alwaysBreaks(layout: Layout): boolean {
  if (isList(layout)) return layout.some(alwaysBreaks);
  switch (layout.kind) {
    case 'text':
    case 'if-broken':
    case 'if-flat':
      return false;
    case 'line':
      return layout.flat === undefined;
    case 'indent':
    case 'group':
      return alwaysBreaks(layout.layout);
    case 'choice':
      return alwaysBreaks(layout.compact);
  }
}

/** What a layout reads as on one line. */
export function flatText(layout: Layout): string {
  if (isList(layout)) return layout.map(flatText).join('');
  switch (layout.kind) {
    case 'text':
      return layout.text;
    case 'line':
      return layout.flat ?? '\n';
    case 'if-broken':
      return '';
    case 'if-flat':
    case 'indent':
    case 'group':
      return flatText(layout.layout);
    case 'choice':
      return flatText(layout.compact);
  }
}

export function printLayout(root: Layout, placement: Placement): Printed {
  const tasks: Task[] = [{ layout: root, indentation: placement.indentation, broken: true }];
  const copies: Copy[] = [];
  let text = '';
  let column = placement.column;
  // Held back until the line has text, so that blank lines stay blank.
  let pending = '';

  const write = (piece: string, origin?: number): void => {
    if (piece === '') return;
    text += pending;
    pending = '';
    if (origin !== undefined) copies.push({ at: text.length, origin, length: piece.length });
    text += piece;
    column += piece.length;
  };
  const fitsFlat = (task: Task): boolean =>
    firstLineFits({ ...task, broken: false }, tasks, placement.width - column, placement.suffix);

  for (let task = tasks.pop(); task; task = tasks.pop()) {
    const { layout, indentation, broken } = task;
    if (isList(layout)) {
      for (const part of layout.toReversed()) tasks.push({ ...task, layout: part });
      continue;
    }
    switch (layout.kind) {
      case 'text':
        write(layout.text, layout.origin);
        break;
      case 'line':
        if (layout.flat !== undefined && !broken) {
          write(layout.flat);
        } else {
          text += layout.eol ?? placement.eol;
          pending = indentation;
          column = widthOf(indentation);
        }
        break;
      case 'indent': {
        const outer = layout.resets ? '' : indentation;
        tasks.push({ layout: layout.layout, indentation: outer + layout.by, broken });
        break;
      }
      case 'group': {
        const inner = { ...task, layout: layout.layout };
        tasks.push({ ...inner, broken: alwaysBreaks(layout) || !fitsFlat(inner) });
        break;
      }
      case 'if-broken':
      case 'if-flat':
        if (broken === (layout.kind === 'if-broken'))
          tasks.push({ ...task, layout: layout.layout });
        break;
      case 'choice': {
        const compact = { ...task, layout: layout.compact };
        const probe = layout.yields
          ? expandedForm(layout.compact)
          : (layout.probe ?? layout.compact);
        const fits = fitsFlat({ ...task, layout: probe });
        tasks.push(fits ? compact : { ...task, layout: layout.expanded });
        break;
      }
    }
  }
  return { text: text + pending, copies };
}

/** With a break wherever there may be one. Good only for measuring its first line. */
function expandedForm(layout: Layout): Layout {
  if (isList(layout)) return layout.map(expandedForm);
  if (layout.kind === 'choice') return expandedForm(layout.expanded);
  if (layout.kind === 'line') return { kind: 'line', flat: undefined };
  return layout.kind === 'group' || layout.kind === 'indent' ? expandedForm(layout.layout) : layout;
}

function firstLineFits(first: Task, rest: readonly Task[], room: number, suffix: number): boolean {
  const tasks = [first];
  let waiting = rest.length;
  while (room >= 0) {
    const task = tasks.pop() ?? rest[--waiting];
    if (!task) return room >= suffix;
    const { layout, broken } = task;
    if (isList(layout)) {
      for (const part of layout.toReversed()) tasks.push({ ...task, layout: part });
    } else if (layout.kind === 'text') {
      room -= layout.text.length;
    } else if (layout.kind === 'line') {
      if (broken || layout.flat === undefined) return true;
      room -= layout.flat.length;
    } else if (layout.kind === 'choice') {
      tasks.push({ ...task, layout: layout.compact });
    } else if (layout.kind === 'group') {
      tasks.push({ ...task, layout: layout.layout, broken: broken || alwaysBreaks(layout) });
    } else if (layout.kind === 'indent' || broken === (layout.kind === 'if-broken')) {
      tasks.push({ ...task, layout: layout.layout });
    }
  }
  return false;
}

function isList(layout: Layout): layout is readonly Layout[] {
  return Array.isArray(layout);
}
