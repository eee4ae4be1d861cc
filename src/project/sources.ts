import { readFileSync } from 'node:fs';
import { decode, type SourceText } from '../edit/encoding';
import { pastLimits } from './limits';
import { remember } from '../code/memo';
import { inNodeModules } from './paths';

/** The text of each file as it was first read, whatever has been written since. */
export class Sources {
  private readonly texts = new Map<string, SourceText | undefined>();
  private readonly excesses = new Map<string, string | undefined>();
  /** The files whose texts were supplied. Some may not be on disk. */
  readonly supplied = new Set<string>();
  /** Rises when a text changes. */
  revision = 0;

  /** From now on the file has this text, whatever is on disk. */
  supply(path: string, source: SourceText): void {
    if (this.read(path)?.text !== source.text) this.revision++;
    this.texts.set(path, source);
    this.excesses.delete(path);
    this.supplied.add(path);
  }

  /** Undefined if the file is missing or unreadable. */
  read(path: string): SourceText | undefined {
    if (inNodeModules(path)) return readSource(path);
    return remember(this.texts, path, () => readSource(path));
  }

  /** Why a file is too large or too deep to parse, if it is. */
  whyTooMuch(path: string): string | undefined {
    return remember(this.excesses, path, () => pastLimits(this.read(path)?.text ?? '', path));
  }
}

export function readSource(path: string): SourceText | undefined {
  try {
    return decode(readFileSync(path));
  } catch {
    return undefined;
  }
}
