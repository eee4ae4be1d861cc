import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { AdtshiftError } from '../../catalog/errors';
import type { SessionOptions } from '../../catalog/options';
import type { Session } from '../../plan/session';
import { Interrupted } from '../terminal/interrupted';
import { Channel } from './channel';
import { heapLimitMb } from './heap-limit';
import { pack, unpack } from './packed-plan';
import type { EngineMethods, HostMethods } from './protocol';

/** The checker makes garbage fast, and with Node's 48 MB a quarter of a run goes on collecting it. */
const YOUNG_GENERATION_MB = 192;

const OUT_OF_MEMORY =
  'Out of memory. Migrate fewer directories at a time, or raise the limit with NODE_OPTIONS=--max-old-space-size=<megabytes>.';

/**
 * Runs a session in a worker. Only a new thread can be given a larger heap, and this one stays free
 * to answer keys and draw progress while the compiler works.
 */
export class EngineThread {
  private readonly worker = new Worker(join(__dirname, 'entry.js'), {
    resourceLimits: {
      maxOldGenerationSizeMb: heapLimitMb(),
      maxYoungGenerationSizeMb: YOUNG_GENERATION_MB,
    },
  });
  private readonly channel: Channel<EngineMethods>;

  constructor(private readonly options: SessionOptions) {
    this.channel = new Channel(this.worker, {
      onProgress: (progress) => options.onProgress?.(progress),
      chooseTarget: (...args) => this.chooseTarget(...args),
    } satisfies HostMethods);
    this.worker.on('error', (error: NodeJS.ErrnoException) => {
      const outOfMemory = error.code === 'ERR_WORKER_OUT_OF_MEMORY';
      this.channel.fail(outOfMemory ? new AdtshiftError(OUT_OF_MEMORY) : error);
    });
    this.worker.on('exit', () => this.channel.fail(new Error('The engine stopped early.')));
  }

  async open(): Promise<Session> {
    const { channel } = this;
    const data = { ...this.options, onProgress: undefined, chooseTarget: undefined };
    return {
      ...(await channel.call('open', data, this.options.chooseTarget !== undefined)),
      plan: async (files) => unpack(await channel.call('plan', files))[0],
      render: (plan, changes) => channel.call('render', pack(plan, changes)),
      newErrors: (updates) => channel.call('newErrors', updates),
    };
  }

  /** Whoever still waits for the session gets `Interrupted`. */
  close(): void {
    this.channel.fail(new Interrupted());
    void this.worker.terminate();
  }

  private chooseTarget: HostMethods['chooseTarget'] = async (...args) => {
    if (!this.options.chooseTarget) throw new Error('The engine asked with nobody to answer.');
    try {
      return await this.options.chooseTarget(...args);
    } catch (thrown) {
      if (thrown instanceof Interrupted) this.close();
      throw thrown;
    }
  };
}
