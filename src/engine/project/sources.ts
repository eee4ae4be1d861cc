import { readFileSync } from 'node:fs';
import { decode, type SourceText } from '../../edit/encoding';
import { remember } from './memo';
import { inNodeModules } from './paths';

/** The text of each file as it was first read, whatever has been written since. */
export class Sources {
  private readonly texts = new Map<string, SourceText | undefined>();

  /** Undefined if the file is missing or unreadable. */
  read(path: string): SourceText | undefined {
    if (inNodeModules(path)) return readSource(path);
    return remember(this.texts, path, () => readSource(path));
  }
}

export function readSource(path: string): SourceText | undefined {
  try {
    return decode(readFileSync(path));
  } catch {
    return undefined;
  }
}
