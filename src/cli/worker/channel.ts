import type { MessagePort, Worker } from 'node:worker_threads';
import { AdtshiftError } from '../../catalog/errors';

type Methods<T> = { [Name in keyof T]: (...args: never[]) => unknown };

type Message =
  | { readonly kind: 'call'; readonly id: number; readonly name: string; readonly args: never[] }
  | { readonly kind: 'return'; readonly id: number; readonly value: unknown }
  // Cloning an error loses its class, so `expected` says that it was an AdtshiftError.
  | {
      readonly kind: 'throw';
      readonly id: number;
      readonly error: Error;
      readonly expected: boolean;
    };

interface Pending {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** Method calls between two threads, in both directions. */
export class Channel<Remote extends Methods<Remote>> {
  private readonly pending = new Map<number, Pending>();
  private nextId = 0;
  private failure: Error | undefined;

  constructor(
    private readonly port: MessagePort | Worker,
    private readonly local: Record<string, (...args: never[]) => unknown>,
  ) {
    port.on('message', (message: Message) => void this.receive(message));
  }

  call<Name extends keyof Remote & string>(
    name: Name,
    ...args: Parameters<Remote[Name]>
  ): Promise<Awaited<ReturnType<Remote[Name]>>> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure;
      const id = this.nextId++;
      this.port.postMessage({ kind: 'call', id, name, args } satisfies Message);
      this.pending.set(id, { resolve, reject });
    });
  }

  /** Rejects every call that is waiting, and every later one. */
  fail(error: Error): void {
    this.failure ??= error;
    for (const { reject } of this.pending.values()) reject(this.failure);
    this.pending.clear();
  }

  private async receive(message: Message): Promise<void> {
    const { id } = message;
    if (message.kind === 'call') {
      try {
        const value = await this.local[message.name](...message.args);
        this.port.postMessage({ kind: 'return', id, value } satisfies Message);
      } catch (thrown) {
        const error = thrown instanceof Error ? thrown : new Error(String(thrown));
        const expected = thrown instanceof AdtshiftError || 'syscall' in error;
        this.port.postMessage({ kind: 'throw', id, error, expected } satisfies Message);
      }
      return;
    }
    const caller = this.pending.get(id);
    this.pending.delete(id);
    if (message.kind === 'return') caller?.resolve(message.value);
    else
      caller?.reject(message.expected ? new AdtshiftError(message.error.message) : message.error);
  }
}
