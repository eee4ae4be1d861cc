import { groupBy } from '../code/memo';
import type { Range } from '../edit/hunks';
import type { FlowPass, FlowPasses } from './flow/passes';
import type { Ledger, Proposal } from './ledger';
import { type Due, type Guard, LocalPass } from './local-pass';
import { type Propose, settle } from './settle';
import type { Stage } from './stage';

/** Runs every transform pass by pass, each pass verified, until one finds nothing more. */
export async function runPasses(
  start: Stage,
  paths: readonly string[],
  signatures: FlowPasses,
  ledger: Ledger,
  guard: Guard,
): Promise<Stage> {
  const open = new Set(start.setting.transforms.local.length > 0 ? paths : []);
  const dueAt = (places: readonly { path: string; origin: number }[]): Due =>
    new Map(
      [...groupBy(places, ({ path }) => path)]
        .filter(([path]) => open.has(path))
        .map(([path, own]) => [path, own.map(({ origin }) => origin)]),
    );

  let local = new LocalPass(start, new Map([...open].map((path) => [path, undefined])), ledger);
  let flow = await signatures.open(start);
  while (flow || local.due.size > 0) {
    let next: LocalPass | undefined;
    const passOn = (after: Stage): LocalPass => {
      const places = [...local.again, ...(flow?.touched.places ?? [])];
      return (next = next?.stage === after ? next : new LocalPass(after, dueAt(places), ledger));
    };
    const propose = together(local, flow, guard);
    const stage = await settle(local.stage, propose, ledger, (after) => passOn(after).ahead());
    flow?.close();

    local = passOn(stage);
    if (local.due.size === 0)
      local = new LocalPass(stage, dueAt(ledger.liftOutdatedRefusals()), ledger);
    // Each kind of transform can make work for the other.
    flow = local.due.size === 0 ? await signatures.open(stage) : undefined;
  }
  return local.stage;
}

/** Both kinds share a checker and a trial. Code that a new signature touches waits a pass. */
function together(local: LocalPass, flow: FlowPass | undefined, guard: Guard): Propose {
  const isTouched = (path: string, range: Range): boolean => !!flow?.touched.has(path, range);
  let own: Proposal[] | undefined;
  return async (isLeftOut) => {
    const steps = flow?.propose(isLeftOut) ?? [];
    if (!own) {
      await local.run(guard, isTouched);
      // One that fails beside a new signature may not be to blame, so its refusal is not to last.
      own = local.proposals.map((each) => (steps.length > 0 ? { ...each, around: '' } : each));
    }
    const stands = ({ id, edits }: Proposal): boolean =>
      !isLeftOut(id) && !edits.some((edit) => isTouched(edit.path, edit));
    return [...steps, ...own.filter(stands)];
  };
}
