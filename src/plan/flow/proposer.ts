import type { ts } from 'ts-morph';
import type { Obstacle } from '../../analysis/callers/obstacle';
import type { Signature } from '../../rewrite/signature/graph';
import { isSignature, type Setback, type StepKey, stepsOf } from '../../rewrite/signature/steps';
import type { Survey } from '../../rewrite/signature/survey';
import { Skip } from '../../rewrite/site';
import type { Ledger, Proposal, SiteId } from '../ledger';
import type { Stage } from '../stage';
import { FlowPrinter, idAt, idOf, type StepLinks } from './proposals';

export type ReportBug = (path: string | undefined, thrown: unknown) => void;

export interface Round {
  readonly proposals: readonly Proposal[];
  readonly links: readonly StepLinks[];
  /** The functions and calls that get another type, with or without an edit. */
  readonly retyped: readonly ts.Node[];
  /** Why a lift was backed out is only known once the blame is settled. */
  readonly left: readonly { id: SiteId; name: ts.Node; why(): Obstacle }[];
}

export const NO_ROUND: Round = { proposals: [], links: [], retyped: [], left: [] };

const BUG: Obstacle = { reason: 'type-error', detail: 'It met a bug in adtshift.' };

/**
 * Decides a flow anew around whatever has failed. A step that fails is first written more plainly.
 * If that fails too, its function keeps its signature and becomes an edge of the flow.
 */
export class FlowProposer {
  private readonly plain = new Set<StepKey>();
  private readonly givenUp = new Map<StepKey, Obstacle>();
  private readonly printer: FlowPrinter;

  constructor(
    private readonly survey: Survey,
    private readonly stage: Stage,
    private readonly ledger: Ledger,
    private readonly reportBug: ReportBug,
  ) {
    this.printer = new FlowPrinter(stage, ledger);
  }

  propose(isLeftOut: (id: SiteId) => boolean): Round {
    try {
      for (;;) {
        const round = this.attempt(isLeftOut);
        if (round) return round;
      }
    } catch (thrown) {
      this.reportBug(undefined, thrown);
      return NO_ROUND;
    }
  }

  private attempt(isLeftOut: (id: SiteId) => boolean): Round | undefined {
    const { stage, ledger, plain } = this;
    const isOut = (key: StepKey, isElaborate: boolean): boolean => {
      const id = idOf(key, isElaborate, stage);
      return isLeftOut(id) || !!ledger.refusalOf(id, '');
    };
    const backedOut = new Map<Obstacle, SiteId>();
    const setbackOf = (signature: Signature): Obstacle | undefined => {
      if (!isOut(signature, false)) return this.givenUp.get(signature);
      const why: Obstacle = { reason: 'type-error' };
      backedOut.set(why, idOf(signature, false, stage));
      return why;
    };
    const { flow, left } = this.survey.decide(stage.setting.transforms.program, setbackOf);
    const written = stepsOf(flow, (key) => plain.has(key) || isOut(key, true));
    const printed = this.printer.print(written.steps, flow);
    const setbacks = [...written.setbacks, ...printed.setbacks];
    if (setbacks.length > 0) {
      const before = plain.size + this.givenUp.size;
      for (const setback of setbacks) this.note(setback);
      if (plain.size + this.givenUp.size === before) throw setbacks[0].thrown;
      return undefined;
    }
    return {
      ...printed,
      retyped: [...flow.options.keys(), ...flow.results.keys()].flatMap(({ bodies, links }) => [
        ...bodies.map(({ fn }) => fn.body),
        ...links.map(({ node }) => node),
      ]),
      left: left.map(({ name, transform, why }) => ({
        id: { ...idAt(name, stage), transform },
        name,
        why() {
          const id = backedOut.get(why);
          return (id && ledger.refusalOf(id, '')) ?? why;
        },
      })),
    };
  }

  private note({ key, thrown, isElaborate }: Setback): void {
    const isBug = !(thrown instanceof Skip);
    const { fileName } = (isSignature(key) ? key.lead.name : key).getSourceFile();
    if (isBug) this.reportBug(fileName, thrown);
    if (isElaborate) this.plain.add(key);
    else if (isBug) this.givenUp.set(key, BUG);
    else
      this.givenUp.set(key, {
        reason: thrown.reason,
        detail: thrown.detail,
        dependsOnCallers: true,
      });
  }
}
