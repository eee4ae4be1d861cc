import { resolveConfig } from '../config/resolve';
import { recoverInterrupted } from '../write/recover';
import type { MigrateInvocation } from './arguments';
import type { ExitCode } from './exit-code';
import { logWarning } from './terminal/output';
import { ProgressLine } from './terminal/progress';
import { chooseTarget } from './terminal/prompts';
import { EngineThread } from './worker/engine-thread';

export async function migrate(invocation: MigrateInvocation, cwd: string): Promise<ExitCode> {
  const { mode, paths, settings } = invocation;
  const config = resolveConfig(cwd, paths, settings);
  recoverInterrupted(cwd).forEach(logWarning);

  const onTerminal = process.stdin.isTTY && process.stdout.isTTY;
  const progress = new ProgressLine();
  const engine = new EngineThread({
    ...config.session,
    onProgress: (step) => progress.update(step),
    chooseTarget: onTerminal
      ? (candidates, file) => progress.without(() => chooseTarget(candidates, file))
      : undefined,
  });
  try {
    // This thread loads its own part while the engine's loads the compiler.
    const opening = progress.during(engine.open());
    if (mode === undefined && onTerminal) {
      const [session, { runReview }] = await Promise.all([opening, import('./review/index.js')]);
      return await runReview(session, config, progress);
    }
    const [session, { runBatch }] = await Promise.all([opening, import('./batch.js')]);
    return await runBatch(session, config, mode ?? 'dry-run', progress);
  } finally {
    engine.close();
  }
}
