import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

export const CHROMIUM =
  process.env.CHROMIUM_PATH ||
  NAMES.flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
  ).find(existsSync);

/** Drives one headless tab over the DevTools pipe, which needs no package and opens no port. */
export async function launch(executable: string) {
  const profile = mkdtempSync(join(tmpdir(), 'adtshift-chromium-'));
  const flags = [
    '--headless',
    '--disable-gpu',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--remote-debugging-pipe',
    `--user-data-dir=${profile}`,
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  const browser = spawn(executable, flags, {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });
  const ended = once(browser, 'exit');
  const [commands, replies] = browser.stdio.slice(3) as [Writable, Readable];

  const requests: string[] = [];
  const errors: string[] = [];
  let unread = '';
  replies.setEncoding('utf8').on('data', (text) => {
    const messages = (unread + text).split('\0');
    unread = messages.pop()!;
    for (const message of messages.map((json) => JSON.parse(json))) {
      replies.emit(message.method ?? `reply ${message.id}`, message.params ?? message);
    }
  });
  replies.on('Network.requestWillBeSent', ({ request }) => requests.push(request.url));
  replies.on('Runtime.exceptionThrown', (thrown) => errors.push(JSON.stringify(thrown)));
  replies.on('Log.entryAdded', ({ entry }) => errors.push(entry.text));

  let lastId = 0;
  const call = async (method: string, params: object, sessionId?: string) => {
    const id = ++lastId;
    commands.write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    const [{ result, error }] = await Promise.race([
      once(replies, `reply ${id}`),
      ended.then(() => [{ error: { message: 'the browser exited' } }]),
    ]);
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  };
  const { targetId } = await call('Target.createTarget', { url: 'about:blank' });
  const { sessionId } = await call('Target.attachToTarget', { targetId, flatten: true });
  const send = (method: string, params = {}) => call(method, params, sessionId);
  for (const domain of ['Page', 'Network', 'Runtime', 'Log']) await send(`${domain}.enable`);

  const evaluate = async (expression: string) => {
    const { result, exceptionDetails } = await send('Runtime.evaluate', {
      expression,
      returnByValue: true,
    });
    if (exceptionDetails) throw new Error(result.description);
    return result.value;
  };

  return {
    requests,
    errors,
    send,
    evaluate,
    async open(path: string) {
      requests.length = 0;
      const loaded = once(replies, 'Page.loadEventFired');
      await send('Page.navigate', { url: pathToFileURL(path).href });
      await loaded;
    },
    async close() {
      await call('Browser.close', {}).catch(() => browser.kill());
      await ended;
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
