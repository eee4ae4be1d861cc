import type { ts } from 'ts-morph';
import { remember } from '../../code/memo';
import { describeLift, messageOf } from '../../rewrite/signature/describe';
import { staleDocWarning } from '../../rewrite/signature/docs';
import type { Flow } from '../../rewrite/signature/flow';
import { type Link, type Signature, staysInItsFile } from '../../rewrite/signature/graph';
import { isSignature, type Setback, type Step, type StepKey } from '../../rewrite/signature/steps';
import { twinNameOf } from '../../rewrite/signature/twin';
import type { Use } from '../../rewrite/signature/writing';
import { unlessSkipped } from '../../rewrite/site';
import { keyOf, type Ledger, type Proposal, type SiteId } from '../ledger';
import type { Location, RewrittenSite } from '../plan';
import { type PrintedEdit, printRewrite } from '../printed';
import type { Stage } from '../stage';

/** How the sites of a flow depend on each other. */
export interface StepLinks {
  readonly site: RewrittenSite;
  readonly needs: readonly RewrittenSite[];
  /** They belong to the same change. */
  readonly ties: readonly RewrittenSite[];
  /** Against the original text. */
  readonly interim: readonly { readonly until: RewrittenSite; readonly edit: PrintedEdit }[];
}

export function idAt(node: ts.Node, stage: Stage): Omit<SiteId, 'transform'> {
  const path = node.getSourceFile().fileName;
  const origin = stage.version(path).draft.nearestOrigin(node.getStart());
  return { ...stage.locate(path, node.getStart()), path, origin };
}

/** The same whichever of the two transforms lift it. */
export function idOf(key: StepKey, isElaborate: boolean, stage: Stage): SiteId {
  const variant = `${isSignature(key) ? 'lift' : `use of ${key.kind}`} ${isElaborate}`;
  const at = idAt(isSignature(key) ? key.lead.name : key, stage);
  return { ...at, transform: 'return-result', variant };
}

/** Turns steps into proposals. One that has not changed stays the same object, as blame needs. */
export class FlowPrinter {
  private readonly known = new Map<string, Proposal>();

  constructor(
    private readonly stage: Stage,
    private readonly ledger: Ledger,
  ) {}

  print(
    steps: readonly Step[],
    flow: Flow,
  ): { proposals: Proposal[]; links: StepLinks[]; setbacks: Setback[] } {
    const uses = new Map(steps.flatMap((step) => [...step.uses]));
    const setbacks: Setback[] = [];
    const printed = new Map<Step, Proposal>();
    for (const step of steps) {
      try {
        printed.set(step, this.proposalOf(step, flow, uses));
      } catch (thrown) {
        setbacks.push({ key: step.key, thrown, isElaborate: step.isElaborate });
      }
    }
    const siteOf = (step: Step): RewrittenSite => printed.get(step)!.site;
    const links = setbacks.length > 0 ? [] : steps.map((step) => this.linksOf(step, siteOf, flow));
    return {
      proposals: [...printed.values()].filter(({ edits }) => edits.length > 0),
      links,
      setbacks,
    };
  }

  private proposalOf(step: Step, flow: Flow, uses: ReadonlyMap<Link, Use>): Proposal {
    const { stage } = this;
    const { key, edits } = step;
    const id = idOf(key, step.isElaborate, stage);
    const isExplicit = this.ledger.needsExplicitTypes(id);
    const signature = isSignature(key) ? key : undefined;
    const site: RewrittenSite = signature
      ? {
          ...this.siteOf(signature, signature.lead.name, flow),
          lift: describeLift(signature, flow, uses, this.locate),
        }
      : this.callerSite([...step.uses.keys()][0], flow);
    const twins = [...step.uses.keys()].filter(({ callee }) => callee.published === 'twin');
    const name = signature?.lead.name.text;
    const rewrite = {
      message: site.message,
      edits,
      releases: twins.map((link) => link.name.text),
      warning: signature && staleDocWarning(signature, flow),
      retypes: name && signature?.published === 'twin' ? twinNameOf(name) : name,
    };
    const own = printRewrite(rewrite, site, stage.printerFor, isExplicit);
    const watches = signature?.family.watches.map(({ fileName }) => fileName) ?? [];
    const texts = own.map(({ path, start, end, text }) => [path, start, end, text]);
    return remember(this.known, JSON.stringify([keyOf(id), isExplicit, site, texts]), () => ({
      id,
      site,
      edits: own,
      around: '',
      watches,
      shows:
        signature && !staysInItsFile(signature) ? [...watches, ...own.map(({ path }) => path)] : [],
    }));
  }

  private linksOf(step: Step, siteOf: (step: Step) => RewrittenSite, flow: Flow): StepLinks {
    const { stage } = this;
    const { key } = step;
    const site = siteOf(step);
    const others = isSignature(key)
      ? key.bodies
          .filter((body) => body !== key.lead && !flow.context.isTestFile(body.file.source))
          .map(({ name }) => this.siteOf(key, name, flow))
      : [];
    const ties = [...[...step.ties].map(siteOf), ...others];
    const interim = step.interim.flatMap(({ until, edit }) => {
      const print = (): PrintedEdit =>
        printRewrite({ message: '', edits: [edit] }, site, stage.printerFor)[0];
      const printed = stage.drafts.has(edit.source.fileName) ? undefined : unlessSkipped(print);
      if (!printed) ties.push(siteOf(until));
      return printed ? { until: siteOf(until), edit: printed } : [];
    });
    return { site, needs: [...step.needs].map(siteOf), ties, interim };
  }

  private siteOf(signature: Signature, name: ts.Node, flow: Flow): RewrittenSite {
    const [hasOption, result] = [flow.options.has(signature), flow.results.get(signature)];
    const resultNoun = result?.widens
      ? 'the errors that it threw'
      : hasOption
        ? 'a Result of an Option'
        : 'a Result';
    return {
      ...this.locate(name),
      status: 'rewritten',
      transform: result ? 'return-result' : 'return-option',
      message: messageOf(signature, result ? resultNoun : 'an Option'),
    };
  }

  private callerSite({ node, callee, name }: Link, flow: Flow): RewrittenSite {
    const isOption = flow.options.has(callee);
    return {
      ...this.locate(node),
      status: 'rewritten',
      transform: isOption ? 'return-option' : 'return-result',
      message: `The caller uses the ${isOption ? 'Option' : 'Result'} that \`${name.text}\` now returns.`,
    };
  }

  private readonly locate = (node: ts.Node): Location =>
    this.stage.locate(node.getSourceFile().fileName, node.getStart());
}
