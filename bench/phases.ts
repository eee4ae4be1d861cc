import { EngineThread } from '../src/cli/worker/engine-thread';
import { resolveConfig } from '../src/config/resolve';
import type { Plan } from '../src/plan/plan';
import { printTable } from './measure';

/** One more run, in the command's own worker, that is timed by phase and counts its sites. */
export async function printPhases(name: string, directory: string): Promise<void> {
  const seconds = new Map<string, number>();
  let phase = 'starting';
  let since = performance.now();
  const enter = (next: string): void => {
    const now = performance.now();
    seconds.set(phase, (seconds.get(phase) ?? 0) + (now - since) / 1000);
    [phase, since] = [next, now];
  };

  const { session: options } = resolveConfig(directory, [], {});
  const thread = new EngineThread({ ...options, onProgress: (progress) => enter(progress.phase) });
  const session = await thread.open();
  const plan = await session.plan();
  enter('rendering');
  await session.render(plan);
  enter('done');
  thread.close();

  printTable(
    `${name}, seconds by phase`,
    [...seconds.keys()],
    [[...seconds.values()].map((each) => each.toFixed(1))],
  );
  printShares(name, plan);
}

function printShares(name: string, { sites }: Plan): void {
  const rows = [...new Set(sites.map(({ transform }) => transform))].sort().map((transform) => {
    const own = sites.filter((site) => site.transform === transform);
    const rewritten = own.filter(({ status }) => status === 'rewritten').length;
    const backedOut = own.filter(
      (site) => site.status === 'skipped' && site.reason.startsWith('type-'),
    ).length;
    return [
      transform,
      own.length,
      rewritten,
      `${Math.round((100 * rewritten) / own.length)}%`,
      backedOut,
    ];
  });
  printTable(`${name}, sites`, ['Transform', 'Sites', 'Rewritten', 'Share', 'Backed out'], rows);
}
