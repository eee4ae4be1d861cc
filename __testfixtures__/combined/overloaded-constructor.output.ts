import { Result } from './adt';

declare function load(): Promise<number>;

class Failure extends Error {
  constructor();
  constructor(text: string);
  constructor(text?: string) {
    super(text);
  }
}

export async function loaded() {
  const result = await Result.tryAsync(async () => load());
  return result.getOrElse(() => new Failure('not loaded').message);
}
