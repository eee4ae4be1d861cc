import { parentPort } from 'node:worker_threads';
import type { Session } from '../../plan/session';
import { enableCompileCache } from '../compile-cache';
import { Channel } from './channel';
import { pack, unpack } from './packed-plan';
import type { EngineMethods, HostMethods } from './protocol';

if (!parentPort) throw new Error('This file is the entry point of a worker thread.');
enableCompileCache();

let session: Session;

const host: Channel<HostMethods> = new Channel(parentPort, {
  async open(options, canAsk) {
    const { openSession } = await import('../../api/open-session.js');
    session = await openSession({
      ...options,
      onProgress: (progress) => void host.call('onProgress', progress),
      chooseTarget: canAsk ? (...args) => host.call('chooseTarget', ...args) : undefined,
    });
    return { root: session.root, files: session.files, spansFiles: session.spansFiles };
  },
  plan: async (files) => pack(await session.plan(files)),
  render: (packed) => session.render(...unpack(packed)),
  newErrors: (updates) => session.newErrors(updates),
} satisfies EngineMethods);
