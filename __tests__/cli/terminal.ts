import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { onTestFinished } from 'vitest';
import { BIN } from '../support/project';

const PLAIN_ENV = { TERM: 'xterm', CI: '', NO_COLOR: '', FORCE_COLOR: '', VISUAL: '' };

/** Runs the built command in a real pseudo-terminal. */
export function openTerminal(
  root: string,
  { args = [] as string[], env = {}, columns = 100 } = {},
) {
  const set = Object.entries({ ...process.env, ...PLAIN_ENV, ...env }).filter(([, value]) => value);
  const child = spawn(
    'python3',
    [join(__dirname, 'pty_relay.py'), String(columns), process.execPath, BIN, ...args],
    { cwd: root, env: Object.fromEntries(set), stdio: ['pipe', 'pipe', 'inherit'] },
  );
  onTestFinished(() => void child.kill());

  let raw = '';
  let seen = 0;
  let status: number | null | undefined;
  let wake = () => {};
  child.stdout.setEncoding('utf8').on('data', (chunk) => {
    raw += chunk;
    wake();
  });
  child.on('close', (code) => {
    status = code;
    wake();
  });
  const text = () => stripVTControlCharacters(raw).replaceAll('\r', '');
  const change = () => new Promise<void>((resolve) => (wake = resolve));

  /** Returns what was printed from the last match up to this one. */
  async function waitFor(pattern: RegExp) {
    for (;;) {
      const unseen = text().slice(seen);
      const match = pattern.exec(unseen);
      if (match) {
        seen += match.index + match[0].length;
        return unseen.slice(0, match.index + match[0].length);
      }
      if (status !== undefined) throw new Error(`ended without ${pattern}:\n${unseen}`);
      await change();
    }
  }

  /** The screen up to the next key prompt. The legend tells a new prompt from a redrawn one. */
  const prompt = () => waitFor(/\[[yen]\] [^]*?\? .*\(\w+H\)/);
  const type = (keys: string) => void child.stdin.write(keys);

  return {
    waitFor,
    prompt,
    type,
    raw: () => raw,
    answer(key: string) {
      type(`${key}\r`);
      return prompt();
    },
    async finish(keys = '') {
      if (keys) type(keys);
      while (status === undefined) await change();
      return { status, text: text().slice(seen) };
    },
  };
}
