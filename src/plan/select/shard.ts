import { createHash } from 'node:crypto';
import { AdtshiftError } from '../../catalog/errors';

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

export function parseShard(text: string): Shard {
  const [index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index < 1 || index > count) {
    throw new AdtshiftError(`--shard takes I/N with I from 1 to N, such as 2/4, not "${text}".`);
  }
  return { index, count };
}

/** Depends on the path alone, so no file moves when others are added, removed or migrated. */
export function isInShard(file: string, { index, count }: Shard): boolean {
  const hash = createHash('sha256').update(file.normalize('NFC')).digest();
  return hash.readUInt32BE(0) % count === index - 1;
}
