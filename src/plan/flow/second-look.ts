import { variableHolding } from '../../rewrite/signature/option/holder';
import type { Survey } from '../../rewrite/signature/survey';
import type { Stage } from '../stage';
import type { Round } from './proposer';

/** A call, or a variable of its value, in a function. By offsets of the original file. */
interface Value {
  readonly path: string;
  readonly start: number;
  readonly end: number;
  readonly name: string;
}

/**
 * Says whether signatures are worth deciding again after the local transforms, which costs a checker
 * and a survey of the whole program. It keeps no node, and so no checker, alive.
 */
export class SecondLook {
  private readonly values: readonly Value[];
  private readonly hasNewThrow: boolean;
  private readonly withSites: ReadonlySet<string>;

  constructor({ left, proposals }: Round, survey: Survey, { drafts }: Stage) {
    this.withSites = new Set(left.map(({ id }) => id.path));
    const unpaid = new Set(
      left.filter(({ why }) => why().dependsOnCallers).map(({ name }) => name),
    );
    const links = survey.subjects.flatMap(({ name, fn }) =>
      unpaid.has(name) ? (survey.graph.knownAt(fn)?.links ?? []) : [],
    );
    this.values = links.map(({ owner, value, node }) => {
      const path = owner.getSourceFile().fileName;
      const [start, end] = [owner.getStart(), owner.end - 1].map(
        (at) => drafts.get(path)?.nearestOrigin(at) ?? at,
      );
      return {
        path,
        start,
        end,
        name: (variableHolding(value)?.name ?? node.expression).getText(),
      };
    });
    // A catch that sorted some errors now throws the rest by their type.
    this.hasNewThrow = proposals.some(({ edits }) =>
      edits.some(({ text }) => /\bthrow \S+ satisfies /.test(text)),
    );
  }

  /** A file that had no site, and has no edit, has none now. */
  covers(path: string, { drafts }: Stage): boolean {
    return this.withSites.has(path) || drafts.has(path);
  }

  /** A rewrite that makes an Option of a function's value is a use for one. */
  isDue({ drafts, setting }: Stage): boolean {
    const isWrapped = ({ path, start, end, name }: Value): boolean =>
      !!drafts
        .get(path)
        ?.pieces.some(
          (piece) =>
            piece.start <= end &&
            start <= piece.end &&
            piece.edits.some(
              ({ site, text }) => !site.transform.startsWith('return-') && text.includes(name),
            ),
        );
    return setting.options.eager || this.hasNewThrow || this.values.some(isWrapped);
  }
}
