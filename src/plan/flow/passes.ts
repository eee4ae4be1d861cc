import type { Obstacle } from '../../analysis/callers/obstacle';
import { isIgnored } from '../../analysis/comments';
import { Survey } from '../../rewrite/signature/survey';
import { Ledger, skippedSite } from '../ledger';
import type { SkippedSite } from '../plan';
import { settle } from '../settle';
import type { Stage } from '../stage';
import type { Surroundings } from '../surroundings';
import type { NamedChoice } from './choice';
import { type ReportBug, FlowProposer, type Round } from './proposer';
import type { StepLinks } from './proposals';
import { SecondLook } from './second-look';

/** Lifts a project's signatures, all of them in one verified pass. */
export class FlowPasses {
  readonly steps: StepLinks[] = [];
  skipped: readonly SkippedSite[] = [];
  alreadyLifted: number | undefined;
  private readonly ledger = new Ledger();
  private seen: Stage['drafts'] | undefined;
  private secondLook: SecondLook | undefined;

  constructor(
    private readonly files: readonly string[],
    private readonly surroundings: Surroundings,
    private readonly choice: NamedChoice,
    private readonly reportBug: ReportBug,
  ) {}

  /** The stage that it was given, if there is nothing to do. */
  async run(start: Stage): Promise<Stage> {
    const { transforms, options } = start.setting;
    if (transforms.program.length === 0 || this.seen === start.drafts) return start;
    if (this.secondLook?.isDue(start) === false) return start;
    this.seen = start.drafts;
    options.onProgress?.({ phase: 'analysing', done: 0, total: this.files.length });
    const stage = this.surroundings.withGuests(start);
    const context = this.surroundings.contextOf(stage);
    const sources = this.files
      .filter((path) => this.secondLook?.covers(path, stage) ?? true)
      .map((path) => stage.sourceOf(path));
    const survey = new Survey(context, sources, this.choice.in(context));
    this.alreadyLifted ??= survey.countLifted();

    const proposer = new FlowProposer(survey, stage, this.ledger, this.reportBug);
    let last: Round = { proposals: [], links: [], left: [] };
    const after = await settle(
      stage,
      (isLeftOut) => (last = proposer.propose(isLeftOut)).proposals,
      this.ledger,
    );
    this.steps.push(...last.links);
    this.secondLook = new SecondLook(last, survey, stage);
    this.skipped = last.left.map(({ id, name, why }) => {
      const { reason, detail }: Obstacle = isIgnored(name) ? { reason: 'ignored' } : why();
      return skippedSite(id, reason, detail);
    });
    if (after !== stage) return this.surroundings.withoutGuests(after);
    if (stage !== start) stage.release();
    return start;
  }
}
