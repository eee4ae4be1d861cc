import type { Obstacle } from '../../analysis/callers/obstacle';
import { isIgnored } from '../../analysis/comments';
import { Survey } from '../../rewrite/signature/survey';
import { type Ledger, type Proposal, type SiteId, skippedSite } from '../ledger';
import type { SkippedSite } from '../plan';
import type { Stage } from '../stage';
import type { Surroundings } from '../surroundings';
import type { NamedChoice } from './choice';
import { FlowProposer, NO_ROUND, type ReportBug } from './proposer';
import type { StepLinks } from './proposals';
import { SecondLook } from './second-look';
import { Touched } from './touched';

/** One look at all the signatures of a stage. */
export interface FlowPass {
  readonly touched: Touched;
  propose(isLeftOut: (id: SiteId) => boolean): readonly Proposal[];
  /** Takes what was last proposed as made. */
  close(): void;
}

/** Lifts a project's signatures, all of them in one pass. */
export class FlowPasses {
  readonly steps: StepLinks[] = [];
  skipped: readonly SkippedSite[] = [];
  alreadyLifted: number | undefined;
  private seen: Stage['drafts'] | undefined;
  private secondLook: SecondLook | undefined;

  constructor(
    private readonly files: readonly string[],
    private readonly surroundings: Surroundings,
    private readonly choice: NamedChoice,
    private readonly ledger: Ledger,
    private readonly reportBug: ReportBug,
  ) {}

  /** Undefined if there is nothing to look at. */
  async open(stage: Stage): Promise<FlowPass | undefined> {
    const { transforms, options, verifier } = stage.setting;
    if (transforms.program.length === 0 || this.seen === stage.drafts) return undefined;
    if (this.secondLook?.isDue(stage) === false) return undefined;
    this.seen = stage.drafts;
    options.onProgress?.({ phase: 'analysing', done: 0, total: this.files.length });
    await verifier.prepare(stage.build, 'sent');
    const context = this.surroundings.contextOf(stage);
    const sources = this.files
      .filter((path) => this.secondLook?.covers(path, stage) ?? true)
      .map((path) => stage.sourceOf(path));
    const survey = new Survey(context, sources, this.choice.in(context));
    this.alreadyLifted ??= survey.countLifted();

    const proposer = new FlowProposer(survey, stage, this.ledger, this.reportBug);
    const touched = new Touched(stage);
    let last = NO_ROUND;
    return {
      touched,
      propose(isLeftOut) {
        touched.add((last = proposer.propose(isLeftOut)));
        return last.proposals;
      },
      close: () => {
        this.steps.push(...last.links);
        this.secondLook = new SecondLook(last, survey, stage);
        this.skipped = last.left.map(({ id, name, why }) => {
          const { reason, detail }: Obstacle = isIgnored(name) ? { reason: 'ignored' } : why();
          return skippedSite(id, reason, detail);
        });
      },
    };
  }
}
