import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { dirname, join } from 'node:path';
import { ts } from 'ts-morph';

/** Long enough for the reader of a review to come back for more. */
const IDLE_MS = 120_000;

/** Go would let its heap double, and most of that heap is parsed files that stay. */
const HEAP_GROWTH_PERCENT = '25';

/** The native compiler cannot serve. The message follows "because". */
export class NativeFailure extends Error {}

interface Request {
  readonly method: string;
  readonly params: unknown;
  resolve(result: never): void;
  reject(error: Error): void;
}

interface Reply {
  readonly id: number;
  readonly error?: { readonly message: string };
  readonly result?: { readonly responses: readonly { result: never; error?: string }[] };
}

let shared: NativeProcess | undefined;

/**
 * `tsc --api`, which speaks JSON-RPC. Its own client comes only in the `typescript` package, whose
 * `tsc` would take the place of the user's. The binary is pinned, so the protocol is too.
 */
export class NativeProcess {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly sent = new Map<number, Request[]>();
  private queued: Request[] = [];
  private received = Buffer.alloc(0);
  private nextId = 0;
  private idle: NodeJS.Timeout | undefined;
  private failure: NativeFailure | undefined;

  /** One serves every session of a thread, so that they share the files that it has parsed. */
  static running(): NativeProcess {
    const binary = binaryPath();
    if (!shared?.isRunning || shared.binary !== binary) shared = new NativeProcess(binary);
    return shared;
  }

  private constructor(private readonly binary: string) {
    const cases = `--useCaseSensitiveFileNames=${ts.sys.useCaseSensitiveFileNames}`;
    this.child = spawn(binary, ['--api', '--async', cases], {
      windowsHide: true,
      env: { GOGC: HEAP_GROWTH_PERCENT, ...process.env },
    });
    this.child.on('error', ({ message }) => this.stop(`could not start (${message})`));
    this.child.on('exit', (code, signal) => this.stop(`stopped (${signal ?? `exit ${code}`})`));
    // A write to a process that has died fails, and `exit` says why.
    this.child.stdin.on('error', () => {});
    this.child.stdout.on('data', (chunk: Buffer) => this.receive(chunk));
    this.child.stderr.resume();
    for (const pipe of [this.child.stdin, this.child.stdout, this.child.stderr])
      (pipe as Socket).unref();
    this.tell('initialize', null);
  }

  get isRunning(): boolean {
    return !this.failure;
  }

  /** Requests that are made together travel together, and are answered in order. */
  ask<Result>(method: string, params: unknown): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure;
      if (this.queued.push({ method, params, resolve, reject }) === 1)
        setImmediate(() => this.send());
    });
  }

  /** For a request whose failure the next one will show. */
  tell(method: string, params: unknown): void {
    this.ask(method, params).catch(() => {});
  }

  /** Settles once all that has been asked has left this process, or never will. */
  flush(): Promise<void> {
    this.send();
    return new Promise((resolve) => this.child.stdin.write('', () => resolve()));
  }

  private send(): void {
    const batch = this.queued.splice(0);
    if (batch.length === 0) return;
    const id = this.nextId++;
    const requests = batch.map(({ method, params }) => ({ method, params }));
    const body = Buffer.from(
      JSON.stringify({ jsonrpc: '2.0', id, method: 'batchRequests', params: { requests } }),
    );
    this.sent.set(id, batch);
    clearTimeout(this.idle);
    this.child.ref();
    this.child.stdin.write(`Content-Length: ${body.length}\r\n\r\n`);
    this.child.stdin.write(body);
  }

  private receive(chunk: Buffer): void {
    this.received = Buffer.concat([this.received, chunk]);
    for (let gap; (gap = this.received.indexOf('\r\n\r\n')) >= 0;) {
      const start = gap + 4;
      const end = start + Number(/\d+/.exec(this.received.toString('latin1', 0, gap)));
      if (this.received.length < end) return;
      try {
        this.answer(JSON.parse(this.received.toString('utf8', start, end)));
      } catch {
        return this.stop('gave an answer that could not be read');
      }
      this.received = this.received.subarray(end);
    }
  }

  private answer({ id, error, result }: Reply): void {
    this.sent.get(id)?.forEach(({ method, resolve, reject }, index) => {
      const response = result?.responses[index];
      if (response && !response.error) return resolve(response.result);
      const [cause] = (response?.error ?? error?.message ?? 'no answer').split('\n');
      reject(new NativeFailure(`the native compiler failed in ${method} (${cause})`));
    });
    this.sent.delete(id);
    if (this.sent.size > 0) return;
    this.child.unref();
    this.idle = setTimeout(() => this.stop('was idle'), IDLE_MS).unref();
  }

  private stop(why: string): void {
    this.failure ??= new NativeFailure(`the native compiler ${why}`);
    for (const { reject } of [...this.sent.values(), this.queued.splice(0)].flat())
      reject(this.failure);
    this.sent.clear();
    clearTimeout(this.idle);
    this.child.kill();
  }
}

export function binaryPath(): string {
  if (process.env.ADTSHIFT_TSC) return process.env.ADTSHIFT_TSC;
  const name = `@typescript/typescript-${process.platform}-${process.arch}`;
  try {
    const home = dirname(require.resolve(`${name}/package.json`));
    return join(home, 'lib', process.platform === 'win32' ? 'tsc.exe' : 'tsc');
  } catch {
    throw new NativeFailure(`the native compiler, ${name}, is not installed`);
  }
}
